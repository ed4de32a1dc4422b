import { checkOptions, refuseNumber } from '../errors/arguments';
import { tagOf } from '../errors/describe';

/** The units that move by the calendar. */
export const DATE_UNITS = ['years', 'months', 'weeks', 'days'] as const;

/** The units of elapsed time, with their lengths in milliseconds. Only a `Temporal.Duration` has the last two. */
const TIME_UNITS = {
  hours: 3_600_000,
  minutes: 60_000,
  seconds: 1000,
  milliseconds: 1,
  microseconds: 1e-3,
  nanoseconds: 1e-6,
};

export type Unit = (typeof DATE_UNITS)[number] | keyof typeof TIME_UNITS;

/** A whole number of each of some units. */
export type Units = { readonly [Name in Unit]?: number };

/** The units of a `Temporal.Duration` that are not 0, or `undefined` for any other value. */
export function unitsOfDuration(value: unknown): Units | undefined {
  if (tagOf(value) !== 'Temporal.Duration') return undefined;
  const counts = [...DATE_UNITS, ...Object.keys(TIME_UNITS)].map((unit) => [unit, (value as Units)[unit as Unit]]);
  return Object.fromEntries(counts.filter(([, count]) => count !== 0)) as Units;
}

/** Checks that an object has whole numbers of the `accepted` units, and gives those that are not 0. */
export function checkUnits(method: string, units: object, accepted: readonly Unit[]): Units {
  const schema = Object.fromEntries(accepted.map((unit) => [unit, 'number']));
  const counts = Object.entries(checkOptions<Units>(method, units, schema)).filter(([, count = 0]) => count !== 0);
  for (const [unit, count] of counts) {
    if (!Number.isInteger(count)) refuseNumber(method, `${unit} to be a whole number`, count);
  }
  return Object.fromEntries(counts);
}

export function monthsAndDaysOf({ years = 0, months = 0, weeks = 0, days = 0 }: Units): {
  months: number;
  days: number;
} {
  return { months: years * 12 + months, days: weeks * 7 + days };
}

/** The milliseconds in the units of elapsed time. */
export function elapsedIn(units: Units): number {
  return Object.entries(TIME_UNITS).reduce((sum, [unit, length]) => sum + (units[unit as Unit] ?? 0) * length, 0);
}
