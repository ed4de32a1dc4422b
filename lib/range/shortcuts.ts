import { isRealDay } from '../calendar/days';
import { planOf } from '../engine/plan';
import { madeSource } from '../engine/sources';
import { checkCount, refuse } from '../errors/arguments';
import { refuseEndless } from '../errors/limits';
import { Picks } from '../positions/picks';
import { collectFirst } from '../reducers/collect';
import { MAX, MIN, MINMAX } from '../seq/arguments/ranking-methods';
import { startsWithCount, toRanking, toTopRanking } from '../seq/arguments/rankings';
import { Arranging } from '../seq/methods/arranging';
import { top } from '../seq/methods/extremes';
import { Reducing } from '../seq/methods/reducing';
import { Searching } from '../seq/methods/searching';
import { Summarising } from '../seq/methods/summarising';
import { TopRanking } from '../seq/methods/top-ranking';
import { finish, PLAN } from '../seq/pipeline';
import { fromPlan, type Seq } from '../seq/seq';
import { calendarEndsOf } from './calendar';
import { covers, formatEnds, isVoid, type Ends } from './ends';
import { checkWalkable, countable, downwards, wholeNumbers } from './sources';

type Self = Ends & Seq<unknown>;

/**
 * Calls the built-in version of a method, even if a user has replaced it. A shortcut may call only the method of its
 * own name, since the plugin may have removed the others.
 */
function plain<Module extends object>(
  module: { prototype: Module },
  name: keyof Module,
  self: unknown,
  args: unknown[],
): unknown {
  return Reflect.apply(module.prototype[name] as () => unknown, self, args);
}

function seqOf(values: unknown[]): Seq<unknown> {
  return fromPlan(planOf(madeSource('range', () => values)));
}

function lastValues(self: Self, method: string, n: number): Seq<unknown> {
  const descending = downwards(self);
  if (descending) return seqOf(finish<unknown[]>(fromPlan(planOf(descending)), collectFirst(method, n)).reverse());
  checkWalkable(method, self);
  const last = self[PLAN].source.pick?.(new Picks('last', n), method);
  return last ? fromPlan(planOf(last)) : self;
}

/** The ends of a range, or for one such as `'2024-04-01'` to `'2024-04-31'`, the days in it that exist. */
function realEndsOf(self: Self): Ends {
  return calendarEndsOf(self) ?? self;
}

function least(self: Self, method: string): unknown {
  return isVoid(realEndsOf(self)) ? undefined : beginOf(self, method);
}

function beginOf(self: Self, method: string): unknown {
  if (self.begin === null) checkWalkable(method, self);
  return realEndsOf(self).begin;
}

export function greatest(self: Self, method: string): unknown {
  const ends = realEndsOf(self);
  const { end, excludeEnd } = ends;
  if (end === null) refuseEndless(method);
  if (excludeEnd && typeof end === 'string' && ends === self) return top(self, MAX, undefined, undefined, undefined);
  if (isVoid(ends)) return undefined;
  if (!excludeEnd) return end;
  if (downwards(self)) return typeof end === 'bigint' ? end - 1n : Number(end) - 1;
  checkWalkable(method, self);
  if (typeof end === 'number' && !Number.isInteger(end)) refuse(method, 'an excluded end to be a whole number', end);
  return countable(self)!.fromEnd(0);
}

function extreme(self: Self, method: 'min' | 'max', args: [unknown, unknown, unknown]): unknown {
  const ranker = method === 'min' ? MIN : MAX;
  const counted = startsWithCount(ranker, args[0], args[1]);
  const { n, comparator, collator } = toTopRanking(self, ranker, ...args);
  if (comparator || (collator && typeof self.begin === 'string')) return top(self, ranker, ...args);
  if (!counted) return method === 'max' ? greatest(self, method) : least(self, method);
  if (method === 'max') return top(lastValues(self, method, n), ranker, ...args);
  const head = finish<unknown[]>(self, collectFirst('first', n, undefined));
  // Strings come in `succ` order, which differs from that of `<`. Ruby's `min(n)` keeps the `succ` order.
  return typeof self.begin === 'string' ? head : top(seqOf(head), ranker, ...args);
}

/** The methods of `Seq` that a range computes from its ends, as Ruby's ranges do. They take their types from `Seq`. */
export class Shortcuts {
  min(this: Self, first?: unknown, second?: unknown, third?: unknown): unknown {
    return extreme(this, 'min', [first, second, third]);
  }

  max(this: Self, first?: unknown, second?: unknown, third?: unknown): unknown {
    return extreme(this, 'max', [first, second, third]);
  }

  minmax(this: Self, compare?: unknown, options?: unknown): unknown {
    const { comparator, collator } = toRanking(this, MINMAX, 1, compare, options);
    if (comparator || (collator && typeof this.begin === 'string')) {
      return plain(TopRanking, 'minmax', this, [compare, options]);
    }
    return [least(this, 'minmax'), greatest(this, 'minmax')];
  }

  first(this: Self, n?: number): unknown {
    return n === undefined ? beginOf(this, 'first') : plain(Reducing, 'first', this, [n]);
  }

  last(this: Self, n?: number): unknown {
    if (n === undefined) return realEndsOf(this).end ?? refuseEndless('last');
    return plain(Reducing, 'last', lastValues(this, 'last', checkCount('last', n)), [n]);
  }

  reverse(this: Self): unknown {
    const descending = downwards(this);
    return descending ? fromPlan(planOf(descending)) : plain(Arranging, 'reverse', this, []);
  }

  count(this: Self, wanted?: unknown): unknown {
    if (arguments.length > 0) return plain(Reducing, 'count', this, [wanted]);
    if (this.begin === null || this.end === null) return Infinity;
    return wholeNumbers(this)?.size ?? plain(Reducing, 'count', this, []);
  }

  sum(this: Self, key?: unknown, options?: unknown): unknown {
    const values = key === undefined && options === undefined ? wholeNumbers(this) : undefined;
    return values && values.size < Infinity ? values.sum!() : plain(Summarising, 'sum', this, [key, options]);
  }

  includes(this: Self, value?: unknown): unknown {
    const { begin, end } = this;
    if (arguments.length === 0) return plain(Searching, 'includes', this, []);
    if (typeof (begin ?? end) !== 'string') return covers(this, value);
    const days = calendarEndsOf(this);
    if (days) return isRealDay(value) && value.length === String(days.begin ?? days.end).length && covers(this, value);
    if (begin === null || end === null) {
      throw new TypeError(`includes: cannot search the open range of strings ${formatEnds(this)}. Use cover.`);
    }
    return plain(Searching, 'includes', this, [value]);
  }
}
