import { checkResult } from '../../engine/cursor';
import { isThenable } from '../../protocol/kinds';
import { NOTHING } from '../../protocol/nothing';
import { attempt, PENDING, quietly, Reader, type Failure, type Wake } from './reader';

/** Reads an async iterator. As in ECMAScript, one that has ended or thrown is not closed. */
export class IteratorReader extends Reader {
  private arrived: unknown = PENDING;
  private asking = false;
  private ended = false;
  private failure: Failure | undefined = undefined;
  /** Its `return` was called during a `next()`, and gave no promise, so it has not waited for that. */
  private closedTooSoon = false;

  constructor(readonly iterator: AsyncIterator<unknown>) {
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
    // An iterator such as a postgres.js cursor ignores `return` during a `next()`. Call it again to free the
    // connection.
    if (this.closedTooSoon) quietly(() => this.iterator.return?.());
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
    if (!this.asking) return attempt(() => this.iterator.return?.());
    return quietly(() => {
      const outcome = this.iterator.return?.();
      this.closedTooSoon = !isThenable(outcome);
      return outcome;
    });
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
