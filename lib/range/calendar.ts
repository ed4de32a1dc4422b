import { checkOptions, refuse, refuseNumber, type OptionRules } from '../errors/arguments';
import { isDate } from '../protocol/kinds';
import type { Ends } from './ends';
import type { Progression } from './progression';

/** A step by the calendar: whole numbers from 0 up, not all 0. */
export interface CalendarStep {
  years?: number;
  months?: number;
  weeks?: number;
  days?: number;
}

/** A day in no zone. January is month 0. */
interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** How one kind of end is read, written and compared. */
interface Notation {
  readonly begin: Day;
  /** The element on a day, or `undefined` if that day is past all that it can write. */
  on(day: Day): Date | string | undefined;
}

const STEP_RULES: OptionRules = { years: 'number', months: 'number', weeks: 'number', days: 'number' };
const DAY_OR_MONTH = /^(\d{4})-(\d{2})(?:-(\d{2}))?$/;

/** The k-th element is the begin plus k steps, months first and held to the month's last day. */
export function calendar(ends: Ends, step: object, options: unknown): Progression {
  const { months, days } = toMonthsAndDays(step);
  const { utc = false } = checkOptions<{ utc?: boolean }>('step', options, { utc: 'boolean' });
  const { begin, end, excludeEnd } = ends;
  const notation = isDate(begin) ? dates(begin, utc) : texts(ends, days);
  function find(position: number): Date | string | undefined {
    // Where the clocks go back, a time of day comes twice, and only the begin itself says which is meant.
    if (position === 0 && isDate(begin)) return new Date(begin.getTime());
    return notation.on(later(notation.begin, position * months, position * days));
  }
  function isWithin(position: number): boolean {
    const value = find(position);
    return value !== undefined && (excludeEnd ? value < end! : value <= end!);
  }
  const size = end === null ? Infinity : countWhile(isWithin);
  const at = (position: number): unknown =>
    find(position) ?? refuse('step', 'a position that the calendar reaches', position, '', RangeError);
  return { size, at, fromEnd: (position) => at(size - 1 - position) };
}

function toMonthsAndDays(step: object): { months: number; days: number } {
  const { years = 0, months = 0, weeks = 0, days = 0 } = checkOptions<CalendarStep>('step', step, STEP_RULES);
  for (const [unit, count] of Object.entries({ years, months, weeks, days })) {
    if (!Number.isInteger(count) || count < 0) refuseNumber('step', `${unit} to be a whole number, 0 or more`, count);
  }
  if (years + months + weeks + days === 0) refuse('step', 'years, months, weeks or days above 0', step, '', RangeError);
  return { months: years * 12 + months, days: weeks * 7 + days };
}

/** Midnight in UTC. A month or a day out of range carries over, and a year below 100 is what it says. */
function midnight({ year, month, day }: Day): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  return date;
}

/** A day some months and then some days later. Its month and day may be out of range, and then carry over. */
function later({ year, month, day }: Day, months: number, days: number): Day {
  const lastDay = midnight({ year, month: month + months + 1, day: 0 }).getUTCDate();
  return { year, month: month + months, day: Math.min(day, lastDay) + days };
}

function dates(begin: Date, utc: boolean): Notation {
  return {
    begin: utc
      ? { year: begin.getUTCFullYear(), month: begin.getUTCMonth(), day: begin.getUTCDate() }
      : { year: begin.getFullYear(), month: begin.getMonth(), day: begin.getDate() },
    on({ year, month, day }) {
      const date = new Date(begin.getTime());
      const time = utc ? date.setUTCFullYear(year, month, day) : date.setFullYear(year, month, day);
      return Number.isNaN(time) ? undefined : date;
    },
  };
}

function texts({ begin, end }: Ends, days: number): Notation {
  const first = readDay(begin);
  const { length } = begin as string;
  if (end !== null) {
    readDay(end);
    if ((end as string).length !== length) refuse('step', `the end to have the form of '${begin as string}'`, end);
  }
  if (days > 0 && length === 'YYYY-MM'.length) {
    refuse('step', 'days as the ends of a step in days or weeks', begin, "Write them as '2024-01-01'.");
  }
  return {
    begin: first,
    on(day) {
      const date = midnight(day);
      return date.getUTCFullYear() <= 9999 ? date.toISOString().slice(0, length) : undefined;
    },
  };
}

function readDay(text: unknown): Day {
  const match = typeof text === 'string' && DAY_OR_MONTH.exec(text);
  if (!match) return refuse('step', "the ends of a calendar to be Dates, or such as '2024-01-31' or '2024-01'", text);
  const day = { year: Number(match[1]), month: Number(match[2]) - 1, day: Number(match[3] ?? 1) };
  if (!midnight(day).toISOString().startsWith(match[0])) refuse('step', 'a day that exists', text, '', RangeError);
  return day;
}

/** How many of 0, 1, 2… pass a test that, once it has failed, fails for good. */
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
