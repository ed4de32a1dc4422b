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
  interface LoDashImplicitWrapper<TValue> {
    /** A lazy `Seq` over the value's elements, or a plain object's `[key, value]` entries. Not in lodash itself. */
    toSeq(): Seq<ElementOf<TValue>>;
  }
  interface LoDashExplicitWrapper<TValue> {
    /** A lazy `Seq` over the value's elements, or a plain object's `[key, value]` entries. Not in lodash itself. */
    toSeq(): Seq<ElementOf<TValue>>;
  }
}

export = _;
