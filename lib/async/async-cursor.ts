import { checkResult, Cursor } from '../engine/cursor';
import { NOTHING } from '../protocol/source';
import { ignore, type AsyncReader } from './readers';

/** A cursor over an async iterator. `request` and `receive` are apart so that the driver waits just once an element. */
export class AsyncCursor extends Cursor {
  private state: 'idle' | 'waiting' | 'ended' = 'idle';

  constructor(private readonly reader: AsyncReader) {
    super([]);
  }

  request(): Promise<unknown> {
    // An iterator that throws is not closed.
    this.state = 'ended';
    const result = this.reader.iterator.next();
    this.state = 'waiting';
    return result instanceof Promise ? result : Promise.resolve(result);
  }

  /** The element in what `request` gave, or `NOTHING`. */
  receive(answer: unknown): unknown {
    if (this.state === 'ended') return NOTHING;
    this.state = 'ended';
    const result = checkResult(answer as IteratorResult<unknown>);
    if (result.done) return NOTHING;
    this.state = 'idle';
    return result.value;
  }

  /** For when `request` has rejected. */
  abandon(): void {
    this.state = 'ended';
  }

  override async pull(): Promise<unknown> {
    if (this.state === 'ended') return NOTHING;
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
    this.state = 'ended';
    if (state === 'ended') return undefined;
    const closing = this.reader.return();
    return state === 'idle' ? closing : void closing.catch(ignore);
  }
}
