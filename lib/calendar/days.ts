/** A calendar day with no time zone. January is month 0. A month or a day that is out of range carries over. */
export interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export const DAY_MS = 86_400_000;
const DAY_OR_MONTH = /^(\d{4})-(\d{2})(?:-(\d{2}))?$/;

/** Outside these years, no time zone changes its offset except for summer time. */
const FIRST_RULE = Date.UTC(1800, 0);
const LAST_RULE = Date.UTC(2100, 0);

/** The day's midnight in UTC. Unlike `Date.UTC`, it does not read the years 0 to 99 as 1900 to 1999. */
export function midnight({ year, month, day }: Day): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  return date;
}

/** Adds months and then days. If the month reached is too short for the day, its last day is used. */
export function later({ year, month, day }: Day, months: number, days: number): Day {
  const lastDay = midnight({ year, month: month + months + 1, day: 0 }).getUTCDate();
  return { year, month: month + months, day: Math.min(day, lastDay) + days };
}

/** Parses a string such as `'2024-01-31'` or `'2024-01'`, without checking that the day exists. */
export function parseDay(text: unknown): Day | undefined {
  const match = typeof text === 'string' && DAY_OR_MONTH.exec(text);
  return match ? { year: Number(match[1]), month: Number(match[2]) - 1, day: Number(match[3] ?? 1) } : undefined;
}

/** Whether a value is a string for a day or a month that exists. `'2024-02-30'` is not. */
export function isRealDay(text: unknown): text is string {
  const day = parseDay(text);
  return (
    day !== undefined &&
    midnight(day)
      .toISOString()
      .startsWith(text as string)
  );
}

export function localDayOf(date: Date): Day {
  return { year: date.getFullYear(), month: date.getMonth(), day: date.getDate() };
}

/** The first instant of a local day. If a clock change skips midnight, it is the time that the clocks jump to. */
export function startOfLocalDay({ year, month, day }: Day): Date {
  const date = new Date(2000, 0, 1);
  date.setFullYear(year, month, day);
  return date;
}

/**
 * The days between two instants that the local time zone skipped, each as the time of its `midnight`. A zone skips a
 * day when it moves across the date line, so this searches the years in which the offset jumps by about a day.
 */
export function daysLeftOut(from: number, to: number): number[] {
  const offsetAt = (time: number): number => new Date(time).getTimezoneOffset();
  const days: number[] = [];
  const last = Math.min(to + 2 * DAY_MS, LAST_RULE);
  for (let start = Math.max(from - 2 * DAY_MS, FIRST_RULE); start < last; start += 365 * DAY_MS) {
    const end = start + 365 * DAY_MS;
    if (offsetAt(start) - offsetAt(end) < 20 * 60) continue;
    const first = localDayOf(new Date(start));
    for (let count = 0; count <= 366; count++) {
      const day = later(first, 0, count);
      if (startOfLocalDay(day).getDate() !== midnight(day).getUTCDate()) days.push(midnight(day).getTime());
    }
  }
  return days;
}
