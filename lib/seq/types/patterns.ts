// The patterns of `grep` and its like, and how they narrow an element.
import type { ElementFunction } from './chain';

export type Class<T = unknown> = abstract new (...args: never) => T;

/** Anything that `cover`s values, as a `Range` does. */
export interface Covering {
  cover(value: never): boolean;
}

/** A RegExp, a `Range`, a class, a predicate or a value. */
export type Pattern<T, S extends boolean> =
  | ElementFunction<T, S>
  | Class
  // `BigInt` is matched by one of its members, because a second call signature would leave a predicate's parameters
  // untyped.
  | Pick<BigIntConstructor, 'asIntN'>
  | Pick<SymbolConstructor, 'keyFor'>
  | (object & { apply?: never })
  | string
  | number
  | bigint
  | boolean
  | symbol
  | null
  | undefined;

type Narrowed<T, U> = T extends U ? T : U extends T ? U : never;

/** What is known of a `T` that matches the pattern `P`. */
export type Matched<T, P> = P extends RegExp | StringConstructor
  ? Narrowed<T, string>
  : P extends NumberConstructor
    ? Narrowed<T, number>
    : P extends BooleanConstructor
      ? Narrowed<T, boolean>
      : P extends BigIntConstructor
        ? Narrowed<T, bigint>
        : P extends SymbolConstructor
          ? Narrowed<T, symbol>
          : P extends Class<infer Instance>
            ? Narrowed<T, Instance>
            : P extends Covering
              ? Narrowed<T, P extends Iterable<infer E> ? (E extends number | bigint ? number | bigint : E) : unknown>
              : T;
