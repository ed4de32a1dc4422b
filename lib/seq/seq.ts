import { iterate } from '../engine/iterate';
import { planOf, type Plan } from '../engine/plan';
import { run } from '../engine/run';
import { toSource } from '../engine/sources';
import { ENUMERABLE, type Enumerable } from './enumerable';
import { include, type DefineOptions } from './mixins/include';
import { Pipeline, PLAN, type Executor } from './pipeline';
import { STATICS } from './sources/statics';
import type { WalkOptions } from './sources/walk';
import type { Anything, Sync, Untyped } from './types/chain';
import type { CheckSource } from './types/compile-errors';
import type { Key } from './types/keys';
import type { HasNoEntries, Input, PartlyIterable, Row, SourceElement } from './types/sources';

declare module './types/chain' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  interface Chains<T, S extends boolean, M> {
    sync: Seq<T, S>;
  }
}

/**
 * A lazy sequence of `T` with Ruby's Enumerable methods. A stage returns a new `Seq` and runs nothing; a terminal runs
 * the pipeline. The second type argument, as in `Seq<T, false>`, is `true` only after `splat()`. Make one with {@link seq} or {@link range}.
 *
 * @example
 * seq([6, 0, 3, 8]).filter((n) => n > 0).map((n) => n * 10).max(2) // => [80, 60]
 */
export class Seq<out T, out S extends boolean = false> extends Pipeline<T, S, Sync> {
  /**
   * A sequence of the arguments.
   *
   * @example
   * Seq.of(1, 2, 3).sum() // => 6
   */
  static of<T>(...values: T[]): Seq<T> {
    return seq(values);
  }

  /**
   * The endless sequence `first`, `next(first)`, `next(next(first))`… Each is computed only when it is needed.
   *
   * @example
   * Seq.produce(1, (n) => n * 2).first(4) // => [1, 2, 4, 8]
   */
  static produce<T>(first: T, next: (previous: T) => T): Seq<T> {
    return fromPlan(STATICS.produce(first, next));
  }

  /**
   * `first`, `next(first)`, `next(next(first))`… up to the first `null` or `undefined`, which is left out. `next` is
   * called only when another element is needed.
   *
   * @example
   * Seq.successors(40, (n) => (n % 2 === 0 ? n / 2 : null)).toArray() // => [40, 20, 10, 5]
   */
  static successors<T>(first: T | null | undefined, next: (previous: T) => T | null | undefined): Seq<NonNullable<T>> {
    return fromPlan(STATICS.successors(first, next));
  }

  /**
   * Each node of a forest, at any depth. A parent comes before its children, unless `order` is `'post'`. `children` is called only when a child is needed.
   *
   * @example
   * Seq.walk([1], (n) => (n < 4 ? [2 * n, 2 * n + 1] : null)).toArray() // => [1, 2, 4, 5, 3, 6, 7]
   * Seq.walk([0], (n) => [(n + 1) % 3], { once: (n) => n }).toArray() // => [0, 1, 2]
   */
  static walk<T>(
    roots: Iterable<T> | (() => Iterable<T>),
    children: Key<NoInfer<T>, false, Iterable<NoInfer<T>> | null | undefined>,
    options?: WalkOptions<NoInfer<T>>,
  ): Seq<T> {
    return fromPlan(STATICS.walk(roots, children, options));
  }

  /**
   * Every tuple of one element from each sequence, the last varying fastest.
   *
   * @call Seq.product(...sequences) → Seq<[A, B, …]>
   *
   * @example
   * Seq.product([1, 2], 'ab').toArray() // => [[1, 'a'], [1, 'b'], [2, 'a'], [2, 'b']]
   */
  static product<Inputs extends Input<Sync>[]>(...inputs: Inputs): Seq<Row<Sync, Inputs>> {
    return fromPlan(STATICS.product(inputs));
  }

  /**
   * Adds a method to every `Seq`, or replaces one; no other method changes. With `ifMissing`, one that exists stays.
   * Give it a type by augmenting `interface Seq<T>` in the module `'rubyseq'`.
   *
   * @example
   * Seq.define('second', function () {
   *   return this.drop(1).first();
   * });
   * 'second' in seq([]) // => true
   */
  static define<T = unknown>(
    name: string,
    fn: (this: Seq<T>, ...args: never[]) => unknown,
    options?: DefineOptions,
  ): void {
    STATICS.define(Seq, name, fn, options);
  }

  /**
   * Runs the pipeline one element at a time, for `for…of`, spread and destructuring.
   *
   * @example
   * const [a, b] = range(1, null).map((n) => n * 10);
   * a + b // => 30
   */
  [Symbol.iterator](): IterableIterator<T> {
    return iterate(this[PLAN]) as IterableIterator<T>;
  }
}

export interface Seq<T, S extends boolean> extends Enumerable<T, S, Sync> {}

include(Seq, ENUMERABLE);

/** @internal */
export const syncExecutor: Executor = {
  async: false,
  grouped: false,
  wrap: fromPlan,
  reduce: run,
  iterate,
};

/** @internal */
export function fromPlan<T>(plan: Plan): Seq<T> {
  return new (Seq as unknown as new (plan: Plan, executor: Executor) => Seq<T>)(plan, syncExecutor);
}

/**
 * The compiler first looks for an overload whose parameter is a supertype, and would so pass over an earlier one for a
 * source with `any` in it. A type with one more optional member is no supertype, so the overloads are tried in order.
 */
export type InTurn<I> = I & { readonly [Symbol.species]?: unknown };

/** A plain object, for its `[key, value]` entries. An `any`, as from `JSON.parse`, is taken for an iterable instead. */
export type EntrySource<O> = InTurn<O> & (unknown extends O ? never : O extends HasNoEntries ? never : object);

/**
 * A lazy sequence over an iterable, a plain object's `[key, value]` entries, or a function that returns an iterable,
 * which each run calls anew. The source is never changed.
 *
 * @call seq(source) → Seq<T>
 *
 * @example
 * seq([6, 0, 8]).max(2) // => [8, 6]
 * seq({ a: 1, b: 2 }).splat().map((name, n) => name + n).toArray() // => ['a1', 'b2']
 */
export function seq<T extends Anything = Untyped>(source: Iterable<T> | (() => Iterable<T>)): Seq<T>;
export function seq<I extends Iterable<unknown> | (() => Iterable<unknown>)>(source: InTurn<I>): Seq<SourceElement<I>>;
export function seq<I>(source: InTurn<I> & PartlyIterable<I, Iterable<unknown>>): Seq<SourceElement<I>>;
export function seq<O extends object, Given = never>(
  source: EntrySource<O> | CheckSource<Given>,
): Seq<[string, O[Exclude<keyof O, symbol>]]>;
export function seq(source: unknown): unknown {
  return fromPlan(source instanceof Seq ? { ...source[PLAN], splat: false } : planOf(toSource('seq', source)));
}
