import { invoke, type Callback } from '../protocol/callback';
import { isThenable } from '../protocol/kinds';
import { NOTHING } from '../protocol/nothing';
import type { PumpRun } from './pump';
import { Queue } from './queue';
import { PENDING, Reader, type Failure, type Wake } from './reader';

export interface PoolOptions {
  /** How many calls may be under way at once. The default is 1. */
  concurrency?: number;
  /** `false` gives each result as soon as it is ready. By default results keep their source order. */
  ordered?: boolean;
  /** How many more elements may be read, so that one slow call does not idle the rest. The default is 0. */
  ahead?: number;
}

/** What a pool does with its elements. */
export interface Work {
  readonly callback: Callback;
  /** The answers go on as elements, so the streams among them are the run's. */
  readonly maps: boolean;
  /** A call counts as under way until `free` says that its answer has been read. */
  readonly lingers?: boolean;
  /** The element that an answer makes, or `NOTHING`. */
  yields(answer: unknown, value: unknown): unknown;
}

interface Job {
  readonly value: unknown;
  answer: unknown;
  failed: boolean;
}

/**
 * Calls a callback on several elements at once. An element takes up one of `concurrency + ahead` places from when it is
 * read until the one after its result is asked for, so memory is bounded however slow a call or the consumer is.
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
  private inputFailure: Failure | undefined = undefined;

  constructor(
    private readonly input: Reader,
    private readonly work: Work,
    private readonly limits: Required<PoolOptions>,
    private readonly run: PumpRun,
  ) {
    super();
  }

  poll(wake: Wake): unknown {
    const { jobs, work, run } = this;
    if (this.delivered) this.places--;
    this.delivered = false;
    for (;;) {
      this.fill();
      const job = jobs.peek();
      if (!job || job.answer === PENDING) break;
      jobs.shift();
      if (job.failed) throw job.answer;
      const element = work.yields(job.answer, job.value);
      if (element !== NOTHING) {
        this.delivered = !work.lingers;
        if (!run.opensLater) run.custody.letGo(element, false);
        return element;
      }
      this.places--;
    }
    if (!this.draining || this.places > 0) return this.wait(wake);
    if (this.inputFailure) throw this.inputFailure[0];
    return NOTHING;
  }

  /** Ends a call that lingers. */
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
        this.inputFailure = [error];
      }
      if (value === PENDING) return;
      if (value === NOTHING || this.run.stopped) this.draining = true;
      else this.start(value);
    }
  }

  private start(value: unknown): void {
    const job: Job = { value, answer: PENDING, failed: false };
    this.running++;
    this.places++;
    if (this.limits.ordered) this.jobs.push(job);
    if (this.work.maps) this.run.custody.letGo(value, true);
    try {
      const answer = invoke(this.work.callback, value, this.started++);
      if (!isThenable(answer)) return this.settle(job, answer);
      Promise.resolve(answer).then(
        (settled) => {
          this.settle(job, settled);
          this.refill();
        },
        (error: unknown) => {
          this.fail(job, error);
          this.refill();
        },
      );
    } catch (error) {
      this.fail(job, error);
    }
  }

  private settle(job: Job, answer: unknown): void {
    job.answer = answer;
    if (!this.work.lingers) this.running--;
    if (!this.limits.ordered) this.jobs.push(job);
    if (this.work.maps && !job.failed) this.run.custody.meetAnswer(answer);
  }

  private fail(job: Job, error: unknown): void {
    job.failed = true;
    this.draining = true;
    this.settle(job, error);
  }

  private readonly refill = (): void => {
    this.fill();
    this.notify();
  };
}
