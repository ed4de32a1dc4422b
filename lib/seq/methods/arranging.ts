import { checkCount } from '../../errors/arguments';
import type { Missing } from '../../keys/order';
import { Picks } from '../../positions/picks';
import type { Stage } from '../../protocol/stage';
import { resized, sameExtent } from '../../protocol/traits';
import { Counting } from '../../reducers/arithmetic';
import { choices, countChoices, shuffle, transpose } from '../../reducers/arrange';
import { Collect } from '../../reducers/collect';
import { latest } from '../../reducers/fold';
import { Gathering } from '../../stages/gathering';
import { Grouping } from '../../stages/grouping';
import { sort } from '../../stages/sort';
import { itself, toRandom } from '../arguments/callbacks';
import { toRanking, type Ranker } from '../arguments/rankings';
import { toGroupKey, toComparedKey } from '../arguments/several-keys';
import { pass, Pipeline, produce } from '../pipeline';
import type { Chain, Mode } from '../types/chain';
import type { CheckComparator, CheckElements, CheckKey, CheckName } from '../types/compile-errors';
import type { ComparedKey, Kept, KeyOf, RankKey, Rankable, Written } from '../types/keys';
import type { ByKey, Comparator, MissingOptions, OrderOption, RandomOptions } from '../types/options';

const SORT: Ranker = { name: 'sort', sign: 1, by: 'comparator' };
const SORT_BY: Ranker = { name: 'sortBy', sign: 1, by: 'key' };

/**
 * Stages that read all of their input before they yield.
 *
 * @cost It holds all of its input.
 */
export abstract class Arranging<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * The elements in ascending order, or in the order of `compare`. Unlike `Array#sort`, it orders numbers by value and
   * leaves the source unchanged. Equal elements keep their order. If only the first or last few are used, only those
   * are held in memory.
   *
   * @example
   * seq([10, 9, 1]).sort().toArray() // => [1, 9, 10]
   * seq([1, 9, 10]).sort((a, b) => b - a).toArray() // => [10, 9, 1]
   */
  sort<const Given = never>(
    compare: Comparator<T> | CheckComparator<T, Given, 'sort'>,
    options?: MissingOptions,
  ): Chain<M, T, S>;
  sort<X extends Missing = never>(
    this: Pipeline<Rankable<X>> | CheckElements<T, X, 'sort'>,
    options?: MissingOptions<X>,
  ): Chain<M, Kept<T, X>, S>;
  sort(compare?: unknown, options?: unknown): unknown {
    return pass(this, sort(toRanking(this, SORT, Infinity, compare, options)));
  }

  /**
   * The elements in ascending order of their keys. Elements with equal keys keep their order. If only the first or last
   * few are used, only those are held in memory.
   *
   * @example
   * seq(['abc', 'd', 'ef']).sortBy('length').toArray() // => ['d', 'ef', 'abc']
   * seq(['10', '9']).sortBy(String, { compare: (a, b) => Number(a) - Number(b) }).toArray() // => ['9', '10']
   * seq(['a', 'cc', 'bb']).sortBy([desc('length'), (word) => word]).first(2) // => ['bb', 'cc']
   */
  sortBy<X extends Missing = never, K extends Written = never, O extends OrderOption = never>(
    key: RankKey<T, S, X, O> | CheckKey<T, K, X, O>,
    options?: ByKey<MissingOptions<X>, T, K, O>,
  ): Chain<M, T, S> {
    return pass(this, sort(toRanking(this, SORT_BY, Infinity, key, options)));
  }

  /**
   * The elements, last first.
   *
   * @example
   * seq([1, 2, 3]).reverse().toArray() // => [3, 2, 1]
   */
  reverse(): Chain<M, T, S> {
    return pass(this, reverse('reverse'));
  }

  /**
   * The elements in a random order, new for each run.
   *
   * @example
   * seq([1, 2, 3]).shuffle({ random: () => 0 }).toArray() // => [2, 3, 1]
   */
  shuffle(options?: RandomOptions): Chain<M, T, S> {
    const random = toRandom('shuffle', options);
    return pass(
      this,
      new Gathering(new Collect('shuffle', (values) => shuffle(values, random)), {
        extent: sameExtent,
        makesArray: true,
      }),
    );
  }

  /**
   * One `[key, elements]` pair for each distinct key, in order of first appearance. End with `toObject()` or `toMap()`
   * for a container. To compute a result for each group without holding its elements, use `per`.
   *
   * @example
   * seq([1, 2, 3]).groupBy((n) => n % 2).toArray() // => [[1, [1, 3]], [0, [2]]]
   */
  groupBy<Name extends keyof T, const Given = never>(name: Name | CheckName<T, Given>): Chain<M, [T[Name], T[]]>;
  groupBy<K extends ComparedKey<T, S>, const Given = never>(key: K | CheckName<T, Given>): Chain<M, [KeyOf<T, K>, T[]]>;
  groupBy(key: unknown): unknown {
    return produce(this, new Grouping('groupBy', toGroupKey(this, 'groupBy', key), new Collect('groupBy')));
  }

  /**
   * One `[key, element]` pair for each distinct key, in order of first appearance. Where elements share a key, the last
   * one wins. It holds one element for each key.
   *
   * @example
   * seq(['a', 'bb', 'c']).indexBy('length').toMap() // => new Map([[1, 'c'], [2, 'bb']])
   */
  indexBy<Name extends keyof T, const Given = never>(name: Name | CheckName<T, Given>): Chain<M, [T[Name], T]>;
  indexBy<K extends ComparedKey<T, S>, const Given = never>(key: K | CheckName<T, Given>): Chain<M, [KeyOf<T, K>, T]>;
  indexBy(key: unknown): unknown {
    return produce(this, new Grouping('indexBy', toComparedKey(this, 'indexBy', key), latest('indexBy')));
  }

  /**
   * Alias of `indexBy`.
   *
   * @example
   * seq([{ id: 'a' }]).keyBy('id').toObject() // => { a: { id: 'a' } }
   */
  declare keyBy: this['indexBy'];

  /**
   * Counts how often each element occurs, as `[element, count]` pairs in order of first appearance. It holds one count
   * for each key.
   *
   * @example
   * seq(['a', 'b', 'a']).tally().toObject() // => { a: 2, b: 1 }
   */
  tally(): Chain<M, [T, number]> {
    return produce(this, new Grouping('tally', itself, new Counting('tally')));
  }

  /**
   * Counts how often each key occurs, as `[key, count]` pairs in order of first appearance. It holds one count for each
   * key.
   *
   * @example
   * seq(['a', 'bb', 'c']).tallyBy('length').toArray() // => [[1, 2], [2, 1]]
   */
  tallyBy<Name extends keyof T, const Given = never>(name: Name | CheckName<T, Given>): Chain<M, [T[Name], number]>;
  tallyBy<K extends ComparedKey<T, S>, const Given = never>(
    key: K | CheckName<T, Given>,
  ): Chain<M, [KeyOf<T, K>, number]>;
  tallyBy(key: unknown): unknown {
    return produce(this, new Grouping('tallyBy', toGroupKey(this, 'tallyBy', key), new Counting('tallyBy')));
  }

  /**
   * Every choice of `n` elements, each in source order. They are made one at a time.
   *
   * @example
   * seq([1, 2, 3]).combination(2).toArray() // => [[1, 2], [1, 3], [2, 3]]
   */
  combination(n: number): Chain<M, T[]> {
    return produce(this, choose('combination', checkCount('combination', n), false));
  }

  /**
   * Every arrangement of `n` elements, or of all. They are made one at a time.
   *
   * @example
   * seq([1, 2, 3]).permutation(2).first(3) // => [[1, 2], [1, 3], [2, 1]]
   */
  permutation(n?: number): Chain<M, T[]> {
    return produce(this, choose('permutation', n === undefined ? n : checkCount('permutation', n), true));
  }

  /**
   * The columns of a sequence of rows. Rows of unequal length throw `SizeError`.
   *
   * @example
   * seq([[1, 2], [3, 4]]).transpose().toArray() // => [[1, 3], [2, 4]]
   */
  transpose<E>(this: Pipeline<readonly E[]>): Chain<M, E[]> {
    return produce(this, new Gathering(new Collect('transpose', transpose)));
  }
}

/** @internal */
export function reverse(name: string): Stage {
  const reducer = Object.assign(new Collect(name, (values) => values.reverse()), { picks: new Picks('reverse') });
  return new Gathering(reducer, { extent: sameExtent });
}

function choose(name: string, n: number | undefined, ordered: boolean): Stage {
  const reducer = new Collect(name, (values) => choices(values, n ?? values.length, ordered));
  const extent: Stage['extent'] = (input) => resized(input, (size) => countChoices(size, n ?? size, ordered));
  return new Gathering(reducer, { extent, detail: n });
}
