// The types are lodash's own, from the optional peer dependency @types/lodash. The build copies this file to dist/.
import _ = require('lodash');
import type { Seq } from './index.cjs';

type ElementOf<V> =
  NonNullable<V> extends Iterable<infer T>
    ? T
    : NonNullable<V> extends object
      ? [string, NonNullable<V>[Exclude<keyof NonNullable<V>, symbol>]]
      : never;

declare module 'lodash' {
  interface LoDashWrapper<TValue> {
    /**
     * A lazy `Seq` over the chain's value: an iterable's elements, or a plain object's `[key, value]` entries. Only chains
     * from `rubyseq/lodash` have this.
     */
    toSeq(): Seq<ElementOf<TValue>>;
  }
}

export = _;
