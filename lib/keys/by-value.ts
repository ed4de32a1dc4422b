import { isPlainObject, isTypedArray } from '../protocol/kinds';
import { sharedByCopies } from '../protocol/shared';

/** This constructor returns the object that it is given, so a subclass adds its private fields to that object. */
class Given {
  constructor(object: object) {
    return object;
  }
}

/** Marks an object with a private field, which comparing, copying and printing cannot see. */
const Marked = sharedByCopies(
  'byValue',
  class extends Given {
    readonly #byValue = true;

    static has(object: object): boolean {
      return #byValue in object && object.#byValue;
    }
  },
);

/** The same for a record that is equal part by part, as an array is. */
const MarkedRecord = sharedByCopies(
  'recordKey',
  class extends Given {
    readonly #ofParts = true;

    static has(object: object): boolean {
      return #ofParts in object && object.#ofParts;
    }
  },
);

/** Makes `record` equal to another such whose parts are equal. It is what a record of keys gives. */
export function asRecordKey<R extends object>(record: R): R {
  return new MarkedRecord(record) as R;
}

export function isRecordKey(key: object): boolean {
  return MarkedRecord.has(key);
}

declare const GIVES_ITS_ARGUMENT: unique symbol;

/** Exists only in types: the compiler cannot work out what a generic function gives when it is itself the key. */
export interface GivesItsArgument {
  readonly [GIVES_ITS_ARGUMENT]: true;
}

/** Whether `byValue` made this key. */
export function isByValue(key: object): boolean {
  return Marked.has(key);
}

/**
 * Marks a key so that groups, joins and `uniq` compare it by content. That covers plain objects in any order of
 * properties, arrays, typed arrays, and value objects such as ids and dates, at any depth.
 *
 * It returns a marked copy, and compares nothing itself: `byValue(a) === byValue(b)` is `false` for any two plain
 * objects.
 *
 * @call byValue(key) → K
 *
 * @example
 * seq([{ a: 1, b: [2] }, { b: [2], a: 1 }]).uniq(byValue).count() // => 1
 * seq(['ab', 'ac']).tallyBy((word) => byValue({ initial: word[0] })).toArray() // => [[{ initial: 'a' }, 2]]
 */
export const byValue = markedCopy as (<K>(key: K) => K) & GivesItsArgument;

function markedCopy<K>(key: K): K {
  if (Array.isArray(key)) return new Marked(key.slice()) as K;
  if (isTypedArray(key)) return new Marked(key.subarray()) as K;
  if (!isPlainObject(key)) return key;
  const prototype = Object.getPrototypeOf(key) as object | null;
  // Marking an object before filling it is several times faster. But `assign` would call the setter of `__proto__`.
  if (prototype === Object.prototype && !Object.hasOwn(key, '__proto__')) return Object.assign(new Marked({}), key);
  return new Marked({ __proto__: prototype, ...key }) as K;
}
