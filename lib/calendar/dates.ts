import { localDayOf, startOfLocalDay, type Day } from './days';

/** Converts between days and values that are like one given value: local Dates, UTC Dates or strings. */
export interface Notation<Value = Date | string> {
  /** The day of the given value. */
  readonly begin: Day;
  /** The value for a day, or `undefined` if the day is outside the range of Dates or of four-digit years. */
  on(day: Day): Value | undefined;
}

/** Dates with the time of day of `begin`, in the local time zone or in UTC. */
export function datesLike(begin: Date, utc: boolean): Notation<Date> {
  return utc ? utcDates(begin) : localDates(begin);
}

function ifValid(date: Date): Date | undefined {
  return Number.isNaN(date.getTime()) ? undefined : date;
}

function utcDates(begin: Date): Notation<Date> {
  return {
    begin: { year: begin.getUTCFullYear(), month: begin.getUTCMonth(), day: begin.getUTCDate() },
    on: ({ year, month, day }) => ifValid(new Date(new Date(begin.getTime()).setUTCFullYear(year, month, day))),
  };
}

function localDates(begin: Date): Notation<Date> {
  const first = localDayOf(begin);
  // A begin at the start of its day gives the start of every day, even if a clock change made that one o'clock.
  if (startOfLocalDay(first).getTime() === begin.getTime())
    return { begin: first, on: (day) => ifValid(startOfLocalDay(day)) };
  return {
    begin: first,
    on: ({ year, month, day }) => ifValid(new Date(new Date(begin.getTime()).setFullYear(year, month, day))),
  };
}
