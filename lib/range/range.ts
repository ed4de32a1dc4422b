import { planOf } from '../engine/plan';
import { checkFunction, refuse } from '../errors/arguments';
import { equal } from '../keys/equality';
import { prunable } from '../protocol/prunable';
import { MATCHES } from '../seq/arguments/patterns';
import { include, subclasses } from '../seq/mixins/include';
import { fromPlan, Seq, syncExecutor } from '../seq/seq';
import type { CheckFlag, Seen } from '../seq/types/compile-errors';
import { bsearch } from './bsearch';
import type { CalendarStep, StepOptions } from './calendar';
import { checkEndpoints, copied, covers, coversRange, formatEnds, overlaps, type Endpoint, type Ends } from './ends';
import { greatest, Shortcuts } from './shortcuts';
import { rangeSource, stepSource, wholeNumbers } from './sources';

/** The code behind the larger methods. It is kept outside the class so that the plugin can remove what is unused. */
const WORK = prunable({ step: stepSource, cover: greatest, bsearch }, 'rubyseq:seq');

/**
 * The values between two ends, as in Ruby. `min`, `max`, `minmax`, `first`, `last`, `size`, `count`, `sum` and
 * `includes` answer from the ends, without walking. Make one with {@link range}.
 *
 * @example
 * range(1, 1e15).max(2) // => [1e15, 1e15 - 1]
 */
export class Range<out T extends Endpoint = number> extends Seq<T> {
  // This is not a `#` field, because a proxy, such as a reactive store's, could not read one.
  private readonly '@ends': Ends<T>;

  constructor(begin: T | null, end: T | null, excludeEnd = false) {
    checkEndpoints(begin, end, excludeEnd);
    const ends = { begin: copied(begin), end: copied(end), excludeEnd };
    super(...([planOf(rangeSource(ends)), syncExecutor] as never));
    this['@ends'] = ends;
  }

  /**
   * The begin, or `null` if it is open.
   *
   * @example
   * range(1, 5).begin // => 1
   */
  get begin(): T | null {
    return copied(this['@ends'].begin);
  }

  /**
   * The end, or `null` if it is open.
   *
   * @example
   * range(1, null).end // => null
   */
  get end(): T | null {
    return copied(this['@ends'].end);
  }

  /**
   * Whether the end is left out, as with Ruby's `...`.
   *
   * @example
   * range(1, 5, true).excludeEnd // => true
   */
  get excludeEnd(): boolean {
    return this['@ends'].excludeEnd;
  }

  /**
   * The arguments that make this range: both ends, and the flag if the end is excluded. With `true` the flag is always
   * there, with `false` never.
   *
   * @call bounds(withFlag?) → [begin, end, excludeEnd?]
   *
   * @example
   * range(1, 300).bounds() // => [1, 300]
   * range(1, 2, true).bounds() // => [1, 2, true]
   * range(null, 300).bounds(true) // => [null, 300, false]
   */
  bounds(withFlag: true): [begin: T | null, end: T | null, excludeEnd: boolean];
  bounds(withFlag: false): [begin: T | null, end: T | null];
  bounds(withFlag?: boolean): [begin: T | null, end: T | null, excludeEnd?: boolean];
  bounds(withFlag?: boolean): unknown {
    if (withFlag !== undefined && typeof withFlag !== 'boolean') refuse('bounds', 'true, false or nothing', withFlag);
    return (withFlag ?? this.excludeEnd) ? [this.begin, this.end, this.excludeEnd] : [this.begin, this.end];
  }

  /**
   * Steps by the calendar, over Dates or over days and months such as `'2024-01-31'` and `'2024-01'`. Months are added
   * before days, and the 31st becomes the last day of a shorter month. Negative numbers step backwards. Dates keep
   * their local time of day, or with `utc` their time in UTC. The step may be a `Temporal.Duration` of those units.
   *
   * @example
   * range('2024-01-31', '2024-03-31').step({ months: 1 }).toArray() // => ['2024-01-31', '2024-02-29', '2024-03-31']
   */
  step(this: Range<string | Date>, step: CalendarStep | number, options?: StepOptions): Seq<T>;
  /**
   * Every `n`-th value. For Dates, `n` is in milliseconds. A negative `n` counts down. Fractions follow Ruby's rule, so
   * rounding errors do not add up.
   *
   * @example
   * range(0, 1).step(0.25).toArray() // => [0, 0.25, 0.5, 0.75, 1]
   * range(10, 1).step(-3).toArray() // => [10, 7, 4, 1]
   */
  step(n: number | bigint): Seq<T>;
  step(step: unknown, options?: unknown): unknown {
    return fromPlan(planOf(WORK.step(this['@ends'], step, options)));
  }

  /**
   * Whether a value, or all of another range, lies between the ends. O(1).
   *
   * @example
   * range('a', 'z').cover('mm') // => true
   * range(1, 5).cover(range(2, 6)) // => false
   */
  cover(value: T | Range<T>): boolean {
    if (!isRange(value)) return covers(this['@ends'], value);
    const walkable = typeof value.begin === 'string' || (wholeNumbers(value) && Number.isInteger(Number(value.end)));
    return coversRange(this['@ends'], value, () => (walkable ? WORK.cover(value, 'cover') : undefined));
  }

  /**
   * Whether some value lies in both ranges. O(1).
   *
   * @example
   * range(1, 5).overlap(range(5, 9)) // => true
   * range(1, 5, true).overlap(range(5, 9)) // => false
   */
  overlap(other: Range<T>): boolean {
    return isRange(other) ? overlaps(this['@ends'], other) : refuse('overlap', 'a Range', other);
  }

  /**
   * Binary search. If `test` returns booleans, the least value for which it is true. If it returns numbers (positive
   * for "look higher"), a value for which it is 0. `undefined` if there is none.
   *
   * @example
   * range(0, null).bsearch((n) => n * n >= 1000) // => 32
   */
  bsearch(test: (value: T) => boolean | number | bigint | null | undefined): T | undefined {
    return WORK.bsearch(this['@ends'], checkFunction('bsearch', test)) as T | undefined;
  }

  /**
   * Whether `other` is a range with the same ends and the same `excludeEnd`.
   *
   * @example
   * range(1, 2).equals(range(1, 3, true)) // => false
   */
  equals(other: unknown): boolean {
    return isRange(other) && equal('equals', Object.values(this['@ends']), Object.values(other['@ends']));
  }

  /**
   * The range as Ruby writes it.
   *
   * @example
   * `${range(1, 300)} ${range(1, null, true)}` // => '1..300 1...'
   */
  override toString(): string {
    return formatEnds(this['@ends']);
  }

  /** @internal */
  [MATCHES](value: unknown): boolean {
    return covers(this['@ends'], value);
  }
}

include(Range, prunable([Shortcuts], 'rubyseq:seq'));
subclasses.push(Range);

/** Unlike `instanceof`, this also recognises a range from another copy of the library. */
function isRange(value: unknown): value is Range<Endpoint> {
  return typeof value === 'object' && value !== null && MATCHES in value;
}

/**
 * The values from `begin` to `end`, which is included unless `excludeEnd`. Ends are numbers, bigints, strings or Dates;
 * `null` is an open end.
 *
 * @example
 * range(1, 4).toArray() // => [1, 2, 3, 4]
 * range('az', 'bc', true).toArray() // => ['az', 'ba', 'bb']
 * range('2024-02-28', '2024-03-01').toArray() // => ['2024-02-28', '2024-02-29', '2024-03-01']
 */
export function range(begin: number | null, end: number | null, excludeEnd?: boolean): Range<number>;
export function range(begin: bigint | null, end: bigint | null, excludeEnd?: boolean): Range<bigint>;
export function range(begin: string | null, end: string | null, excludeEnd?: boolean): Range<string>;
export function range(begin: Date | null, end: Date | null, excludeEnd?: boolean): Range<Date>;
export function range<T extends Endpoint, Third = never>(
  begin: T | null,
  end: NoInfer<T> | null | CheckFlag<Third>,
  excludeEnd?: boolean | Seen<Third>,
): Range<T>;
export function range(begin: Endpoint | null, end: Endpoint | null, excludeEnd?: boolean): unknown {
  return new Range(begin, end, excludeEnd);
}
