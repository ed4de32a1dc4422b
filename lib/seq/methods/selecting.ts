import { checkCount, checkOptions, refuseNumber } from '../../errors/arguments';
import { valueCallback, type Callback } from '../../protocol/callback';
import { dropLast } from '../../stages/drop-last';
import { Filtering, Mapping } from '../../stages/elementwise';
import { uniq } from '../../stages/sets';
import { slice } from '../../stages/slice';
import { Drop, DropWhile, Take, TakeWhile } from '../../stages/take-drop';
import { itself, toCallback, toPredicate } from '../arguments/callbacks';
import { toPattern } from '../arguments/patterns';
import { toComparedKey } from '../arguments/several-keys';
import { pass, Pipeline, produce } from '../pipeline';
import type { Anything, Chain, ElementFunction, Guard, Mode, Present, Settled } from '../types/chain';
import type { CheckName } from '../types/compile-errors';
import type { AnyKey } from '../types/keys';
import type { Matched, Pattern } from '../types/patterns';

type TakeWhileOptions<Inclusive extends boolean = boolean> = {
  /**
   * Also gives the first element that fails.
   *
   * @defaultValue `false`
   */
  inclusive?: Inclusive;
};

/**
 * Stages that keep some elements and drop the others.
 *
 * @cost It is lazy, and holds no elements.
 */
export abstract class Selecting<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * The elements that pass `predicate`. A type guard narrows them.
   *
   * @example
   * seq([1, 2, 3, 4]).filter((n) => n % 2 === 0).toArray() // => [2, 4]
   */
  filter<U extends T>(predicate: Guard<T, S, U>): Chain<M, U, S>;
  filter(predicate: BooleanConstructor): Chain<M, Present<T>, S>;
  filter(predicate: ElementFunction<T, S>): Chain<M, T, S>;
  filter(predicate: unknown): unknown {
    return pass(this, new Filtering('filter', toPredicate(this, 'filter', predicate), 'truthy'));
  }

  /**
   * Alias of `filter`.
   *
   * @example
   * seq([1, 2, 3]).select((n) => n > 1).toArray() // => [2, 3]
   */
  declare select: this['filter'];

  /**
   * Alias of `filter`.
   *
   * @example
   * seq([1, 2, 3]).findAll((n) => n < 3).toArray() // => [1, 2]
   */
  declare findAll: this['filter'];

  /**
   * The elements that fail `predicate`.
   *
   * @example
   * seq([1, 2, 3, 4]).reject((n) => n % 2 === 0).toArray() // => [1, 3]
   */
  reject<U extends T>(predicate: Guard<T, S, U>): Chain<M, Exclude<T, U>, S>;
  reject(predicate: ElementFunction<T, S>): Chain<M, T, S>;
  reject(predicate: unknown): unknown {
    return pass(this, new Filtering('reject', toPredicate(this, 'reject', predicate), 'falsy'));
  }

  /**
   * Drops `null` and `undefined`. `0`, `''` and `false` stay.
   *
   * @example
   * seq([0, null, 1, undefined]).compact().toArray() // => [0, 1]
   */
  compact(): Chain<M, NonNullable<T>, S> {
    const isNullish = valueCallback((value) => value === null || value === undefined);
    return pass(this, new Filtering('compact', isNullish, 'falsy'));
  }

  /**
   * The elements that match a RegExp, a `Range`, a class, a predicate or a value; with `fn`, what it gives for them.
   *
   * @example
   * seq(['ab', 'cd', 1]).grep(/a/).toArray() // => ['ab']
   * seq([1, 'a', 5]).grep(Number, (n) => n + 1).toArray() // => [2, 6]
   * seq([1, 5, 9]).grep(range(2, 6)).toArray() // => [5]
   */
  grep<U extends T>(pattern: Guard<T, S, U>): Chain<M, U, S>;
  grep<P extends Pattern<T, S>>(pattern: P): Chain<M, Matched<T, P>, S>;
  grep<P extends Pattern<T, S>, U extends Anything>(
    pattern: P,
    fn: ElementFunction<Matched<T, P>, S, U>,
  ): Chain<M, Settled<M, U>>;
  grep(pattern: unknown, fn?: unknown): unknown {
    return grep(this, 'grep', toPattern(this, 'grep', pattern, arguments.length), fn);
  }

  /**
   * The elements that do not match a pattern; with `fn`, what it gives for them.
   *
   * @example
   * seq(['ab', 'cd']).grepV(/a/).toArray() // => ['cd']
   */
  grepV(pattern: Pattern<T, S>): Chain<M, T, S>;
  grepV<U extends Anything>(pattern: Pattern<T, S>, fn: ElementFunction<T, S, U>): Chain<M, Settled<M, U>>;
  grepV(pattern: unknown, fn?: unknown): unknown {
    return grep(this, 'grepV', toPattern(this, 'grepV', pattern, arguments.length), fn);
  }

  /**
   * The first element of each distinct value or key. Arrays and Dates are equal by value. Remembers every distinct key.
   *
   * @example
   * seq([[1, 2], [1, 2], [3]]).uniq().toArray() // => [[1, 2], [3]]
   * seq(['a', 'bb', 'c']).uniq('length').toArray() // => ['a', 'bb']
   */
  uniq<const Given = never>(key?: AnyKey<T, S> | CheckName<T, Given>): Chain<M, T, S> {
    return pass(this, uniq(key === undefined ? itself : toComparedKey(this, 'uniq', key)));
  }

  /**
   * Alias of `uniq`.
   *
   * @example
   * seq([1, -1, 2]).uniqBy(Math.abs).toArray() // => [1, 2]
   */
  declare uniqBy: this['uniq'];

  /**
   * The first `n` elements. It reads no further than that, and then closes the source.
   *
   * @example
   * range(1, null).take(3).toArray() // => [1, 2, 3]
   */
  take(n: number): Chain<M, T, S> {
    return pass(this, new Take(checkCount('take', n)));
  }

  /**
   * The elements before the first that fails `predicate`; with `inclusive`, that one too.
   *
   * @example
   * seq([1, 2, 9, 1]).takeWhile((n) => n < 5).toArray() // => [1, 2]
   * seq([1, 2, 9, 1]).takeWhile((n) => n < 5, { inclusive: true }).toArray() // => [1, 2, 9]
   */
  takeWhile<U extends T>(predicate: Guard<T, S, U>, options?: TakeWhileOptions<false>): Chain<M, U, S>;
  takeWhile(predicate: ElementFunction<T, S>, options?: TakeWhileOptions): Chain<M, T, S>;
  takeWhile(predicate: unknown, options?: unknown): unknown {
    const test = toPredicate(this, 'takeWhile', predicate);
    const { inclusive } = checkOptions<TakeWhileOptions>('takeWhile', options, { inclusive: 'boolean' });
    return pass(this, new TakeWhile(test, inclusive ? 'inclusive' : 'exclusive'));
  }

  /**
   * All but the first `n` elements.
   *
   * @example
   * seq([1, 2, 3]).drop(2).toArray() // => [3]
   */
  drop(n: number): Chain<M, T, S> {
    return pass(this, new Drop(checkCount('drop', n)));
  }

  /**
   * All but the last `n` elements. It holds `n`, and so reads that far ahead.
   *
   * @example
   * seq([1, 2, 3]).dropLast(1).toArray() // => [1, 2]
   */
  dropLast(n: number): Chain<M, T, S> {
    return pass(this, dropLast(checkCount('dropLast', n)));
  }

  /**
   * The elements from the index `start` up to, but not including, the index `end`, as with `Array#slice`. A negative index
   * counts from the end, and the stage then holds that many elements. Otherwise it reads no further than `end`.
   *
   * @example
   * range(1, null).slice(2, 4).toArray() // => [3, 4]
   * seq(['a', 'b', 'c']).slice(-2).toArray() // => ['b', 'c']
   */
  slice(start?: number, end?: number): Chain<M, T, S> {
    const stages = slice(toPosition(start, 0), toPosition(end, Infinity));
    return stages.reduce<Pipeline<unknown>>((chain, stage) => pass(chain, stage), this) as Chain<M, T, S>;
  }

  /**
   * Drops elements for as long as they pass `predicate`, and keeps all the rest.
   *
   * @example
   * seq([1, 2, 9, 1]).dropWhile((n) => n < 5).toArray() // => [9, 1]
   */
  dropWhile(predicate: ElementFunction<T, S>): Chain<M, T, S> {
    return pass(this, new DropWhile(toPredicate(this, 'dropWhile', predicate)));
  }
}

function toPosition(position: unknown, fallback: number): number {
  if (position === undefined) return fallback;
  const isWhole = typeof position === 'number' && Math.floor(position) === position;
  return isWhole ? position : refuseNumber('slice', 'a whole number', position);
}

function grep(self: Pipeline<unknown>, method: 'grep' | 'grepV', test: Callback, fn: unknown): unknown {
  const kept = pass<Pipeline<unknown>>(self, new Filtering(method, test, method === 'grep' ? 'truthy' : 'falsy'));
  return fn === undefined ? kept : produce(kept, new Mapping('map', toCallback(self, method, fn)));
}
