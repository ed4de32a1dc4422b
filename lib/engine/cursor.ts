import { refuse } from '../errors/arguments';
import { NOTHING } from '../protocol/nothing';
import type { Items, Puller } from '../protocol/source';

/**
 * Reads an opened source. As in ECMAScript, an iterator is closed at most once, and not at all if it has ended or
 * thrown.
 */
export class Cursor implements Puller {
  /** How many elements it has given. */
  count = 0;
  /** Whether the iterator may have more elements, and so still needs to be closed. */
  live = true;

  constructor(
    readonly items: Items,
    /** The name of the entry point, `seq` or `asyncSeq`, for error messages. */
    private readonly entry: string,
  ) {}

  pull(): unknown {
    const { items } = this;
    if (!Array.isArray(items)) return this.advance(items as Iterator<unknown>);
    return this.count < items.length ? items[this.count++] : NOTHING;
  }

  close(): unknown {
    if (!this.live || Array.isArray(this.items)) return undefined;
    this.live = false;
    return (this.items as Iterator<unknown>).return?.();
  }

  private advance(iterator: Iterator<unknown>): unknown {
    if (!this.live) return NOTHING;
    this.live = false;
    const result = checkResult(iterator.next(), this.entry);
    if (result.done) return NOTHING;
    const { value } = result;
    this.live = true;
    this.count++;
    return value;
  }
}

export function checkResult(result: IteratorResult<unknown>, entry: string): IteratorResult<unknown> {
  if (typeof result !== 'object' || result === null) refuse(entry, "the source's next() to give an object", result);
  return result;
}
