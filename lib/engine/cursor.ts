import { refuse } from '../errors/arguments';
import { NOTHING, type Items } from '../protocol/source';

/** Reads opened items. As in ECMAScript, an iterator that has ended or thrown is not closed, and no other twice. */
export class Cursor {
  private readonly array: readonly unknown[] | undefined;
  private index = 0;
  private iterator: Iterator<unknown> | undefined;

  constructor(items: Items) {
    const isArray = Array.isArray(items);
    this.array = isArray ? items : undefined;
    this.iterator = isArray ? undefined : (items as Iterator<unknown>);
  }

  /** The next element, or `NOTHING`. */
  pull(): unknown {
    const { array } = this;
    if (!array) return this.advance();
    if (this.index < array.length) return array[this.index++];
    return NOTHING;
  }

  close(): unknown {
    const { iterator } = this;
    this.iterator = undefined;
    return iterator?.return?.();
  }

  private advance(): unknown {
    const { iterator } = this;
    if (!iterator) return NOTHING;
    this.iterator = undefined;
    const result = checkResult(iterator.next());
    if (result.done) return NOTHING;
    const { value } = result;
    this.iterator = iterator;
    return value;
  }
}

export function checkResult(result: IteratorResult<unknown>): IteratorResult<unknown> {
  return typeof result === 'object' && result ? result : refuse('seq', "the source's next() to give an object", result);
}
