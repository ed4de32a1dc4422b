import { refuse } from '../../errors/arguments';
import type { Callback, AnswerKind } from '../../protocol/callback';
import type { Reducer } from '../../protocol/reducer';
import { collectFirst } from '../../reducers/collect';
import { Search, type Hit } from '../../reducers/search';
import { toEquals, toPredicate } from '../arguments/callbacks';
import { toPattern, toSought } from '../arguments/patterns';
import { finish, Pipeline } from '../pipeline';
import type { ElementFunction, Guard, Mode, Present, Result, Settled, Sought } from '../types/chain';
import type { Pattern } from '../types/patterns';
import { findLast } from './find-last';

/**
 * Terminals that stop as soon as they have their answer.
 *
 * @cost It reads no more than it needs, and holds no elements.
 */
export abstract class Searching<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * The first element that passes `predicate`, or `undefined`.
   *
   * @example
   * range(1, null).find((n) => n * n > 50) // => 8
   */
  find<U extends T>(predicate: Guard<T, S, U>): Result<M, U | undefined>;
  find(predicate: ElementFunction<T, S>): Result<M, T | undefined>;
  find(predicate: unknown): unknown {
    return finish(
      this,
      firstHit('find', toPredicate(this, 'find', predicate), (hit) => hit?.[0]),
    );
  }

  /**
   * Alias of `find`.
   *
   * @example
   * seq([1, 2]).detect((n) => n > 1) // => 2
   */
  declare detect: this['find'];

  /**
   * The last element that passes `predicate`, or `undefined`. An array or a range is searched from its end; any other
   * source, or one with stages, is read through.
   *
   * @example
   * seq([1, 2, 3, 4, 5]).findLast((n) => n % 2 === 0) // => 4
   */
  findLast<U extends T>(predicate: Guard<T, S, U>): Result<M, U | undefined>;
  findLast(predicate: ElementFunction<T, S>): Result<M, T | undefined>;
  findLast(predicate: unknown): unknown {
    return findLast(this, toPredicate(this, 'findLast', predicate));
  }

  /**
   * The index of the first element that passes a predicate or equals a value. If there is none it returns `undefined`,
   * not the -1 of `Array#findIndex`, so test the result with `!== undefined`.
   *
   * @example
   * seq(['a', 'b']).findIndex('b') // => 1
   * seq([1, 2]).findIndex((n) => n > 5) // => undefined
   */
  findIndex(predicate: ElementFunction<T, S>): Result<M, number | undefined>;
  findIndex(value: Sought<T>): Result<M, number | undefined>;
  findIndex(wanted: unknown): unknown {
    checkGiven('findIndex', arguments.length);
    const reducer = firstHit('findIndex', toSought(this, 'findIndex', wanted), (hit) => hit?.[2]);
    // An index counts from the start of a window, so it cannot be found for each element alone.
    return finish(this, Object.assign(reducer, { merge: undefined }));
  }

  /**
   * The first `[element, fn(element)]` whose value is not `null`, `undefined` or `false`.
   *
   * @example
   * seq(['a', 'b7']).findWithValue((text) => /\d/.exec(text)?.[0]) // => ['b7', '7']
   */
  findWithValue<U>(fn: ElementFunction<T, S, U>): Result<M, [T, Present<Settled<M, U>>] | undefined> {
    const test = toPredicate(this, 'findWithValue', fn);
    return finish(
      this,
      firstHit('findWithValue', test, (hit) => hit?.slice(0, 2), 'present'),
    );
  }

  /**
   * Whether an element equals `value`. Arrays and Dates are equal by value.
   *
   * Instances such as dayjs, Temporal or `Decimal` are compared by identity here. To compare them by value, use
   * `any((day) => day.equals(value))`.
   *
   * @example
   * seq([[1, 2], [3, 4]]).includes([3, 4]) // => true
   */
  includes(value: Sought<T>): Result<M, boolean> {
    checkGiven('includes', arguments.length);
    return finish(this, firstHit('includes', toEquals('includes', value), Boolean));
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
   * Whether every element passes a predicate, or matches a pattern as in `grep`. With no argument, it tests whether
   * every element is truthy.
   *
   * @example
   * seq([2, 4]).all((n) => n % 2 === 0) // => true
   */
  all(pattern?: Pattern<T, S>): Result<M, boolean> {
    return quantify(this, 'all', pattern, arguments.length, (test) => firstHit('all', test, not, 'falsy'));
  }

  /**
   * Alias of `all`.
   *
   * @example
   * seq([1, 0]).every() // => false
   */
  declare every: this['all'];

  /**
   * Whether some element passes a predicate, or matches a pattern as in `grep`. With no argument, it tests whether some
   * element is truthy.
   *
   * @example
   * seq(['ab', 'cd']).any(/d/) // => true
   */
  any(pattern?: Pattern<T, S>): Result<M, boolean> {
    return quantify(this, 'any', pattern, arguments.length, (test) => firstHit('any', test, Boolean));
  }

  /**
   * Alias of `any`.
   *
   * @example
   * seq([1, 2]).some((n) => n > 2) // => false
   */
  declare some: this['any'];

  /**
   * Whether no element passes a predicate, or matches a pattern as in `grep`. With no argument, it tests whether no
   * element is truthy.
   *
   * @example
   * seq([1, 2]).none(range(5, 9)) // => true
   */
  none(pattern?: Pattern<T, S>): Result<M, boolean> {
    return quantify(this, 'none', pattern, arguments.length, (test) => firstHit('none', test, not));
  }

  /**
   * Whether exactly one element passes a predicate, or matches a pattern as in `grep`. With no argument, it counts the
   * truthy elements.
   *
   * @example
   * seq([1, 2, 3]).one((n) => n > 2) // => true
   */
  one(pattern?: Pattern<T, S>): Result<M, boolean> {
    return quantify(
      this,
      'one',
      pattern,
      arguments.length,
      (test) => new Search('one', test, 2, (hits) => hits.length === 1),
    );
  }

  /**
   * Whether there are no elements. It reads at most one.
   *
   * @example
   * seq([undefined]).isEmpty() // => false
   */
  isEmpty(): Result<M, boolean> {
    return finish(
      this,
      collectFirst('isEmpty', 1, (values) => values.length === 0),
    );
  }
}

function not(value: unknown): boolean {
  return !value;
}

function checkGiven(method: string, given: number): void {
  if (given === 0) refuse(method, 'something to look for', undefined);
}

/** With no argument given, the test is each element's own truth. */
function quantify<R>(
  self: Pipeline<unknown>,
  method: string,
  pattern: unknown,
  given: number,
  make: (test?: Callback) => Reducer,
): R {
  if (given === 0) return finish(self, make());
  // `Boolean` is a class to `grep`, but `every(Boolean)` means truthiness to any JavaScript reader.
  return finish(
    self,
    make(pattern === Boolean ? toSought(self, method, pattern) : toPattern(self, method, pattern, 1)),
  );
}

function firstHit(
  method: string,
  test: Callback | undefined,
  result: (hit: Hit | undefined) => unknown,
  actsOn?: AnswerKind,
): Reducer {
  return new Search(method, test, 1, (hits) => result(hits[0]), actsOn);
}
