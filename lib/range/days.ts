/** A day in no zone. January is month 0. A month or a day out of range carries over. */
export interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

const DAY_MS = 86_400_000;
const DAY_OR_MONTH = /^(\d{4})-(\d{2})(?:-(\d{2}))?$/;

/** No zone has a rule before or after these, other than its yearly ones. */
const FIRST_RULE = Date.UTC(1800, 0);
const LAST_RULE = Date.UTC(2100, 0);

/** Midnight in UTC. A year below 100 is what it says. */
export function midnight({ year, month, day }: Day): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  return date;
}

/** A day some months and then some days later. The months go no further than the last day of the month reached. */
export function later({ year, month, day }: Day, months: number, days: number): Day {
  const lastDay = midnight({ year, month: month + months + 1, day: 0 }).getUTCDate();
  return { year, month: month + months, day: Math.min(day, lastDay) + days };
}

/** What a text such as `'2024-01-31'` or `'2024-01'` says, whether or not that day exists. */
export function parseDay(text: unknown): Day | undefined {
  const match = typeof text === 'string' && DAY_OR_MONTH.exec(text);
  return match ? { year: Number(match[1]), month: Number(match[2]) - 1, day: Number(match[3] ?? 1) } : undefined;
}

/** Whether a text is a day that exists, or a month that does. */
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

/** The first instant of a local day. Where the clocks skip midnight, that is the hour they skip to. */
export function startOfLocalDay({ year, month, day }: Day): Date {
  const date = new Date(2000, 0, 1);
  date.setFullYear(year, month, day);
  return date;
}

/**
 * The days between two instants that the local zone left out, each as its `midnight`. A zone does so when it moves
 * across the date line, so they are found where its offset jumps by about a day.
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
