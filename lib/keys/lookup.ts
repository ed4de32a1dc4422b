import { isDate, isTypedArray } from '../protocol/kinds';
import { KeyIndex } from './key-index';

/** A `Map` that finds a key as groups do. Of equal keys it holds the first. */
export class Lookup extends Map<unknown, unknown> {
  // Private fields, so that it prints as the `Map` that it is.
  readonly #index = new KeyIndex('toLookup', 'keys');
  readonly #keys: unknown[] = [];

  override get(key: unknown): unknown {
    return super.get(this.#held(key));
  }

  override has(key: unknown): boolean {
    return super.has(this.#held(key));
  }

  override delete(key: unknown): boolean {
    return super.delete(this.#held(key));
  }

  override set(key: unknown, value: unknown): this {
    if (typeof key !== 'object' || key === null) return super.set(key, value);
    const position = this.#index.position(key);
    // An object that has changed since it was last set is a new key, but a `Map` can hold it only once.
    this.#keys[position] ??= super.has(key) ? copyOfKey(key) : key;
    return super.set(this.#keys[position], value);
  }

  // Where a `Map` has these two methods, they do not go through `has` and `set`.
  getOrInsert(key: unknown, value: unknown): unknown {
    return this.getOrInsertComputed(key, () => value);
  }

  getOrInsertComputed(key: unknown, compute: (key: unknown) => unknown): unknown {
    if (!this.has(key)) this.set(key, compute(key));
    return this.get(key);
  }

  /** Lets a key that `lookup` holds be found by its content too. */
  static findByContent(lookup: Lookup, key: object): void {
    try {
      lookup.#keys[lookup.#index.position(key, true, 'content')] ??= key;
    } catch {
      // The key is cyclic, and so cannot have been meant as a value.
    }
  }

  /**
   * The equal key that the map holds. For an object with no equal it returns one that the map cannot hold, so that the
   * look-up fails. A primitive is returned as it is.
   */
  #held(key: unknown): unknown {
    if (typeof key !== 'object' || key === null) return key;
    const position = this.#index.find(key);
    return position < 0 ? this.#index : this.#keys[position];
  }
}

function copyOfKey(key: object): unknown {
  if (isDate(key)) return new Date(key.getTime());
  if (Array.isArray(key)) return key.slice();
  if (isTypedArray(key)) return Uint8Array.prototype.slice.call(key);
  if ('clone' in key && typeof key.clone === 'function') return key.clone();
  return Object.create(Object.getPrototypeOf(key), Object.getOwnPropertyDescriptors(key));
}
