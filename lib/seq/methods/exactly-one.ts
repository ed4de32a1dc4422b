import { extentOf } from '../../engine/plan';
import { checkCount, checkFunction } from '../../errors/arguments';
import { wrongSize } from '../../errors/size-error';
import { collectFirst } from '../../reducers/collect';
import { Filtering } from '../../stages/elementwise';
import { toPredicate } from '../arguments/callbacks';
import { finish, pass, Pipeline, PLAN } from '../pipeline';
import type { ElementFunction, Guard, Mode, Result, Settled } from '../types/chain';

/**
 * Terminals that expect a certain number of elements. None pulls more than one past it.
 *
 * @cost It stops as soon as it has the answer.
 */
export abstract class ExactlyOne<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * The only element, or the only one that passes `predicate`. Throws `SizeError` if there is none, or more than one.
   *
   * @example
   * seq([1, 2, 3]).single((n) => n > 2) // => 3
   * seq([1, 2, 3]).single() // throws SizeError: wrong collection size (actual 3, expected 1)
   */
  single<U extends T>(predicate: Guard<T, S, U>): Result<M, U>;
  single(predicate?: ElementFunction<T, S>): Result<M, T>;
  single(predicate?: unknown): unknown {
    return expect(this, 'single', 1, predicate, (values, fail) => (values.length === 1 ? values[0] : fail()));
  }

  /**
   * Alias of `single`.
   *
   * @example
   * seq({ a: 1 }).sole() // => ['a', 1]
   */
  declare sole: this['single'];

  /**
   * The only element. If there is none, or more than one, it returns `fallback()`.
   *
   * @example
   * seq(['EUR', 'USD']).singleOr(() => 'mixed') // => 'mixed'
   */
  singleOr<U>(fallback: () => U): Result<M, T | Settled<M, U>> {
    checkFunction('singleOr', fallback);
    return expect(this, 'singleOr', 1, undefined, (values) => (values.length === 1 ? values[0] : fallback()));
  }

  /**
   * The only element, or the only one that passes `predicate`. It is `undefined` if there is none, or more than one.
   *
   * @example
   * seq([1, 2]).singleOrUndefined() // => undefined
   */
  singleOrUndefined<U extends T>(predicate: Guard<T, S, U>): Result<M, U | undefined>;
  singleOrUndefined(predicate?: ElementFunction<T, S>): Result<M, T | undefined>;
  singleOrUndefined(predicate?: unknown): unknown {
    return expect(this, 'singleOrUndefined', 1, predicate, (values) => (values.length > 1 ? undefined : values[0]));
  }

  /**
   * The only element, or the only one that passes `predicate`, or `undefined` if there is none. Throws `SizeError` if
   * there is more than one.
   *
   * @example
   * seq([1, 2]).atMostOne((n) => n > 5) // => undefined
   * seq([1, 2]).atMostOne() // throws SizeError
   */
  atMostOne<U extends T>(predicate: Guard<T, S, U>): Result<M, U | undefined>;
  atMostOne(predicate?: ElementFunction<T, S>): Result<M, T | undefined>;
  atMostOne(predicate?: unknown): unknown {
    return expect(this, 'atMostOne', 1, predicate, (values, fail) => (values.length > 1 ? fail('0 or 1') : values[0]));
  }

  /**
   * `single()` or, with `n`, an array of exactly `n` elements. Throws `SizeError` for any other number.
   *
   * @example
   * seq([1, 2]).only(2) // => [1, 2]
   * range(1, null).only(2) // throws SizeError: wrong collection size (actual 3 or more, expected 2)
   */
  only(): Result<M, T>;
  only(n: number): Result<M, T[]>;
  only(n?: number): unknown {
    const expected = n === undefined ? 1 : checkCount('only', n);
    return expect(this, 'only', expected, undefined, (values, fail) => {
      if (values.length !== expected) fail();
      return n === undefined ? values[0] : values;
    });
  }
}

/** Reads up to `n + 1` matching elements, and gives what `decide` makes of them. */
function expect<R>(
  self: Pipeline<unknown>,
  method: string,
  n: number,
  predicate: unknown,
  decide: (values: unknown[], fail: (expected?: string) => never) => unknown,
): R {
  const test = predicate === undefined ? undefined : toPredicate(self, method, predicate);
  const matches = test ? pass<Pipeline<unknown>>(self, new Filtering(method, test, 'truthy')) : self;
  const judge = (values: unknown[]): unknown =>
    decide(values, (expected) => {
      const size = values.length > n ? (extentOf(matches[PLAN]).size ?? Infinity) : values.length;
      throw wrongSize(size < Infinity ? size : `${n + 1} or more`, expected ?? n);
    });
  return finish(matches, collectFirst(method, n + 1, judge));
}
