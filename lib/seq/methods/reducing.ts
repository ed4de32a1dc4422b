import { checkCount, checkFunction, isOptions, refuseNumber } from '../../errors/arguments';
import { NOTHING } from '../../protocol/nothing';
import { Counting } from '../../reducers/arithmetic';
import { collectFirst, collectLast, firstOf, TO_ARRAY } from '../../reducers/collect';
import { fold, lastOne } from '../../reducers/fold';
import { Sampling } from '../../reducers/sample';
import { dropLast } from '../../stages/drop-last';
import { Drop } from '../../stages/take-drop';
import { toFold, toInitial, toKey, toRandom } from '../arguments/callbacks';
import { toSought } from '../arguments/patterns';
import { finish, pass, Pipeline } from '../pipeline';
import type { Absent, ElementFunction, Fold, Mode, Result, Sought } from '../types/chain';
import type { Key } from '../types/keys';
import type { RandomOptions } from '../types/options';

/**
 * Terminals that reduce the elements to one, or to a few.
 *
 * @cost It holds nothing but its result.
 */
export abstract class Reducing<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * The elements, in a new array.
   *
   * @example
   * seq(new Set([1, 2])).toArray() // => [1, 2]
   */
  toArray(): Result<M, T[]> {
    return finish(this, TO_ARRAY);
  }

  /**
   * Folds the elements into one value, starting from `initial` or else from the first element. With no elements and no
   * `initial`, it returns `undefined`. After `per`, each group starts from its own copy of `initial` if that is plain
   * data. For an instance of a class, use `fold`.
   *
   * @example
   * seq([2, 3, 4]).reduce((product, n) => product * n) // => 24
   * seq(['a', 'b']).reduce((text, letter) => letter + text, '!') // => 'ba!'
   */
  reduce<E>(this: Pipeline<E>, fn: Fold<NoInfer<E>, NoInfer<E>, S, M>): Result<M, E | Absent<M>>;
  reduce<A>(fn: Fold<A, T, S, M>, initial: A): Result<M, A>;
  reduce(fn: unknown, initial?: unknown): unknown {
    const callback = toFold(this, 'reduce', fn);
    const first = arguments.length > 1 ? initial : NOTHING;
    return finish(this, fold('reduce', callback, toInitial(this, first)));
  }

  /**
   * Alias of `reduce`.
   *
   * @example
   * range(1, 4).inject((a, b) => a + b) // => 10
   */
  declare inject: this['reduce'];

  /**
   * Like `reduce`, from a state that `start()` makes anew for each run and each group.
   *
   * @example
   * seq(['a', 'b', 'a']).fold(() => new Set<string>(), (seen, letter) => seen.add(letter)).size // => 2
   */
  fold<A>(start: () => A, fn: Fold<A, T, S, M>): Result<M, A> {
    const makeState = checkFunction('fold', start, 'Write () => initial, or use reduce(fn, initial).');
    return finish(this, fold('fold', toFold(this, 'fold', fn), makeState));
  }

  /**
   * How many elements there are, or pass a predicate, or equal a value.
   *
   * @example
   * seq([1, 2, 2]).count() // => 3
   * seq([1, 2, 2]).count(2) // => 2
   * seq([1, 2, 2]).count((n) => n < 2) // => 1
   */
  count(predicate?: ElementFunction<T, S>): Result<M, number>;
  count(value: Sought<T>): Result<M, number>;
  count(wanted?: unknown): unknown {
    return finish(this, new Counting('count', arguments.length === 0 ? undefined : toSought(this, 'count', wanted)));
  }

  /**
   * The first element, or an array of the first `n`. It reads no further than that.
   *
   * @example
   * range(1, null).map((n) => n * n).first(3) // => [1, 4, 9]
   * seq([]).first() // => undefined
   */
  first(): Result<M, T | Absent<M>>;
  first(n: number): Result<M, T[]>;
  first(n?: number): unknown {
    const first = n === undefined ? 1 : checkCount('first', n);
    return finish(this, collectFirst('first', first, n === undefined ? firstOf : undefined));
  }

  /**
   * The last element, or an array of the last `n`. O(n) memory.
   *
   * @example
   * seq([1, 2, 3]).last() // => 3
   * seq([1, 2, 3]).last(2) // => [2, 3]
   */
  last(): Result<M, T | Absent<M>>;
  last(n: number): Result<M, T[]>;
  last(n?: number): unknown {
    return finish(this, n === undefined ? lastOne('last') : collectLast('last', checkCount('last', n)));
  }

  /**
   * The element at `index`, counted from the end if that is negative; or `undefined`. It does not walk an array or a
   * range.
   *
   * @example
   * seq(['a', 'b', 'c']).at(-1) // => 'c'
   * range(1, 1e15).at(1e12) // => 1e12 + 1
   */
  at(index: number): Result<M, T | undefined> {
    if (!Number.isInteger(index)) refuseNumber('at', 'a whole number', index);
    if (index >= 0) return finish(pass(this, new Drop(index)), collectFirst('at', 1, firstOf));
    return finish(pass(this, dropLast(-index - 1)), lastOne('at'));
  }

  /**
   * A random element, or `n` of them without replacement, in random order. One pass, O(n) memory.
   *
   * @example
   * range(1, 1000).sample(3).length // => 3
   * seq(['only']).sample() // => 'only'
   */
  sample(options?: RandomOptions): Result<M, T | Absent<M>>;
  sample(n: number, options?: RandomOptions): Result<M, T[]>;
  sample(n?: unknown, options?: unknown): unknown {
    const one = n === undefined || isOptions(n);
    const size = one ? 1 : checkCount('sample', n);
    const random = toRandom('sample', one ? (n ?? options) : options);
    return finish(this, new Sampling('sample', size, random, undefined, one ? firstOf : undefined));
  }

  /**
   * `n` elements drawn without replacement, each draw in proportion to `weight`. A weight of 0 is never drawn.
   * One pass, O(n) memory.
   *
   * @example
   * seq(['', 'a', '']).wsample(2, 'length') // => ['a']
   */
  wsample(n: number, weight: Key<T, S, number>, options?: RandomOptions): Result<M, T[]> {
    checkCount('wsample', n);
    const key = toKey(this, 'wsample', weight);
    const random = toRandom('wsample', options);
    return finish(this, new Sampling('wsample', n, random, key));
  }
}
