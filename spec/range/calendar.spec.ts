import { Temporal } from '@js-temporal/polyfill';
import fc from 'fast-check';
import { runInThisContext } from 'node:vm';
import { range } from '../../lib';
import { check } from '../support/random';

// Jest's own `process.env` is a copy, which the engine does not watch.
const { env } = runInThisContext('process');
const zoneBefore = env.TZ;
afterEach(() => (zoneBefore === undefined ? delete env.TZ : (env.TZ = zoneBefore)));

const unit = fc.oneof({ arbitrary: fc.constant(0), weight: 2 }, fc.nat(3));
const times = (step, k) => Object.fromEntries(Object.entries(step).map(([name, n]) => [name, n * k]));
const forwards = fc
  .record({ years: unit, months: unit, weeks: unit, days: unit })
  .filter((step) => Object.values(step).some(Boolean));
const steps = fc.tuple(forwards, fc.constantFrom(1, -1)).map(([step, sign]) => times(step, sign));
const firstOf = (n, element) => Array.from({ length: n }, (_unused, k) => element(k));
const HALF_HOUR = 1_800_000;

/** Temporal's answer, but the first instant of a day stays that, and a day that the zone left out gives nothing. */
function stepped(begin, duration) {
  const day = begin.toPlainDate().add(duration);
  const moved = begin.equals(begin.startOfDay()) ? day.toZonedDateTime(begin.timeZoneId) : begin.add(duration);
  return day.toZonedDateTime(begin.timeZoneId).day === day.day && new Date(moved.epochMilliseconds);
}

/** Clocks change at midnight in São Paulo and Havana, by half an hour on Lord Howe, and Apia lost a day. */
test.each([
  ['America/Chicago', '2024-11-03T06:00Z'],
  ['America/Chicago', '2024-03-10T08:00Z'],
  ['America/Sao_Paulo', '2018-11-04T03:00Z'],
  ['America/Havana', '2023-11-05T05:00Z'],
  ['Australia/Lord_Howe', '2024-04-06T15:00Z'],
  ['Pacific/Apia', '2011-12-30T10:00Z'],
])('Dates step as in Temporal, in %s around %s', (zone, change) => {
  env.TZ = zone;
  expect(new Intl.DateTimeFormat().resolvedOptions().timeZone).toBe(zone);
  const property = fc.property(
    steps,
    fc.nat(3),
    fc.integer({ min: -4, max: 4 }),
    fc.boolean(),
    (step, back, shift, utc) => {
      const near = Temporal.Instant.fromEpochMilliseconds(Date.parse(change) + shift * HALF_HOUR);
      const begin = near.toZonedDateTimeISO(utc ? 'UTC' : zone).subtract(times(step, back));
      const expected = firstOf(6, (k) => stepped(begin, times(step, k)))
        .filter(Boolean)
        .slice(0, 5);
      expect(range(expected[0], null).step(step, { utc }).first(5)).toEqual(expected);
      const before = expected.slice(0, 4);
      expect(range(expected[0], expected[4], true).step(step, { utc }).toArray()).toEqual(before);
    },
  );
  check(property, 40);
});

test('days and months step as in Temporal', () =>
  check(
    fc.property(steps, fc.nat(1500), fc.constantFrom('0030-01-28', '2023-01-28'), (step, offset, start) => {
      const day = Temporal.PlainDate.from(start).add({ days: offset });
      const days = firstOf(6, (k) => day.add(times(step, k)).toString());
      const found = range(days[0], days[5]).step(step);
      expect([found.toArray(), found.size(), found.at(-2)]).toEqual([days, 6, days[4]]);
      const months = firstOf(6, (k) =>
        day
          .add({ months: 5 * k })
          .toPlainYearMonth()
          .toString(),
      );
      expect(range(months[0], months[5]).step({ months: 5 }).toArray()).toEqual(months);
    }),
    60,
  ));

test.each([
  ['America/Chicago', [2024, 10, 1], [2024, 10, 5], [1, 2, 3, 4, 5]],
  ['Africa/Cairo', [2024, 3, 26], [2024, 3, 28], [26, 27, 28]],
  ['Pacific/Apia', [2011, 11, 29], [2011, 11, 31], [29, 31]],
])('in %s, each day comes once, in both directions', (zone, from, to, expected) => {
  env.TZ = zone;
  const [first, last] = [new Date(...from), new Date(...to)];
  const days = range(first, last).step({ days: 1 });
  expect([days.size(), days.map((date) => date.getDate()).toArray()]).toEqual([expected.length, expected]);
  expect(range(last, first).step({ days: -1 }).toArray()).toEqual(days.reverse().toArray());
});

test('a range of days or months has those as its elements, with no step', () => {
  const days = ['2024-02-27', '2024-02-28', '2024-02-29', '2024-03-01', '2024-03-02'];
  const week = range(days[0], days[4]);
  expect([week.toArray(), week.size(), week.last(), week.max(2)]).toEqual([days, 5, days[4], [days[4], days[3]]]);
  expect([week.includes('2024-02-30'), week.includes('2024-03-01')]).toEqual([false, true]);
  expect(week.step(2).toArray()).toEqual([days[0], days[2], days[4]]);
  expect(range('2024-11', '2025-02').toArray()).toEqual(['2024-11', '2024-12', '2025-01', '2025-02']);
  expect(range('2023-12-31', null).first(2)).toEqual(['2023-12-31', '2024-01-01']);
  expect(range('2024-98', '2025-00').toArray()).toEqual(['2024-98', '2024-99', '2025-00']);
});

test('a range that ends before it begins is empty, and a long one is not walked', () => {
  expect(range('2024-02-01', '2024-01-01').step({ days: 1 }).toArray()).toEqual([]);
  expect(range('0001-01-01', '9999-12-31').step({ days: 1 }).count()).toBe(3_652_059);
});

test.each([
  [() => range(1, 5).step({ days: 1 }), TypeError],
  [() => range('a', 'z').step({ days: 1 }), TypeError],
  [() => range('2024-01', '2024-03').step({ days: 1 }), TypeError],
  [() => range('2024-01', '2024-03-01').step({ months: 1 }), TypeError],
  [() => range(null, '2024-03').step({ months: 1 }), TypeError],
  [() => range('2024-01', null).step({ hours: 1 }), TypeError],
  [() => range('2024-01', null).step({ months: 1 }, { zone: 'UTC' }), TypeError],
  [() => range(new Date(0), null).step(1000, { utc: true }), TypeError],
  [() => range('2023-02-29', null).step({ days: 1 }), RangeError],
  [() => range('2023-01', '2023-13').step({ months: 1 }), RangeError],
  [() => range('2024-01', null).step({}), RangeError],
  [() => range('2024-01', null).step({ years: 1, months: -1 }), RangeError],
  [() => range('2024-01', null).step({ months: 0.5 }), RangeError],
  [() => range('9999-12', null).step({ months: 1 }).first(2), RangeError],
])('%s is refused', (slip, Kind) => expect(slip).toThrow(Kind));

test('a Temporal.Duration of calendar units is a step', () => {
  const quarter = range('2024-01-31', '2024-03-31');
  expect(quarter.step(Temporal.Duration.from('P1M')).toArray()).toEqual(['2024-01-31', '2024-02-29', '2024-03-31']);
  expect(() => quarter.step(Temporal.Duration.from('P1DT1H'))).toThrow(/got "hours"/);
});
