import { givesGroups, stagesOf } from '../../engine/plan';
import { checkFunction, refuse } from '../../errors/arguments';
import { callbackOf, partsOf } from '../../protocol/callback';
import { Collect, join, partition, toMap, ToObject, toSet } from '../../reducers/collect';
import { each } from '../../reducers/fold';
import { GroupsToObject } from '../../reducers/grouping-by-name';
import { toLookup } from '../../reducers/to-lookup';
import { toInitial, toOptionalCallback, toPredicate } from '../arguments/callbacks';
import { refuseUnfinished } from '../mixins/unsupported';
import { EXECUTOR, finish, Pipeline, PLAN } from '../pipeline';
import type { Answer, ElementFunction, Guard, Mode, Pair, Parts, Result, Settled } from '../types/chain';
import type { CheckPairs } from '../types/compile-errors';

/** An object made of pairs. Where keys come from a few literals, any of them may be absent. */
export type ObjectOf<K, V> = string extends K
  ? Record<string, V>
  : number extends K
    ? Record<number, V>
    : Properties<K extends PropertyKey ? K : `${K & (boolean | bigint | null | undefined)}`, V>;

/** Branded strings and patterns such as `id-${string}` make an index signature, which needs no `undefined`. */
type Properties<Name extends PropertyKey, V> =
  Record<never, never> extends Record<Name, 0> ? Record<Name, V> : Partial<Record<Name, V>>;

/** Nothing is assignable to this while `K` depends on a type parameter, so generic code gets the next overload. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
type Known<K> = [K] extends [infer _Any] ? unknown : never;

type ObjectKey = PropertyKey | boolean | bigint | null | undefined;

/**
 * Terminals that put every element in a container.
 *
 * @cost It holds nothing but its result.
 */
export abstract class Collecting<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * Alias of `toArray`.
   *
   * @example
   * range(1, 2).toA() // => [1, 2]
   */
  declare toA: () => Result<M, T[]>;

  /**
   * Alias of `toArray`.
   *
   * @example
   * range(1, null).take(2).force() // => [1, 2]
   */
  declare force: () => Result<M, T[]>;

  /**
   * Alias of `toArray`, as in Ruby.
   *
   * @example
   * range(1, 2).entries() // => [1, 2]
   */
  declare entries: () => Result<M, T[]>;

  /**
   * The elements in an array, for `JSON.stringify`.
   *
   * @example
   * JSON.stringify({ days: range(1, 3) }) // => '{"days":[1,2,3]}'
   */
  toJSON(): Result<M, T[]>;
  toJSON(property?: unknown): unknown {
    if (typeof property === 'string' && this[PLAN].source.fed) refuseUnfinished('JSON.stringify');
    if (this[EXECUTOR].async && typeof property === 'string') {
      throw new TypeError('JSON.stringify cannot wait for an asyncSeq. Await its toArray() first.');
    }
    return finish(this, new Collect('toJSON'));
  }

  /**
   * A `Set` of the elements, or of what `fn` gives for them.
   *
   * @example
   * seq([1, 1, 2]).toSet() // => new Set([1, 2])
   */
  toSet(): Result<M, Set<T>>;
  toSet<U>(fn: ElementFunction<T, S, U>): Result<M, Set<Settled<M, U>>>;
  toSet(fn?: unknown): unknown {
    const callback = toOptionalCallback(this, 'toSet', fn);
    return finish(this, toSet(callback));
  }

  /**
   * A `Map` of `[key, value]` elements, or of the pairs that `fn` gives. Of equal keys, the later wins. It finds an
   * array or a Date only by identity: for those, use `toLookup`.
   *
   * @call toMap(fn?) → Map<K, V>
   *
   * @example
   * seq({ a: 1 }).toMap() // => new Map([['a', 1]])
   */
  toMap<K, V>(this: Pipeline<readonly [K, V]> | CheckPairs<K & V>): Result<M, Map<K, V>>;
  toMap<P extends Pair>(this: Pipeline<P>): Result<M, Map<P[0], P[1]>>;
  toMap<E>(this: Pipeline<readonly E[]> | CheckPairs<E>): Result<M, Map<E, E>>;
  toMap<K, V>(fn: ElementFunction<T, S, Answer<M, readonly [K, V]>>): Result<M, Map<K, V>>;
  toMap(fn?: unknown): unknown {
    const callback = toOptionalCallback(this, 'toMap', fn);
    return finish(this, toMap(callback));
  }

  /**
   * A read-only `Map` of `[key, value]` elements that compares keys by value, as `groupBy` does. So `get` finds an
   * equal array, Date, id object or record key. Where keys are equal, the later value wins.
   *
   * @example
   * seq(['ab', 'ac', 'b']).tallyBy([(word) => word[0], 'length']).toLookup().get(['a', 2]) // => 2
   */
  toLookup<P extends Pair>(this: Pipeline<P> | CheckPairs<P[0] & P[1]>): Result<M, ReadonlyMap<P[0], P[1]>>;
  toLookup(): unknown {
    const unmatched = stagesOf(this[PLAN]).flatMap((stage) => stage.unmatchedKeys ?? []);
    return finish(
      this,
      toLookup((key) => unmatched.some((keys) => keys.has(key))),
    );
  }

  /**
   * An object of `[key, value]` elements, or of the pairs that `fn` gives. `__proto__` is a key like any other.
   * Groups whose keys make one property name, such as `1` and `'1'`, are refused.
   *
   * @call toObject(fn?) → Record<K, V>
   *
   * @example
   * seq(['a', 'b', 'a']).tally().toObject() // => { a: 2, b: 1 }
   * seq(['ab']).toObject((word) => [word, word.length]) // => { ab: 2 }
   */
  toObject<K extends ObjectKey, V>(this: Pipeline<readonly [K, V]> & Known<K>): Result<M, ObjectOf<K, V>>;
  toObject<V>(this: Pipeline<readonly [ObjectKey, V]>): Result<M, Record<string, V>>;
  toObject<P extends readonly [ObjectKey, unknown]>(this: Pipeline<P>): Result<M, ObjectOf<P[0], P[1]>>;
  toObject<E>(this: Pipeline<readonly E[]> | CheckPairs<E>): Result<M, Record<string, E>>;
  toObject<K extends ObjectKey, V>(fn: ElementFunction<T, S, Answer<M, readonly [K, V]>>): Result<M, ObjectOf<K, V>>;
  toObject(fn?: unknown): unknown {
    const callback = toOptionalCallback(this, 'toObject', fn);
    return finish(this, !callback && givesGroups(this[PLAN]) ? new GroupsToObject() : new ToObject(callback, 'pairs'));
  }

  /**
   * Alias of `toObject`.
   *
   * @example
   * seq(['a']).zip([1]).toH() // => { a: 1 }
   */
  declare toH: this['toObject'];

  /**
   * Calls `fn(element, memo)` on each element, and returns `memo`. Each group gets its own copy, as in `reduce`.
   *
   * @example
   * seq([1, 2]).eachWithObject(new Map<number, number>(), (n, squares) => squares.set(n, n * n)).get(2) // => 4
   */
  eachWithObject<A>(
    memo: A,
    fn: S extends true ? (...args: [...Parts<T>, memo: A]) => unknown : (value: T, memo: A) => unknown,
  ): Result<M, A> {
    const visit = checkFunction('eachWithObject', fn, 'The object comes before the function.');
    const { splat } = this[PLAN];
    const given = (own: unknown, value: unknown): unknown =>
      splat ? visit(...partsOf(value), own) : visit(value, own);
    const callback = callbackOf('eachWithObject', given, 'fold');
    return finish(this, each('eachWithObject', callback, toInitial(this, memo)));
  }

  /**
   * The elements that pass `predicate`, and those that fail it. A type guard narrows both.
   *
   * @example
   * range(1, 5).partition((n) => n % 2 === 0) // => [[2, 4], [1, 3, 5]]
   */
  partition<U extends T>(predicate: Guard<T, S, U>): Result<M, [U[], Exclude<T, U>[]]>;
  partition(predicate: ElementFunction<T, S>): Result<M, [T[], T[]]>;
  partition(predicate: unknown): unknown {
    const test = toPredicate(this, 'partition', predicate);
    return finish(this, partition(test));
  }

  /**
   * The elements as one string, with `separator` between them. The default separator is `''`, not the comma of
   * `Array#join`. Nested arrays are joined too, and `null` and `undefined` become empty.
   *
   * @example
   * seq([1, [2, 3], null]).join('-') // => '1-2-3-'
   */
  join(separator?: string): Result<M, string> {
    if (separator !== undefined && typeof separator !== 'string') {
      refuse('join', 'a string as separator', separator, 'To join two tables, use innerJoin.');
    }
    return finish(this, new Collect('join', (values) => join(values, separator ?? '')));
  }
}
