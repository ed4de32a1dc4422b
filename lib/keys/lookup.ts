import { KeyIndex } from './key-index';

/** A `Map` that finds a key as groups do. Of equal keys it holds the first. */
export class Lookup extends Map<unknown, unknown> {
  // Private fields, so that it compares and prints as the `Map` that it is.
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
    this.#keys[position] ??= key;
    return super.set(this.#keys[position], value);
  }

  /** The key that it holds in place of `key`, if any; else `key` itself. */
  #held(key: unknown): unknown {
    const position = typeof key === 'object' && key !== null ? this.#index.find(key) : -1;
    return position < 0 ? key : this.#keys[position];
  }
}
