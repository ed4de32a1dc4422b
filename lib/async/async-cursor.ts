import { checkResult, Cursor } from '../engine/cursor';
import { NOTHING } from '../protocol/source';
import { ignore, type AsyncReader } from './readers';

/** A cursor over an async iterator. `request` and `receive` are apart so that a driver awaits just once an element. */
export class AsyncCursor extends Cursor {
  private state: 'idle' | 'waiting' | 'ended' = 'idle';

  constructor(private readonly reader: AsyncReader) {
    super([]);
  }

  request(): Promise<IteratorResult<unknown>> {
    this.state = 'waiting';
    return this.reader.iterator.next();
  }

  /** The element in a result, or `NOTHING`. */
  receive(result: IteratorResult<unknown>): unknown {
    if (this.state === 'ended') return NOTHING;
    this.state = 'ended';
    if (checkResult(result).done) return NOTHING;
    this.state = 'idle';
    return result.value;
  }

  /** An iterator that has failed is not closed. */
  fail(error: unknown): never {
    this.state = 'ended';
    throw error;
  }

  override async pull(): Promise<unknown> {
    if (this.state === 'ended') return NOTHING;
    try {
      return this.receive(await this.request());
    } catch (error) {
      return this.fail(error);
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
