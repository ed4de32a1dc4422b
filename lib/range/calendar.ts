import { datesLike, type Notation } from '../calendar/dates';
import { daysLeftOut, isRealDay, later, midnight, parseDay, type Day } from '../calendar/days';
import { checkUnits, DATE_UNITS, monthsAndDaysOf } from '../calendar/span';
import { checkOptions, refuse } from '../errors/arguments';
import { isDate } from '../protocol/kinds';
import type { Ends } from './ends';
import type { Progression } from './progression';

/** A step by the calendar: whole numbers of one sign, not all 0. Negative ones step backwards. */
export interface CalendarStep {
  /**
   * The years in a step.
   *
   * @defaultValue `0`
   */
  years?: number;
  /**
   * The months in a step.
   *
   * @defaultValue `0`
   */
  months?: number;
  /**
   * The weeks in a step, of seven days each.
   *
   * @defaultValue `0`
   */
  weeks?: number;
  /**
   * The days in a step.
   *
   * @defaultValue `0`
   */
  days?: number;
}

export type StepOptions = {
  /**
   * Dates keep their time of day in UTC, and not their local time.
   *
   * @defaultValue `false`
   */
  utc?: boolean;
};

/** A month that exists, perhaps a day from 01 to 31 after it, and perhaps a time after that. */
const DAY_LIKE = /^(\d{4}-(?:0[1-9]|1[0-2]))(?:(-(?:0[1-9]|[12]\d|3[01]))([T ]\d.*)?)?$/;

/** A range of days or of months, between ends that exist. */
export interface CalendarEnds extends Ends {
  readonly unit: 'days' | 'months';
}

/**
 * Reads a range whose ends look like days, such as `'2024-04-31'`, or like months. It gives the ends of the real days or
 * months that the range covers.
 */
export function calendarEndsOf({ begin, end, excludeEnd }: Ends): CalendarEnds | undefined {
  const [first, last] = [begin, end].map((text) => (typeof text === 'string' ? DAY_LIKE.exec(text) : null));
  if (first ? first[3] !== undefined || (end !== null && !last) : begin !== null || !last) return undefined;
  const unit = (first ?? last)![2] === undefined ? 'months' : 'days';
  if (last && unit === 'days' && last[2] === undefined) return undefined;
  const realEnd = last && (unit === 'months' ? last[1] : nearestDay(last[1] + last[2], 0));
  const realBegin = first && nearestDay(first[0], 1);
  return { unit, begin: realBegin, end: realEnd, excludeEnd: excludeEnd && realEnd === end };
}

/** A day that exists as it is. For one past the end of its month, the last day of that month or, with 1, the next day. */
function nearestDay(text: string, daysAfter: 0 | 1): string {
  const moved = midnight(later(parseDay(text)!, 0, daysAfter));
  return isRealDay(text) ? text : moved.toISOString().slice(0, 'YYYY-MM-DD'.length);
}

/**
 * The k-th element is the begin plus k steps. Months are added first, and a day past the month's end becomes its last
 * day.
 */
export function calendar(ends: Ends, step: object, options: unknown): Progression {
  const { months, days } = toMonthsAndDays(step);
  const { utc = false } = checkOptions<StepOptions>('step', options, { utc: 'boolean' });
  const { begin, end, excludeEnd } = ends;
  const sign = Math.sign(months + days);
  const notation = !isDate(begin) ? texts(ends, days) : datesLike(begin, utc);
  const dayAfter = (steps: number): Day => later(notation.begin, steps * months, steps * days);
  function valueAfter(steps: number): Date | string | undefined {
    // When the clocks go back, one local time stands for two instants. Copying the begin keeps the right one.
    return steps === 0 && isDate(begin) ? new Date(begin.getTime()) : notation.on(dayAfter(steps));
  }
  function isWithin(steps: number): boolean {
    const value = valueAfter(steps);
    if (value === undefined) return false;
    const [low, high] = sign > 0 ? [value, end!] : [end!, value];
    return excludeEnd ? low < high : low <= high;
  }
  const stepCount = end === null ? Infinity : countWhile(isWithin);
  const gaps = isDate(begin) && !utc ? gapsIn(ends, sign, dayAfter).filter((steps) => steps < stepCount) : [];
  const size = stepCount - gaps.length;
  function at(position: number): unknown {
    const steps = gaps.reduce((count, gap) => (count >= gap ? count + 1 : count), position);
    return valueAfter(steps) ?? refuse('step', 'a position that the calendar reaches', position, '', RangeError);
  }
  return { size, at, fromEnd: (position) => at(size - 1 - position) };
}

/** The step counts, in ascending order, that land on a day which the local time zone skipped. */
function gapsIn({ begin, end }: Ends, sign: number, dayAfter: (steps: number) => Day): number[] {
  const times = [Number(begin), end === null ? sign * Infinity : Number(end)];
  const timeAfter = (steps: number): number => midnight(dayAfter(steps)).getTime();
  const gaps = daysLeftOut(Math.min(...times), Math.max(...times)).flatMap((time) => {
    const steps = countWhile((count) => sign * timeAfter(count) < sign * time);
    return timeAfter(steps) === time ? [steps] : [];
  });
  return gaps.sort((a, b) => a - b);
}

function toMonthsAndDays(step: object): { months: number; days: number } {
  const units = checkUnits('step', step, DATE_UNITS);
  if (new Set(Object.values(units).map(Math.sign)).size !== 1) {
    refuse('step', 'years, months, weeks or days of one sign, and not all 0', step, '', RangeError);
  }
  return monthsAndDaysOf(units);
}

function texts({ begin, end }: Ends, days: number): Notation {
  const first = readDay(begin);
  const { length } = begin as string;
  if (end !== null) {
    readDay(end);
    if ((end as string).length !== length) refuse('step', `the end to have the form of '${begin as string}'`, end);
  }
  if (days !== 0 && length === 'YYYY-MM'.length) {
    refuse('step', 'days as the ends of a step in days or weeks', begin, "Write them as '2024-01-01'.");
  }
  return {
    begin: first,
    on(day) {
      const date = midnight(day);
      const year = date.getUTCFullYear();
      return year >= 0 && year <= 9999 ? date.toISOString().slice(0, length) : undefined;
    },
  };
}

function readDay(text: unknown): Day {
  const day = parseDay(text);
  if (!day) return refuse('step', "the ends of a calendar to be Dates, or such as '2024-01-31' or '2024-01'", text);
  return isRealDay(text) ? day : refuse('step', 'a day that exists', text, '', RangeError);
}

/**
 * Counts how many of 0, 1, 2… pass a test, in logarithmic time. Once the test fails, it must fail for all larger
 * numbers.
 */
function countWhile(passes: (position: number) => boolean): number {
  let low = 0;
  let high = 0;
  for (; passes(high); high = 2 * high + 1) low = high + 1;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
