import { CHECKED_LATER, checkOptions } from '../../errors/arguments';
import type { Missing } from '../../keys/order';
import type { Callback } from '../../protocol/callback';
import { isAsyncIterable, isIterable, isPlainObject } from '../../protocol/kinds';
import { asOfJoin, type AsOfSettings } from '../../stages/as-of-join';
import { fullJoin } from '../../stages/full-join';
import { GROUP_JOIN, INNER_JOIN, Join, LEFT_JOIN, type JoinKind, type OtherSide } from '../../stages/join';
import { mergeSorted } from '../../stages/merge-sorted';
import { semiJoin } from '../../stages/semi-join';
import { toRanking, type Ranker } from '../arguments/rankings';
import { toComparedKey, toOrderedKey } from '../arguments/several-keys';
import { refuseSurplus } from '../mixins/arity';
import { pass, Pipeline, produce, toSources } from '../pipeline';
import type { Chain, Mode } from '../types/chain';
import type { CheckKey, CheckName, Seen } from '../types/compile-errors';
import type { AnyKey, RankKey, Rankable, Written } from '../types/keys';
import type { ByKey, CompareOptions, MissingOptions, OrderOption } from '../types/options';
import type { Input, Item } from '../types/sources';

/** A key that both sides have. */
type SharedKey<T, S extends boolean, O> = AnyKey<T | O, S>;

type AsOfOption = 'per' | 'compare';

interface AsOfOptions<T, S extends boolean> {
  /**
   * A key that both sides have, such as a stock's symbol. Only elements that agree in it match.
   *
   * @defaultValue none
   */
  per?: AnyKey<T, S>;
}

/**
 * Stages that match or interleave the elements of several sequences by a key.
 *
 * @cost It holds `other`, and streams these elements.
 */
export abstract class Joining<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * An `[element, match]` pair for each element of `other` that has an equal key. `other` is held in memory, and this
   * sequence is streamed, so start from the larger table. As in SQL, a `null` or `undefined` key matches nothing.
   *
   * To join several tables without nesting pairs, add `rows('line', 'order')` after the first join, and
   * `rows(null, 'customer')` after each later one.
   *
   * @example
   * seq([{ id: 1 }, { id: 2 }]).innerJoin([{ of: 2 }], 'id', 'of').toArray() // => [[{ id: 2 }, { of: 2 }]]
   */
  innerJoin<O extends Input<M>, const Given = never, const OtherGiven = never>(
    other: O,
    key: AnyKey<T, S> | CheckName<T, Given>,
    otherKey: AnyKey<Item<M, O>, false> | CheckName<Item<M, O>, OtherGiven>,
  ): Chain<M, [T, Item<M, O>]>;
  innerJoin<O extends Input<M>, const Given = never>(
    other: O,
    key: SharedKey<T, S, Item<M, O>> | CheckName<T | Item<M, O>, Given>,
  ): Chain<M, [T, Item<M, O>]>;
  innerJoin(other: unknown, key: unknown, otherKey?: unknown): unknown {
    return join(this, INNER_JOIN, other, key, otherKey);
  }

  /**
   * Like `innerJoin`, and `[element, undefined]` for an element with no match. To keep several joins flat, add `rows`
   * after each, as `innerJoin` shows.
   *
   * @example
   * seq(['a', 'bb']).leftJoin(['cc'], 'length').toArray() // => [['a', undefined], ['bb', 'cc']]
   */
  leftJoin<O extends Input<M>, const Given = never, const OtherGiven = never>(
    other: O,
    key: AnyKey<T, S> | CheckName<T, Given>,
    otherKey: AnyKey<Item<M, O>, false> | CheckName<Item<M, O>, OtherGiven>,
  ): Chain<M, [T, Item<M, O> | undefined]>;
  leftJoin<O extends Input<M>, const Given = never>(
    other: O,
    key: SharedKey<T, S, Item<M, O>> | CheckName<T | Item<M, O>, Given>,
  ): Chain<M, [T, Item<M, O> | undefined]>;
  leftJoin(other: unknown, key: unknown, otherKey?: unknown): unknown {
    return join(this, LEFT_JOIN, other, key, otherKey);
  }

  /**
   * Like `leftJoin`, and then `[undefined, match]` for each element of `other` that matched nothing. To keep several
   * joins flat, add `rows` after each, as `innerJoin` shows.
   *
   * @example
   * seq(['a']).fullJoin(['bb'], 'length').toArray() // => [['a', undefined], [undefined, 'bb']]
   */
  fullJoin<O extends Input<M>, const Given = never, const OtherGiven = never>(
    other: O,
    key: AnyKey<T, S> | CheckName<T, Given>,
    otherKey: AnyKey<Item<M, O>, false> | CheckName<Item<M, O>, OtherGiven>,
  ): Chain<M, [T, Item<M, O> | undefined] | [undefined, Item<M, O>]>;
  fullJoin<O extends Input<M>, const Given = never>(
    other: O,
    key: SharedKey<T, S, Item<M, O>> | CheckName<T | Item<M, O>, Given>,
  ): Chain<M, [T, Item<M, O> | undefined] | [undefined, Item<M, O>]>;
  fullJoin(other: unknown, key: unknown, otherKey?: unknown): unknown {
    return produce(this, fullJoin(...toSides(this, 'fullJoin', other, key, otherKey)));
  }

  /**
   * `[element, matches]` for each element, with a new array of the elements of `other` that have an equal key. To
   * keep several joins flat, add `rows` after each, as `innerJoin` shows.
   *
   * @example
   * seq(['a', 'bb']).groupJoin(['cc', 'dd'], 'length').toArray() // => [['a', []], ['bb', ['cc', 'dd']]]
   */
  groupJoin<O extends Input<M>, const Given = never, const OtherGiven = never>(
    other: O,
    key: AnyKey<T, S> | CheckName<T, Given>,
    otherKey: AnyKey<Item<M, O>, false> | CheckName<Item<M, O>, OtherGiven>,
  ): Chain<M, [T, Item<M, O>[]]>;
  groupJoin<O extends Input<M>, const Given = never>(
    other: O,
    key: SharedKey<T, S, Item<M, O>> | CheckName<T | Item<M, O>, Given>,
  ): Chain<M, [T, Item<M, O>[]]>;
  groupJoin(other: unknown, key: unknown, otherKey?: unknown): unknown {
    return join(this, GROUP_JOIN, other, key, otherKey);
  }

  /**
   * The elements that have at least one match in `other`, as with SQL's `EXISTS`. Only the keys of `other` are held in
   * memory.
   *
   * @example
   * seq(['a', 'bb', 'a']).semiJoin(['c', 'd'], 'length').toArray() // => ['a', 'a']
   */
  semiJoin<O extends Input<M>, const Given = never, const OtherGiven = never>(
    other: O,
    key: AnyKey<T, S> | CheckName<T, Given>,
    otherKey: AnyKey<Item<M, O>, false> | CheckName<Item<M, O>, OtherGiven>,
  ): Chain<M, T, S>;
  semiJoin<O extends Input<M>, const Given = never>(
    other: O,
    key: SharedKey<T, S, Item<M, O>> | CheckName<T | Item<M, O>, Given>,
  ): Chain<M, T, S>;
  semiJoin(other: unknown, key: unknown, otherKey?: unknown): unknown {
    return pass(this, semiJoin('semiJoin', ...toSides(this, 'semiJoin', other, key, otherKey)));
  }

  /**
   * The elements that have no match in `other`, as with SQL's `NOT EXISTS`. An element whose key is missing has no
   * match, and so stays. Only the keys of `other` are held in memory.
   *
   * @example
   * seq([{ id: 1 }, { id: 2 }]).antiJoin([{ of: 2 }], 'id', 'of').toArray() // => [{ id: 1 }]
   */
  antiJoin<O extends Input<M>, const Given = never, const OtherGiven = never>(
    other: O,
    key: AnyKey<T, S> | CheckName<T, Given>,
    otherKey: AnyKey<Item<M, O>, false> | CheckName<Item<M, O>, OtherGiven>,
  ): Chain<M, T, S>;
  antiJoin<O extends Input<M>, const Given = never>(
    other: O,
    key: SharedKey<T, S, Item<M, O>> | CheckName<T | Item<M, O>, Given>,
  ): Chain<M, T, S>;
  antiJoin(other: unknown, key: unknown, otherKey?: unknown): unknown {
    return pass(this, semiJoin('antiJoin', ...toSides(this, 'antiJoin', other, key, otherKey)));
  }

  /**
   * `[element, match]` for each element, where the match is the latest element of `other` at that time: the one with the
   * largest key that is not above the element's, or `undefined`. Of equals, the last wins. Neither side need be sorted.
   * With `per`, only elements that agree in that key match. It holds `other`, and streams these elements.
   *
   * `desc(key)` finds the next element in time. A `null` or `undefined` key matches nothing.
   *
   * @example
   * seq([{ at: 5 }]).asOfJoin([{ at: 1 }, { at: 4 }, { at: 6 }], 'at').toArray() // => [[{ at: 5 }, { at: 4 }]]
   */
  asOfJoin<
    O extends Input<M>,
    const Given = never,
    const OtherGiven = never,
    K extends Written = never,
    Named extends AsOfOption = never,
  >(
    other: O,
    key: RankKey<T, S, 'skip', Named> | CheckName<T, Given> | Seen<K>,
    otherKey: RankKey<Item<M, O>, false, 'skip', Named> | CheckName<Item<M, O>, OtherGiven>,
    options?: ByKey<AsOfOptions<T | Item<M, O>, S>, T, K, Named>,
  ): Chain<M, [T, Item<M, O> | undefined]>;
  asOfJoin<O extends Input<M>, const Given = never, K extends Written = never, Named extends AsOfOption = never>(
    other: O,
    key: RankKey<T | Item<M, O>, S, 'skip', Named> | CheckName<T | Item<M, O>, Given> | Seen<K>,
    options?: ByKey<AsOfOptions<T | Item<M, O>, S>, T | Item<M, O>, K, Named>,
  ): Chain<M, [T, Item<M, O> | undefined]>;
  asOfJoin(other: unknown, key: unknown, third?: unknown, fourth?: unknown): unknown {
    const method = 'asOfJoin';
    const endsAtThird = isPlainObject(third);
    if (endsAtThird && fourth !== undefined) refuseSurplus(method, 3, fourth);
    const [otherKey, options] = endsAtThird ? [undefined, third] : [third, fourth];
    const [source] = toSources(this, method, [other]);
    const own = toOrderedKey(this, method, key);
    const others = otherKey === undefined ? own : toOrderedKey(undefined, method, otherKey);
    const { per, compare } = checkOptions<AsOfSettings>(method, options, { per: CHECKED_LATER, compare: 'function' });
    const settings = { per: per === undefined ? per : toComparedKey(this, method, per), compare };
    return produce(this, asOfJoin(source, own, others, settings));
  }

  /**
   * Merges sorted sequences into one. It holds one element of each. Of equals, the earlier sequence's comes first. An
   * element out of order is a `RangeError`.
   *
   * @example
   * seq([1, 4]).mergeSorted([2, 3], range(5, null)).first(5) // => [1, 2, 3, 4, 5]
   */
  mergeSorted<Others extends Input<M, Rankable<never>>[]>(
    this: Pipeline<Rankable<never>>,
    ...others: Others
  ): Chain<M, T | Item<M, Others[number]>, S>;
  mergeSorted<Others extends Input<M>[], X extends Missing = never>(
    this: Pipeline<Rankable<X>>,
    ...args: [...others: Others, options: MissingOptions<X>]
  ): Chain<M, Merged<T | Item<M, Others[number]>, X>, S>;
  mergeSorted<Others extends Input<M>[], X extends Missing = never>(
    ...args: [...others: Others, options: MissingOptions<X> & Required<CompareOptions<NonNullable<T>>>]
  ): Chain<M, Merged<T | Item<M, Others[number]>, X>, S>;
  mergeSorted(...args: unknown[]): unknown {
    return merge(this, { name: 'mergeSorted', sign: 1, by: 'comparator' }, args);
  }

  /**
   * Like `mergeSorted`, for sequences that are sorted by a key. `desc` in the key merges descending ones. It holds one
   * element of each sequence.
   *
   * @example
   * seq(['ccc', 'a']).mergeSortedBy(['bb'], desc('length')).toArray() // => ['ccc', 'bb', 'a']
   */
  mergeSortedBy<Others extends Input<M>[]>(
    ...args: [...others: Others, key: NoInfer<RankKey<T | Item<M, Others[number]>, S, never>>]
  ): Chain<M, T | Item<M, Others[number]>, S>;
  mergeSortedBy<
    Others extends Input<M>[],
    X extends Missing = never,
    K extends Written = never,
    O extends OrderOption = never,
  >(
    ...args: [
      ...others: Others,
      key: NoInfer<RankKey<T | Item<M, Others[number]>, S, X, O>> | CheckKey<T, K, X, O>,
      options: ByKey<MissingOptions<X>, T, K, O>,
    ]
  ): Chain<M, T | Item<M, Others[number]>, S>;
  mergeSortedBy(...args: unknown[]): unknown {
    return merge(this, { name: 'mergeSortedBy', sign: 1, by: 'key' }, args);
  }
}

type Merged<E, X> = [X] extends [never] ? E : [X] extends ['skip'] ? NonNullable<E> : E;
type Self = Pipeline<unknown>;

/** The key of a join's own side, and its other side. */
function toSides(self: Self, method: string, other: unknown, key: unknown, otherKey: unknown): [Callback, OtherSide] {
  const [source] = toSources(self, method, [other]);
  const own = toComparedKey(self, method, key);
  return [own, { source, key: otherKey === undefined ? own : toComparedKey(undefined, method, otherKey) }];
}

function join(self: Self, kind: JoinKind, other: unknown, key: unknown, otherKey: unknown): unknown {
  return produce(self, new Join(kind, ...toSides(self, kind.name, other, key, otherKey)));
}

function merge(self: Self, ranker: Ranker, args: unknown[]): unknown {
  const last = args.at(-1);
  const isSequence = isIterable(last) || isAsyncIterable(last) || 'getReader' in Object(last);
  const endsInOptions = last === undefined || (isPlainObject(last) && !isSequence);
  const options = endsInOptions ? args.pop() : undefined;
  const ranking = toRanking(self, ranker, Infinity, ranker.by === 'key' ? args.pop() : undefined, options);
  return pass(self, mergeSorted(toSources(self, ranker.name, args), ranking));
}
