import { CALLED, describe } from '../errors/describe';
import { sharedByCopies } from '../protocol/shared';

/** A key whose order is reversed. Made by {@link desc}. */
export class Desc<out K> {
  // Makes the type nominal, so that a plain `{ key }` does not pass for one.
  declare private readonly reversed: true;

  constructor(readonly key: K) {}

  /** @internal */
  get [CALLED](): string {
    return `desc(${describe(this.key)})`;
  }
}

/**
 * The class to make and to test for, so that a key from another copy of the library is one too.
 * @internal
 */
export const SharedDesc = sharedByCopies('desc', Desc);

/**
 * Reverses the order of a key: a whole key, or one part of a composite key. It also takes the place of a key function
 * or a property name.
 *
 * @example
 * seq(['b', 'aa', 'a']).sortBy((word) => [word.length, desc(word)]).toArray() // => ['b', 'a', 'aa']
 * seq(['b', 'aa']).sortBy(desc('length')).toArray() // => ['aa', 'b']
 */
export function desc<const K>(key: K): Desc<K> {
  return new SharedDesc(key);
}
