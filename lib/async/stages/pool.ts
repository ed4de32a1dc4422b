import { invoke, partsOf, type Callback } from '../../protocol/callback';
import { isThenable } from '../../protocol/kinds';
import { NOTHING } from '../../protocol/nothing';
import { Queue } from '../../protocol/queue';
import type { Call } from '../run/ownership';
import type { PumpRun } from '../run/pump';
import { ScopedCalls } from '../run/scoped-calls';
import { PENDING, Reader, type Failure, type Wake } from '../streams/reader';

export interface PoolOptions<Scoped extends boolean = boolean> {
  /**
   * How many calls may be under way at once.
   *
   * @defaultValue `1`
   */
  concurrency?: number;
  /**
   * Results keep their source order. With `false`, each comes as soon as it is ready.
   *
   * @defaultValue `true`
   */
  ordered?: boolean;
  /**
   * How many more elements may be read, so that one slow call does not idle the rest.
   *
   * @defaultValue `0`
   */
  ahead?: number;
  /**
   * `true` lets no call outlive the run. The callback gets `{ signal }` last, which is aborted when the run fails or
   * stops, and the terminal settles only when every call has.
   *
   * @defaultValue `false`
   */
  scoped?: Scoped;
}

/** What a pool does with its elements. */
export interface Work {
  readonly callback: Callback;
  /** A call keeps its place in the pool until `free` says that its result has been read. */
  readonly holdsSlot?: boolean;
  /** The element that an answer makes, or `NOTHING`. */
  elementOf(answer: unknown, value: unknown): unknown;
}

interface Job {
  readonly value: unknown;
  answer: unknown;
  failed: boolean;
}

/**
 * Calls a callback on several elements at once. The pool has `concurrency + ahead` slots. An element holds one from
 * when it is read until the consumer asks for the result after its own. So memory is bounded, however slow the calls or
 * the consumer are.
 */
export class Pool extends Reader {
  /** Jobs in the order of their results: as they started, or as they finished. */
  private readonly jobs = new Queue<Job>();
  private started = 0;
  private running = 0;
  private places = 0;
  private delivered = false;
  /** No more calls will start. */
  private draining = false;
  /** The first error, of the input or of a call. */
  private failure: Failure | undefined = undefined;
  private readonly ask: Call;

  constructor(
    private readonly input: Reader,
    private readonly work: Work,
    private readonly limits: Required<PoolOptions>,
    private readonly run: PumpRun,
  ) {
    super();
    this.ask = run.calling((value, index) => this.answerFor(value, index));
  }

  poll(wake: Wake): unknown {
    const { jobs, work } = this;
    if (this.delivered) this.places--;
    this.delivered = false;
    for (;;) {
      this.fill();
      const job = jobs.peek();
      if (!job || job.answer === PENDING) break;
      jobs.shift();
      if (job.failed) throw this.limits.scoped ? this.failure![0] : job.answer;
      const element = work.elementOf(job.answer, job.value);
      if (element !== NOTHING) {
        this.delivered = !work.holdsSlot;
        return element;
      }
      this.places--;
    }
    const drained = this.draining && this.places === 0;
    // Scoped calls may go on until they are aborted, so a failure does not wait for those before it.
    if (this.failure && (drained || this.limits.scoped)) throw this.failure[0];
    return drained ? NOTHING : this.wait(wake);
  }

  /** Releases the place of a call whose result has been read. */
  free(): void {
    this.running--;
    this.places--;
  }

  close(): unknown {
    this.draining = true;
    return this.input.close();
  }

  private fill(): void {
    const { concurrency, ahead } = this.limits;
    while (!this.draining && this.running < concurrency && this.places < concurrency + ahead) {
      let value: unknown = NOTHING;
      try {
        value = this.input.poll(this.refill);
      } catch (error) {
        this.noteFailure(error);
      }
      if (value === PENDING) return;
      if (value === NOTHING || this.run.scope.stopped) this.draining = true;
      else this.start(value);
    }
  }

  private start(value: unknown): void {
    const job: Job = { value, answer: PENDING, failed: false };
    this.running++;
    this.places++;
    if (this.limits.ordered) this.jobs.push(job);
    try {
      this.call(job);
    } catch (error) {
      this.fail(job, error);
    }
  }

  private call(job: Job): void {
    const answer = this.ask(job.value, this.started++);
    if (!isThenable(answer)) return this.record(job, answer);
    Promise.resolve(answer).then(
      (settled) => {
        this.record(job, settled);
        this.refill();
      },
      (error: unknown) => {
        this.fail(job, error);
        this.refill();
      },
    );
  }

  private answerFor(value: unknown, index: number): unknown {
    const { callback } = this.work;
    const { given } = callback;
    const splat = callback.way === 'splat';
    if (!this.limits.scoped || typeof given !== 'function') return invoke(callback, value, index);
    const { scope } = this.run;
    scope.calls ??= new ScopedCalls();
    return scope.calls.make((context) => (splat ? given(...partsOf(value), context) : given(value, index, context)));
  }

  private record(job: Job, answer: unknown): void {
    job.answer = answer;
    if (!this.work.holdsSlot) this.running--;
    if (!this.limits.ordered) this.jobs.push(job);
  }

  private fail(job: Job, error: unknown): void {
    job.failed = true;
    this.noteFailure(error);
    this.draining = true;
    this.record(job, error);
  }

  /** A scoped pool ends the run at once: a later stage may be waiting for something that only an abort would end. */
  private noteFailure(error: unknown): void {
    this.failure ??= [error];
    if (this.limits.scoped) this.run.alarm(this.failure[0]);
  }

  private readonly refill = (): void => {
    this.fill();
    this.notify();
  };
}
