import { checkResult } from '../engine/cursor';
import { NOTHING } from '../protocol/nothing';
import type { Puller } from '../protocol/source';

/** What `poll` gives while there is nothing to take yet. */
export const PENDING = Symbol('pending');

/** Asks for another `poll`. It is never called from within one. */
export type Wake = () => void;

/** An error, boxed because even `undefined` can be thrown. */
export type Failure = [error: unknown];

export function ignore(): void {}

/** Does something whose outcome no one waits for. */
export function quietly(action: () => unknown): void {
  attempt(action).catch(ignore);
}

async function attempt(action: () => unknown): Promise<unknown> {
  return action();
}

/** Closes all at once, so that a slow one keeps no other open. Rejects with the first error. */
export async function closeTogether(pullers: Iterable<Pick<Puller, 'close'>>): Promise<void> {
  const outcomes = await Promise.allSettled(Array.from(pullers, (puller) => attempt(() => puller.close())));
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}

/** An opened async source. An element that is ready costs no promise, and one that is not is lost to no race. */
export abstract class Reader implements Puller {
  private waiting: Wake | undefined = undefined;

  /** The next element, `NOTHING` at the end, or `PENDING`, after which `wake` is called. Throws the source's error. */
  abstract poll(wake: Wake): unknown;

  abstract close(): unknown;

  pull(): Promise<unknown> {
    return new Promise((resolve, reject) => {
      let settled = false;
      const wake = (): void => {
        if (settled) return;
        settled = true;
        try {
          const value = this.poll(wake);
          if (value === PENDING) settled = false;
          else resolve(value);
        } catch (error) {
          reject(error);
        }
      };
      wake();
    });
  }

  protected wait(wake: Wake): typeof PENDING {
    this.waiting = wake;
    return PENDING;
  }

  protected notify(): void {
    const { waiting } = this;
    this.waiting = undefined;
    waiting?.();
  }
}

/** Reads an async iterator. As in ECMAScript, one that has ended or thrown is not closed. */
export class IteratorReader extends Reader {
  private arrived: unknown = PENDING;
  private asking = false;
  private ended = false;
  private failure: Failure | undefined = undefined;

  constructor(private readonly iterator: AsyncIterator<unknown>) {
    super();
  }

  poll(wake: Wake): unknown {
    const { arrived } = this;
    if (arrived !== PENDING) {
      this.arrived = PENDING;
      return arrived;
    }
    if (this.failure) throw this.failure[0];
    if (this.ended) return NOTHING;
    if (!this.asking) this.ask().then(this.receive, this.fail);
    return this.wait(wake);
  }

  /** Calls `next()`. A driver that does this in place of `poll` hands the outcome to `take` or to `abandon`. */
  ask(): Promise<IteratorResult<unknown>> {
    this.ended = true;
    const result = this.iterator.next();
    this.ended = false;
    this.asking = true;
    return result instanceof Promise ? result : Promise.resolve(result);
  }

  /** The element in a result, or `NOTHING`. */
  take(result: IteratorResult<unknown>): unknown {
    const closed = this.ended;
    this.asking = false;
    this.ended = true;
    if (checkResult(result, 'asyncSeq').done) return NOTHING;
    const { value } = result;
    this.ended = closed;
    return value;
  }

  /** Notes that `next()` has failed. */
  abandon(): void {
    this.ended = true;
  }

  /** Does not wait for a source that is stalled, since its `return` may never settle. */
  close(): unknown {
    if (this.ended) return undefined;
    this.ended = true;
    const close = (): unknown => this.iterator.return?.();
    return this.asking ? quietly(close) : attempt(close);
  }

  private readonly receive = (result: IteratorResult<unknown>): void => {
    try {
      this.arrived = this.take(result);
    } catch (error) {
      return this.fail(error);
    }
    this.notify();
  };

  private readonly fail = (error: unknown): void => {
    this.abandon();
    this.failure = [error];
    this.notify();
  };
}
