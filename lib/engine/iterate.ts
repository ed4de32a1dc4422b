import { NOTHING, type Source } from '../protocol/source';
import { stagesOf, type Plan } from './plan';
import { rewrite } from './rewrite';
import { SteppedRun } from './stepped-run';

/** The driver of `for…of`. */
class PulledRun extends SteppedRun {
  private output: unknown = NOTHING;
  private started = false;
  private ended = false;

  pull(source: Source): unknown {
    if (this.ended) return NOTHING;
    try {
      if (!this.started) {
        this.started = true;
        this.start(source, (value) => (this.output = value), true);
      }
      while (this.output === NOTHING) {
        const { feed } = this;
        if (feed) {
          const value = this.cut > feed.position ? NOTHING : feed.cursor.pull();
          if (value === NOTHING) this.endFeed();
          else feed.sink(value);
        } else {
          const flush = this.nextFlush();
          if (!flush) return (this.end(), NOTHING);
          flush();
        }
      }
    } catch (error) {
      this.ended = true;
      this.abandon(error);
    }
    const { output } = this;
    this.output = NOTHING;
    return output;
  }

  end(): void {
    this.ended = true;
    try {
      this.closeAll();
    } catch (error) {
      this.abandon(error);
    }
  }
}

class PlanIterator implements IterableIterator<unknown> {
  readonly #run: PulledRun;
  readonly #source: Source;

  constructor(plan: Plan) {
    this.#run = new PulledRun(rewrite(stagesOf(plan)));
    this.#source = plan.source;
  }

  next(): IteratorResult<unknown> {
    const value = this.#run.pull(this.#source);
    const done = value === NOTHING;
    return { value: done ? undefined : value, done } as IteratorResult<unknown>;
  }

  return(value?: unknown): IteratorResult<unknown> {
    this.#run.end();
    return { value, done: true };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** An iterator over a plan. It opens nothing before its first `next()`. */
export function iterate(plan: Plan): IterableIterator<unknown> {
  return new PlanIterator(plan);
}
