import { refuse } from '../../errors/arguments';
import type { Callback as Test } from '../../protocol/callback';
import { collectFirst } from '../../reducers/collect';
import { search, type Hit } from '../../reducers/search';
import { isPresent } from '../../stages/transform';
import { toCallback, toEquals, toPattern, toValueOrPredicate } from '../callbacks';
import { finish, Pipeline } from '../pipeline';
import type { Callback, Guard, Mode, Pattern, Present, Result, Settled } from '../types';

/** Terminals that stop as soon as they have their answer. */
export abstract class Searching<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * The first element that passes `predicate`, or `undefined`.
   *
   * @example
   * range(1, null).find((n) => n * n > 50) // => 8
   */
  find<U extends T>(predicate: Guard<T, S, U>): Result<M, U | undefined>;
  find(predicate: Callback<T, S>): Result<M, T | undefined>;
  find(predicate: unknown): unknown {
    return firstHit(this, 'find', toCallback(this, 'find', predicate), (hit) => hit?.[0]);
  }

  /**
   * Alias of `find`.
   *
   * @example
   * seq([1, 2]).detect((n) => n > 1) // => 2
   */
  declare detect: this['find'];

  /**
   * The index of the first element that passes a predicate or equals a value, or `undefined`.
   *
   * @example
   * seq(['a', 'b']).findIndex('b') // => 1
   * seq([1, 2]).findIndex((n) => n > 5) // => undefined
   */
  findIndex(predicate: Callback<T, S>): Result<M, number | undefined>;
  findIndex(value: T): Result<M, number | undefined>;
  findIndex(...args: unknown[]): unknown {
    const test = toValueOrPredicate(this, 'findIndex', required('findIndex', args));
    return firstHit(this, 'findIndex', test, (hit) => hit?.[2]);
  }

  /**
   * The first `[element, fn(element)]` whose value is not `null`, `undefined` or `false`.
   *
   * @example
   * seq(['a', 'b7']).findWithValue((text) => /\d/.exec(text)?.[0]) // => ['b7', '7']
   */
  findWithValue<U>(fn: Callback<T, S, U>): Result<M, [T, Present<Settled<M, U>>] | undefined> {
    return firstHit(this, 'findWithValue', toCallback(this, 'findWithValue', fn), (hit) => hit?.slice(0, 2), isPresent);
  }

  /**
   * Whether an element equals `value`. Arrays and Dates are equal by value.
   *
   * @example
   * seq([[1, 2], [3, 4]]).includes([3, 4]) // => true
   */
  includes(value: T): Result<M, boolean>;
  includes(...args: unknown[]): unknown {
    return firstHit(this, 'includes', toEquals('includes', required('includes', args)), Boolean);
  }

  /**
   * Alias of `includes`.
   *
   * @example
   * seq([NaN]).member(NaN) // => true
   */
  declare member: this['includes'];

  /**
   * Alias of `includes`, as Ruby spells it.
   *
   * @example
   * seq([1]).include(2) // => false
   */
  declare include: this['includes'];

  /**
   * Whether every element matches a pattern, as in `grep`, or without one is truthy.
   *
   * @example
   * seq([2, 4]).all((n) => n % 2 === 0) // => true
   */
  all(pattern?: Pattern<T, S>): Result<M, boolean>;
  all(...args: unknown[]): unknown {
    return firstHit(this, 'all', toTest(this, 'all', args), not, not);
  }

  /**
   * Alias of `all`.
   *
   * @example
   * seq([1, 0]).every() // => false
   */
  declare every: this['all'];

  /**
   * Whether some element matches a pattern, as in `grep`, or without one is truthy.
   *
   * @example
   * seq(['ab', 'cd']).any(/d/) // => true
   */
  any(pattern?: Pattern<T, S>): Result<M, boolean>;
  any(...args: unknown[]): unknown {
    return firstHit(this, 'any', toTest(this, 'any', args), Boolean);
  }

  /**
   * Alias of `any`.
   *
   * @example
   * seq([1, 2]).some((n) => n > 2) // => false
   */
  declare some: this['any'];

  /**
   * Whether no element matches a pattern, as in `grep`, or without one is truthy.
   *
   * @example
   * seq([1, 2]).none(range(5, 9)) // => true
   */
  none(pattern?: Pattern<T, S>): Result<M, boolean>;
  none(...args: unknown[]): unknown {
    return firstHit(this, 'none', toTest(this, 'none', args), not);
  }

  /**
   * Whether exactly one element matches a pattern, as in `grep`, or without one is truthy.
   *
   * @example
   * seq([1, 2, 3]).one((n) => n > 2) // => true
   */
  one(pattern?: Pattern<T, S>): Result<M, boolean>;
  one(...args: unknown[]): unknown {
    const test = toTest(this, 'one', args);
    return finish(this, 'one', () => search(test, 2, (hits) => hits.length === 1));
  }

  /**
   * Whether there are no elements. It pulls at most one.
   *
   * @example
   * seq([undefined]).isEmpty() // => false
   */
  isEmpty(): Result<M, boolean> {
    return finish(this, 'isEmpty', () => collectFirst(1, (values) => values.length === 0));
  }
}

function not(value: unknown): boolean {
  return !value;
}

function required(method: string, args: unknown[]): unknown {
  return args.length > 0 ? args[0] : refuse(method, 'something to look for', undefined);
}

/** `Boolean` is a class to `grep`, but `every(Boolean)` means truthiness to any JavaScript reader. */
function toTest(self: Pipeline<unknown>, method: string, args: unknown[]): Test | undefined {
  if (args.length === 0) return undefined;
  return args[0] === Boolean ? toCallback(self, method, Boolean) : toPattern(self, method, args);
}

function firstHit<R>(
  self: Pipeline<unknown>,
  method: string,
  test: Test | undefined,
  result: (hit: Hit | undefined) => unknown,
  accepts?: (answer: unknown) => boolean,
): R {
  return finish(self, method, () => search(test, 1, ([hit]) => result(hit), accepts));
}
