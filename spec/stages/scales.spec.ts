import { Temporal } from '@js-temporal/polyfill';
import dayjs from 'dayjs';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { runInThisContext } from 'node:vm';
import { range, seq } from '../../lib';
import { check } from '../support/random';

// Jest's own `process.env` is a copy, which the engine does not watch.
const { env } = runInThisContext('process');
const zoneBefore = env.TZ;
afterEach(() => (zoneBefore === undefined ? delete env.TZ : (env.TZ = zoneBefore)));

const by = (key) => key;
const sizes = (keys, frame) =>
  seq(keys)
    .withAggregate((g) => g.count(), { by, ...frame })
    .values()
    .toArray();

/** The sizes of the windows by Temporal's arithmetic, where no edge moves backwards. */
function sizesByTemporal(keys, before, after, move = (key, verb, span) => key[verb](span)) {
  const { compare } = keys[0].constructor;
  let [start, end] = [0, 0];
  return keys.map((key) => {
    const [low, high] = [move(key, 'subtract', before), move(key, 'add', after)];
    start = Math.max(start, keys.filter((other) => compare(other, low) < 0).length);
    end = Math.max(end, keys.filter((other) => compare(other, high) <= 0).length);
    return end - start;
  });
}

const count = (most) => fc.oneof(fc.constant(0), fc.nat(most));
const dateSpans = fc.record({ months: count(1), weeks: count(1), days: count(2) });
const spans = fc.record({ months: count(1), days: count(2), hours: count(3), minutes: fc.constantFrom(0, 30) });

/** As in `Range#step`, the first instant of a day moves to the first instant of another. */
function moveZoned(key, verb, { months, days, ...time }) {
  const isStart = key.equals(key.startOfDay());
  const moved = isStart
    ? key.toPlainDate()[verb]({ months, days }).toZonedDateTime(key.timeZoneId)
    : key[verb]({ months, days });
  return moved[verb](time);
}

test.each([
  ['America/Chicago', '2024-11-03T06:00Z'],
  ['America/Chicago', '2024-03-10T08:00Z'],
  ['Europe/Berlin', '2024-03-31T01:00Z'],
  ['America/Sao_Paulo', '2018-11-04T03:00Z'],
  ['Australia/Lord_Howe', '2024-04-06T15:00Z'],
  ['Pacific/Apia', '2011-12-30T10:00Z'],
])('spans reach as far as in Temporal, in %s around %s', (zone, change) => {
  env.TZ = zone;
  const halfHours = fc
    .tuple(fc.constantFrom(-31, -30, -29, -2, -1, 0, 1, 2, 30, 31), fc.integer({ min: -3, max: 3 }))
    .map(([days, halves]) => days * 48 + halves);
  const times = fc
    .array(halfHours, { minLength: 8, maxLength: 16 })
    .map((all) => all.map((n) => Date.parse(change) + n * 1_800_000).sort((a, b) => a - b));
  const property = fc.property(times, spans, spans, fc.boolean(), (instants, before, after, utc) => {
    const zoned = instants.map((ms) =>
      Temporal.Instant.fromEpochMilliseconds(ms).toZonedDateTimeISO(utc ? 'UTC' : zone),
    );
    const expected = sizesByTemporal(zoned, before, after, moveZoned);
    expect(
      sizes(
        instants.map((ms) => new Date(ms)),
        { before, after, utc },
      ),
    ).toEqual(expected);
    expect(
      sizes(
        instants.map((ms) => dayjs(ms)),
        { before: Temporal.Duration.from(before), after, utc },
      ),
    ).toEqual(expected);
    expect(sizes(zoned, { before, after })).toEqual(sizesByTemporal(zoned, before, after));
  });
  check(property, 15);
});

test('days as strings and as PlainDates have the same windows', () => {
  const first = Temporal.PlainDate.from('2024-01-25');
  const dates = fc
    .array(fc.nat(70), { minLength: 1, maxLength: 20 })
    .map((all) => all.sort((a, b) => a - b).map((days) => first.add({ days })));
  const property = fc.property(dates, dateSpans, dateSpans, (days, before, after) => {
    const expected = sizesByTemporal(days, before, after);
    expect([sizes(days, { before, after }), sizes(days.map(String), { before, after })]).toEqual([expected, expected]);
  });
  check(property, 60);
});

test('a week has seven days when the clocks go back', () => {
  env.TZ = 'America/Chicago';
  const days = range(new Date(2024, 9, 29), new Date(2024, 10, 4)).step({ days: 1 });
  expect(sizes(days, { before: { days: 6 } }).at(-1)).toBe(7);
});

test("Luxon's times apply a span in their own zone", () => {
  env.TZ = 'UTC';
  const noons = [2, 3].map((day) =>
    DateTime.fromObject({ year: 2024, month: 11, day, hour: 12 }, { zone: 'America/Chicago' }),
  );
  expect([sizes(noons, { before: { days: 1 } }), sizes(noons, { before: { hours: 24 } })]).toEqual([
    [1, 2],
    [1, 1],
  ]);
});

const times = ['00:30', '12:00', '23:45'].map((text) => Temporal.PlainTime.from(text));

test.each([
  [['2024-02-27', '2024-02-29', '2024-03-01'], { before: 2 }, [1, 2, 2]],
  [['2023-11', '2024-01', '2024-12'], { before: 2 }, [1, 2, 1]],
  [['2023-11', '2024-01', '2024-12'], { before: { years: 1 } }, [1, 2, 2]],
  [[2n ** 60n, 2n ** 60n + 1n, 2n ** 60n + 3n], { before: 1, after: 2n }, [2, 3, 1]],
  [times, { before: { hours: 1 }, after: { hours: 1 } }, [1, 1, 1]],
  [times, { before: { hours: 24 } }, [1, 2, 3]],
  [times, { before: 0n, after: Infinity }, [3, 2, 1]],
  [
    [Temporal.PlainYearMonth.from('2024-01'), Temporal.PlainYearMonth.from('2024-03')],
    { after: { months: 2 } },
    [2, 1],
  ],
  [[new Date(0), new Date(5)], { before: { years: 1e6 }, after: { years: 1e6 } }, [2, 2]],
])('the windows of %s with %o', (keys, frame, expected) => {
  expect(sizes(keys, frame)).toEqual(expected);
});

test.each([
  [1, { days: 1 }, /give a number, since their unit is unknown/],
  [1n, 0.5, /a bigint or a whole number/],
  [new Date(0), 1n, /milliseconds, or a span/],
  ['2024-01-01', { hours: 1 }, /days or larger units/],
  ['2024-01', { days: 1 }, /months or years/],
  [Temporal.PlainDate.from('2024-01-01'), { hours: 24 }, /days or larger units/],
  [Temporal.PlainDate.from('2024-01-01'), 6, /give a span/],
  [Temporal.Instant.fromEpochMilliseconds(0), { days: 1 }, /hours or smaller units/],
])('the key %s with the distance %o is refused', (key, before, cure) => {
  expect(() => sizes([key], { before })).toThrow(TypeError);
  expect(() => sizes([key], { before })).toThrow(/^withAggregate: element 0 /);
  expect(() => sizes([key], { before })).toThrow(cure);
});

test('days and months are not mixed', () => {
  expect(() => sizes(['2024-01', '2024-01-05'], {})).toThrow(/element 1 .* mixes months and days/);
});
