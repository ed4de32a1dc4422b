import { checkResult, Cursor } from '../engine/cursor';
import { NOTHING } from '../protocol/source';
import { ignore, type AsyncReader } from './readers';

/** Numbers, because the state changes four times an element and a number is the cheapest to store. */
const enum State {
  Idle,
  Waiting,
  Ended,
}

/** A cursor over an async iterator. `request` and `receive` are apart so that the driver waits just once an element. */
export class AsyncCursor extends Cursor {
  private state = State.Idle;

  constructor(private readonly reader: AsyncReader) {
    super([]);
  }

  request(): Promise<unknown> {
    // An iterator that throws is not closed.
    this.state = State.Ended;
    const result = this.reader.iterator.next();
    this.state = State.Waiting;
    return result instanceof Promise ? result : Promise.resolve(result);
  }

  /** The element in what `request` gave, or `NOTHING`. */
  receive(answer: unknown): unknown {
    if (this.state === State.Ended) return NOTHING;
    this.state = State.Ended;
    const result = checkResult(answer as IteratorResult<unknown>);
    if (result.done) return NOTHING;
    this.state = State.Idle;
    return result.value;
  }

  /** For when `request` has rejected. */
  abandon(): void {
    this.state = State.Ended;
  }

  override async pull(): Promise<unknown> {
    if (this.state === State.Ended) return NOTHING;
    try {
      return this.receive(await this.request());
    } catch (error) {
      this.abandon();
      throw error;
    }
  }

  /** Does not wait for a source that is stalled, since its `return` may never settle. */
  override close(): unknown {
    const { state } = this;
    this.state = State.Ended;
    if (state === State.Ended) return undefined;
    const closing = this.reader.return();
    return state === State.Idle ? closing : void closing.catch(ignore);
  }
}
