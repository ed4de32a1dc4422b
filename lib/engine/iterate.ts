import { pointAt } from '../errors/data-error';
import { NOTHING } from '../protocol/nothing';
import type { Reducer } from '../protocol/reducer';
import type { Source } from '../protocol/source';
import type { Sink } from '../protocol/stage';
import { worthLookingUp } from './codegen/loop-cache';
import { findLoop } from './codegen/loop-finder';
import { inheritHelpers } from './iterator-helpers';
import { sourcesOf, type Plan } from './plan';
import { reduceOther } from './run';
import { SteppedRun } from './stepped-run';

/** The driver of `for…of`. */
class PulledRun extends SteppedRun {
  private output: unknown = NOTHING;
  private started = false;
  private ended = false;
  private running = false;

  pull(): unknown {
    this.checkIdle();
    if (this.ended) return NOTHING;
    this.running = true;
    try {
      if (!this.started) this.start();
      while (this.output === NOTHING && !this.ended) this.step();
    } catch (error) {
      this.fail(error);
    }
    this.running = false;
    const { output } = this;
    this.output = NOTHING;
    return output;
  }

  reduceOther(source: Source, reducer: Reducer): unknown {
    return reduceOther(source, reducer);
  }

  end(): void {
    this.checkIdle();
    const unread = !this.started && !this.ended;
    this.ended = true;
    try {
      for (const source of unread ? sourcesOf(this.plan) : []) this.atClose(() => source.discard?.());
      this.closeAll();
    } catch (error) {
      this.fail(error);
    }
  }

  private checkIdle(): void {
    if (this.running) throw new TypeError('seq: the iterator is already running, so its callbacks cannot advance it.');
  }

  private fail(error: unknown): never {
    this.ended = true;
    this.running = false;
    this.abandon(pointAt(error));
  }

  private start(): void {
    this.started = true;
    const source = this.plan.source.open();
    const view = this.viewOf(source);
    const items = view ? this.narrowTo(view) : source;
    const { plan } = this;
    this.origin = Object.assign(this.open(items), { count: this.skipped });
    const last: Sink = (value) => {
      this.output = value;
    };
    const large = Array.isArray(items) && worthLookingUp(items.length);
    const found = large ? findLoop(plan, items, items.length, 'pull') : undefined;
    const sink = this.connect(last, found?.loop ? found.stages.length : 0);
    const pull = found?.loop?.(items, plan.source, found.stages, this, sink) as (() => unknown) | undefined;
    this.feed = { cursor: pull ? { pull } : this.begin()!, sink, position: 0, outer: undefined };
  }

  private step(): void {
    const { feed } = this;
    if (feed) {
      const value = this.stoppedBefore > feed.position ? NOTHING : feed.cursor.pull();
      if (value === NOTHING) this.endFeed();
      else feed.sink(value);
      return;
    }
    const flush = this.nextFlush();
    if (flush) flush();
    else {
      this.ended = true;
      this.closeAll();
    }
  }
}

class PlanIterator implements IterableIterator<unknown> {
  readonly #run: PulledRun;

  constructor(plan: Plan) {
    this.#run = new PulledRun(plan);
  }

  next(): IteratorResult<unknown> {
    const value = this.#run.pull();
    const done = value === NOTHING;
    return { value: done ? undefined : value, done } as IteratorResult<unknown>;
  }

  return(value?: unknown): IteratorResult<unknown> {
    this.#run.end();
    return { value, done: true };
  }

  /** Without this, `yield*` would replace the error by a `TypeError`. */
  throw(error?: unknown): never {
    try {
      this.#run.end();
    } catch {
      // The error that was thrown in is the one to report.
    }
    throw error;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

inheritHelpers(PlanIterator.prototype, [].values(), 'dispose');

/** An iterator over a plan. It opens nothing before its first `next()`. */
export function iterate(plan: Plan): IterableIterator<unknown> {
  return new PlanIterator(plan);
}
