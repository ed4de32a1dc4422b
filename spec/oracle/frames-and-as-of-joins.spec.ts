// Running totals, window frames and as-of joins give SQLite's rows on real flights. Times are cut to the hour, so many tie.
import initSqlite from 'sql.js';
import { configure, seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { readDataset } from '../support/datasets';

const HOUR = 3_600_000;
const flights = readDataset('flights-5k.json')
  .map(({ date, origin, destination, delay }) => ({
    at: Date.parse(`${date.slice(0, 13)}:00 UTC`),
    origin,
    destination,
    delay,
  }))
  .sort((a, b) => a.at - b.at)
  .slice(0, 2500)
  .map((flight, id) => ({ id, ...flight, date: new Date(flight.at) }));
let database;

beforeAll(async () => {
  database = new (await initSqlite()).Database();
  const columns = ['id', 'at', 'origin', 'destination', 'delay'].map((column) => `value ->> '${column}' AS ${column}`);
  database.run(`CREATE TABLE f AS SELECT ${columns} FROM json_each(?)`, [JSON.stringify(flights)]);
  database.run('CREATE INDEX by_time ON f (at, id)');
});
afterAll(() => database.close());
afterEach(() => configure({ compile: true }));

/** A chain of `[id, …]` rows gives those of the query, in a generated loop, through the sinks, and on a stream. */
async function expectRows(sql, rowsOf) {
  const expected = database.exec(`${sql} ORDER BY id`)[0].values;
  expect(expected).toHaveLength(flights.length);
  for (const [from, compile] of [
    [seq, true],
    [seq, false],
    [asyncSeq, false],
  ]) {
    configure({ compile });
    expect(await rowsOf(from(flights)).toArray()).toEqual(expected);
  }
}

const perOrigin = (inGroup) => (all) => inGroup(all.per('origin')).ungroup();

test('the flights have ties', () => expect(seq(flights).uniq('at').count()).toBeLessThan(flights.length / 2));

test('withScan is a running sum', () =>
  expectRows(
    'SELECT id, sum(delay) OVER (PARTITION BY origin ORDER BY id) FROM f',
    perOrigin((group) => group.withScan((sum, { delay }) => sum + delay, 0).map(([{ id }, sum]) => [id, sum])),
  ));

test.each([
  ['id ROWS BETWEEN 3 PRECEDING AND 2 FOLLOWING', { before: 3, after: 2 }],
  ['id ROWS CURRENT ROW', {}],
  ['id ROWS 100 PRECEDING', { before: 100 }],
  ['id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING', { after: Infinity }],
  ['at RANGE CURRENT ROW', { by: 'at' }],
  [`at RANGE ${7 * 24 * HOUR} PRECEDING`, { by: 'date', before: 7 * 24 * HOUR }],
  [`at RANGE BETWEEN ${HOUR} PRECEDING AND ${2.5 * HOUR} FOLLOWING`, { by: 'date', before: HOUR, after: 2.5 * HOUR }],
  [`at RANGE BETWEEN UNBOUNDED PRECEDING AND ${HOUR} FOLLOWING`, { by: 'at', before: Infinity, after: HOUR }],
])('withWindow is the frame ORDER BY %s [slow]', async (frame, options) => {
  const summarise = (chain) =>
    chain.withWindow(options).map(([{ id }, window]) => [id, window.length, window[0].id, seq(window).sum('delay')]);
  const sql = (partition) =>
    `SELECT id, count(*) OVER w, min(id) OVER w, sum(delay) OVER w FROM f WINDOW w AS (${partition} ORDER BY ${frame})`;
  await expectRows(sql(''), summarise);
  await expectRows(sql('PARTITION BY origin'), perOrigin(summarise));
});

test.each([
  ['', undefined],
  ['ORDER BY id ROWS BETWEEN 30 PRECEDING AND 2 FOLLOWING', { before: 30, after: 2 }],
  ['ORDER BY id ROWS BETWEEN 3 PRECEDING AND 1 PRECEDING', { before: 3, excludeCurrent: true }],
  ['ORDER BY at RANGE UNBOUNDED PRECEDING', { by: 'at', before: Infinity }],
  [`ORDER BY at RANGE ${6 * 24 * HOUR} PRECEDING`, { by: 'date', before: { days: 6 }, utc: true }],
  [
    `ORDER BY at RANGE BETWEEN CURRENT ROW AND ${9 * HOUR} FOLLOWING EXCLUDE GROUP`,
    { by: 'date', after: { hours: 9 }, excludeCurrent: true },
  ],
])('withAggregate is the window (%s) [slow]', async (frame, options) => {
  const describe = (g) => [g.count(), g.sum('delay'), g.mean('delay').or(null), g.map('delay').max().or(null)];
  const summarise = (chain) => chain.withAggregate(describe, options).map(([{ id }, figures]) => [id, ...figures]);
  const sql = (partition) =>
    `SELECT id, count(*) OVER w, total(delay) OVER w, avg(delay) OVER w, max(delay) OVER w FROM f WINDOW w AS (${partition} ${frame})`;
  await expectRows(sql(''), summarise);
  await expectRows(sql('PARTITION BY origin'), perOrigin(summarise));
});

test("a group's total comes beside each row, also in groups of one row", () => {
  expect(seq(flights).tallyBy('origin').values().min()).toBe(1);
  return expectRows('SELECT id, sum(delay) OVER (PARTITION BY origin) FROM f', (all) =>
    all
      .per('origin')
      .withAggregate((g) => g.sum('delay'))
      .ungroup()
      .mapKeys(({ id }) => id),
  );
});

test('withPrevious and withNext with a count are lag and lead', () =>
  expectRows(
    'SELECT id, lag(id, 2) OVER w, lead(id, 3) OVER w FROM f WINDOW w AS (PARTITION BY origin ORDER BY id)',
    perOrigin((group) =>
      group
        .map('id')
        .withPrevious(2)
        .withNext(3)
        .map(([[id, lag], later]) => [id, lag ?? null, later?.[0] ?? null]),
    ),
  ));

test.each([
  ['1', undefined],
  ['o.origin = f.origin', { per: 'origin' }],
  ['o.origin = f.origin AND o.destination = f.destination', { per: ['origin', 'destination'] }],
])('asOfJoin finds the latest late flight where %s [slow]', (condition, options) => {
  // The other side is out of order, and of equal times the last to come wins: here, the one with the lowest id.
  const late = flights.filter(({ delay }) => delay > 10).reverse();
  const match = `SELECT id FROM f o WHERE delay > 10 AND o.at <= f.at AND ${condition} ORDER BY at DESC, id LIMIT 1`;
  return expectRows(`SELECT id, (${match}) FROM f`, (all) =>
    all
      .shuffle()
      .asOfJoin(late, 'date', options)
      .map(([flight, found]) => [flight.id, found?.id ?? null])
      .sortBy(([id]) => id),
  );
});
