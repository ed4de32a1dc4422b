import { checkCount } from '../../errors/arguments';
import type { Missing } from '../../keys/order';
import { resized, sameExtent, type Stage } from '../../protocol/stage';
import { count } from '../../reducers/arithmetic';
import { choices, countChoices, shuffle, transpose } from '../../reducers/arrange';
import { collect } from '../../reducers/collect';
import { rank, type Ranking } from '../../reducers/rank';
import { gather, group } from '../../stages/fold';
import { itself, toKey, toRandom } from '../callbacks';
import { pass, Pipeline, PLAN, produce } from '../pipeline';
import { toRanking } from '../rankings';
import type {
  Chain,
  Comparator,
  Kept,
  Key,
  KeyOf,
  MissingOptions,
  Mode,
  RandomOptions,
  Rankable,
  RankKey,
} from '../types';

/** Stages that read all of their input before they yield. */
export abstract class Arranging<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * The elements in ascending order, or in that of `compare`. Stable. If only the first or last few are used, it keeps
   * only those.
   *
   * @example
   * seq([10, 9, 1]).sort().toArray() // => [1, 9, 10]
   * seq([1, 9, 10]).sort((a, b) => b - a).toArray() // => [10, 9, 1]
   */
  sort(compare: Comparator<T>, options?: MissingOptions): Chain<M, T, S>;
  sort<X extends Missing = never>(this: Pipeline<Rankable<X>>, options?: MissingOptions<X>): Chain<M, Kept<T, X>, S>;
  sort(...args: unknown[]): unknown {
    return pass(this, sort(toRanking('sort', 1, args, false, false, false)));
  }

  /**
   * The elements in ascending order of their keys. Stable. If only the first or last few are used, it keeps only those.
   *
   * @example
   * seq(['abc', 'd', 'ef']).sortBy('length').toArray() // => ['d', 'ef', 'abc']
   * seq(['a', 'bb', 'cc']).sortBy((word) => [desc(word.length), word]).first(2) // => ['bb', 'cc']
   */
  sortBy<X extends Missing = never>(key: RankKey<T, S, X>, options?: MissingOptions<X>): Chain<M, T, S>;
  sortBy(...args: unknown[]): unknown {
    return pass(this, sort(toRanking('sortBy', 1, args, true, false, this[PLAN].splat)));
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
      gather('shuffle', () => collect((values) => shuffle(values, random)), { extent: sameExtent }),
    );
  }

  /**
   * `[key, elements]` pairs, in first-seen order. Arrays and Dates are equal by value. To keep a result for each group
   * and not its elements, use `per`.
   *
   * @example
   * seq([1, 2, 3]).groupBy((n) => n % 2).toArray() // => [[1, [1, 3]], [0, [2]]]
   */
  groupBy<K extends Key<T, S>>(key: K): Chain<M, [KeyOf<T, K>, T[]]> {
    return produce(this, group('groupBy', toKey(this, 'groupBy', key), collect));
  }

  /**
   * `[element, count]` pairs, in first-seen order.
   *
   * @example
   * seq(['a', 'b', 'a']).tally().toObject() // => { a: 2, b: 1 }
   */
  tally(): Chain<M, [T, number]> {
    return produce(this, group('tally', itself, count));
  }

  /**
   * `[key, count]` pairs, in first-seen order.
   *
   * @example
   * seq(['a', 'bb', 'c']).tallyBy('length').toArray() // => [[1, 2], [2, 1]]
   */
  tallyBy<K extends Key<T, S>>(key: K): Chain<M, [KeyOf<T, K>, number]> {
    return produce(this, group('tallyBy', toKey(this, 'tallyBy', key), count));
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
    return produce(
      this,
      gather('transpose', () => collect(transpose)),
    );
  }
}

function sort(ranking: Ranking): Stage {
  const { method } = ranking;
  return gather(method, () => rank({ ...ranking, n: Infinity }), {
    extent: ranking.missing === 'skip' ? undefined : sameExtent,
    select: (n, fromEnd) =>
      gather(method, () => rank({ ...ranking, n, fromEnd }), { detail: `top-n, ${fromEnd ? 'last' : 'first'} ${n}` }),
  });
}

/** @internal */
export function reverse(name: string): Stage {
  return gather(name, () => collect((values) => values.reverse()), { extent: sameExtent, picks: { reverse: true } });
}

function choose(name: string, n: number | undefined, ordered: boolean): Stage {
  return gather(name, () => collect((values) => choices(values, n ?? values.length, ordered)), {
    detail: n,
    extent: resized((size) => countChoices(size, n ?? size, ordered)),
  });
}
