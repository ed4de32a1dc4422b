import type { UserFunction } from '../errors/arguments';
import { Order, SKIP, type Missing } from '../keys/order';
import type { Callback } from '../protocol/callback';
import type { Reducer } from '../protocol/reducer';
import { firstWins, Selection } from '../top-n/selection';

/**
 * A checked request to rank. Every sort, extreme and top n is one of these. To vary one, copy it and change only fields
 * that it has: V8 is slow to add a field to a spread copy.
 */
export interface Ranking {
  readonly method: string;
  /** 1 ranks the smallest first, -1 the largest. */
  readonly sign: number;
  readonly n: number;
  readonly key?: Callback;
  readonly comparator?: UserFunction;
  readonly missing?: Missing;
  readonly order?: 'rank' | 'ascending' | 'source';
  readonly ties?: 'first' | 'all';
  /** Keep `[element, key]` pairs. */
  readonly withValue?: boolean;
  /** Keep the last n of the order. */
  readonly fromEnd?: boolean;
}

/** Selects the top n, and gives what `finish` makes of them. */
export function rank(ranking: Ranking, finish = (top: unknown[]): unknown => top): Reducer<Selection> {
  const { n, sign, withValue } = ranking;
  const order = new Order(ranking.method, sign, ranking.missing, ranking.comparator);
  const quota = { n, order, direction: ranking.fromEnd ? -1 : 1, allTies: ranking.ties === 'all' };
  return {
    callback: ranking.key,
    start: () => new Selection(quota),
    step(selection, value, key, index) {
      const ordinal = order.read(key, index);
      if (ordinal !== SKIP) selection.offer(ordinal, withValue ? [value, key] : value);
      return selection;
    },
    // Nearly every element fails the bar, so that one comparison is all the loop does for it.
    inline(loop, at, selection, step) {
      const bar = loop.local('NaN');
      const [worse, better, unsign] = sign === quota.direction ? '><+' : '<>-';
      const admit =
        `if(typeof k==='number'&&k${better}${bar})${selection}.offer(k,${withValue ? '[v,k]' : 'v'});else ${step}` +
        `if(${loop.arg(order)}.numeric)${bar}=${unsign}${selection}.bar;`;
      return `if(!(typeof k==='number'&&k${worse}${firstWins(quota) ? '=' : ''}${bar})){${loop.rarely(at, admit)}}`;
    },
    done: n === 0 ? () => true : undefined,
    finish: (selection) =>
      finish(selection.result(ranking.order === 'source' ? 0 : ranking.order === 'ascending' ? 1 : sign)),
  };
}

export function firstOf(values: unknown[]): unknown {
  return values[0];
}

/** `[min, max]` in one pass, with each key computed once. */
export function rankBothEnds(ranking: Ranking): Reducer<Selection[]> {
  const min = rank({ ...ranking, sign: 1 }, firstOf);
  const max = rank({ ...ranking, sign: -1 }, firstOf);
  return {
    callback: ranking.key,
    start: () => [min.start(), max.start()],
    step(ends, value, key, index) {
      min.step(ends[0], value, key, index);
      max.step(ends[1], value, key, index);
      return ends;
    },
    finish: (ends) => [min.finish(ends[0]), max.finish(ends[1])],
  };
}
