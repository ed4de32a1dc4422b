import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import initSqlite from 'sql.js';
import { desc, range, seq, TopN } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { datasetPath, readDataset, ROOT } from '../support/datasets';
import { check } from '../support/random';

const flights = readDataset('flights-20k.json');
const airports = parse(readFileSync(datasetPath('airports.csv')), { columns: true });
let sqlite;

beforeAll(async () => (sqlite = await initSqlite()));

/** SQLite's rows for a query. Each table is an array of records, and gets their index as the column `i`. */
function query(tables, columns, sql) {
  const database = new sqlite.Database();
  for (const [name, rows] of Object.entries(tables)) {
    const values = columns.map((column) => `value ->> '${column}' AS ${column}`);
    database.run(`CREATE TABLE ${name} AS SELECT key AS i, ${values} FROM json_each(?)`, [JSON.stringify(rows)]);
  }
  const [result] = database.exec(sql);
  database.close();
  return result?.values ?? [];
}

/** d3-array's answers for some lists. It is an ES module, which jest cannot load. */
function d3Statistics(lists, percentages) {
  const script = `
    const d3 = await import('d3-array');
    const lists = JSON.parse((await import('node:fs')).readFileSync(0));
    const answers = (list) => [d3.median(list), d3.variance(list), d3.deviation(list), ...[${percentages}].map((p) => d3.quantile(list, p / 100))];
    console.log(JSON.stringify(lists.map(answers)));`;
  return JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT, input: JSON.stringify(lists) }),
  );
}

const roughly = (number) => (number === null ? undefined : expect.closeTo(number, 6));

test("a report on flights joined to airports is SQLite's [slow]", async () => {
  const expected = query(
    { flights, airports },
    ['origin', 'iata', 'state', 'delay', 'distance'],
    `SELECT a.state, count(*), sum(f.distance), avg(f.delay), max(f.delay)
     FROM flights f JOIN airports a ON f.origin = a.iata GROUP BY a.state ORDER BY min(f.i)`,
  ).map(([state, n, miles, mean, worst]) => [state, [n, miles, roughly(mean), worst]]);
  for (const wrap of [seq, asyncSeq]) {
    const report = wrap(flights)
      .innerJoin(airports, 'origin', 'iata')
      .splat()
      .map((flight, { state }) => ({ ...flight, state }))
      .per('state')
      .aggregate((g) => [g.count(), g.sum('distance'), g.mean('delay'), g.maxBy('delay')]);
    expect(await report.map(([state, results]) => [state, results.with(3, results[3].delay)]).toArray()).toEqual(
      expected,
    );
  }
});

test("joins are SQLite's, with missing and composite keys", () => {
  const part = fc.constantFrom(0, 1, 2, null);
  const table = fc
    .array(fc.record({ a: part, b: part }), { maxLength: 80, size: 'max' })
    .map((rows) => rows.map((row, i) => ({ ...row, i })));
  return check(
    fc.property(table, table, fc.boolean(), (left, right, composite) => {
      const [key, on] = composite ? [(row) => [row.a, row.b], 'l.a = r.a AND l.b = r.b'] : ['a', 'l.a = r.a'];
      const sql = (kind) =>
        query({ l: left, r: right }, ['a', 'b'], `SELECT l.i, r.i FROM l ${kind} JOIN r ON ${on} ORDER BY 1, 2`);
      const ids = (pairs) => pairs.map(([own, other]) => [own.i, other?.i ?? null]).toArray();
      expect(ids(seq(left).innerJoin(new Set(right), key))).toEqual(sql('INNER'));
      expect(ids(seq(left).leftJoin(right, key))).toEqual(sql('LEFT'));
      const spread = ([own, matches]) => (matches.length > 0 ? matches : [undefined]).map((match) => [own, match]);
      expect(ids(seq(left).groupJoin(right, key).flatMap(spread))).toEqual(sql('LEFT'));
    }),
    60,
  );
});

test("statistics are d3-array's [slow]", () => {
  const percentages = [0, 2.5, 25, 90, 100];
  const number = fc.oneof(fc.nat(5), fc.double({ min: -1e3, max: 1e3, noNaN: true }));
  const lists = [
    ...fc.sample(fc.array(number, { maxLength: 150, size: 'max' }), { seed: 1, numRuns: 200 }),
    ...seq(flights)
      .groupBy('origin')
      .map(([, rows]) => rows.map((row) => row.delay)),
    [],
  ];
  const ours = (numbers) => [
    numbers.median(),
    numbers.variance(),
    numbers.stdev(),
    ...percentages.map((p) => numbers.percentile(p)),
  ];
  expect(lists.map((list) => ours(seq(list)))).toEqual(d3Statistics(lists, percentages).map((row) => row.map(roughly)));
});

test('known answers', () => {
  const collator = new Intl.Collator('de', { numeric: true });
  expect(seq([1, 2, 3, 4]).percentile([0, 25, 100])).toEqual([1, 1.75, 4]);
  expect(seq([2, 4, 4, 4, 5, 5, 7, 9]).stdev({ population: true })).toBe(2);
  expect([seq([1e9 + 1, 1e9 + 2, 1e9 + 3]).variance(), seq([5]).variance()]).toEqual([1, undefined]);
  expect(['sum', 'mean', 'median', 'variance'].map((name) => seq([1, null, 3])[name]({ missing: 'skip' }))).toEqual([
    4, 2, 2, 2,
  ]);
  expect(seq(['b10', 'Ä', 'b9', 'a']).sort({ collator }).join(' ')).toBe('a Ä b9 b10');
  expect(
    seq(['b10', 'b9', 'a'])
      .sortBy((word) => [1, desc(word)], { collator })
      .take(2)
      .toArray(),
  ).toEqual(['b10', 'b9']);
  expect(seq([2, null, 1]).max(2, { missing: 'first' })).toEqual([null, 2]);
  expect(seq([1, 4]).mergeSorted([2, 3], range(5, null)).first(5)).toEqual([1, 2, 3, 4, 5]);
  expect(range(1, 7).eachCons(3, { step: 2 }).map(String).toArray()).toEqual(['1,2,3', '3,4,5', '5,6,7']);
  expect(seq([1]).zipLongest('ab').toArray()).toEqual([
    [1, 'a'],
    [undefined, 'b'],
  ]);
  expect(seq(['a', 'bb', 'c']).indexBy('length').toObject()).toEqual({ 1: 'c', 2: 'bb' });
  const top = new TopN(1, undefined, { collator });
  for (const word of ['b9', 'b10']) top.add(word);
  expect(top.result()).toEqual(['b10']);
});

test.each([
  [() => seq([1, '2']).median(), /median: expected element 1 to give a number/],
  [() => seq([1, null]).stdev(), /missing: 'skip'/],
  [() => seq([1]).percentile(101), RangeError],
  [
    () =>
      seq([{ id: 7 }])
        .innerJoin([{ id: '7' }], 'id')
        .count(),
    /other side's kind/,
  ],
  [
    () =>
      seq([{ id: '7' }])
        .leftJoin([{ id: 7 }], 'id')
        .count(),
    /other side's kind/,
  ],
  [() => seq([2, 1]).mergeSorted([3]).count(), /element 1 of source 0 is out of order/],
  [() => seq([1]).aggregate((g) => ({ half: g.sum() / 2 })), TypeError],
])('refuses %s', (call, error) => expect(call).toThrow(error));

test('a sorted merge is a stable sort of all its sources', () =>
  check(
    fc.property(fc.array(fc.array(fc.nat(9)), { minLength: 1 }), fc.boolean(), (lists, descending) => {
      const key = (row) => (descending ? desc(row.n) : row.n);
      const [first, ...others] = lists.map((list, source) =>
        seq(list)
          .map((n) => ({ n, source }))
          .sortBy(key)
          .toArray(),
      );
      expect(
        seq(first)
          .mergeSortedBy(...others, key)
          .toArray(),
      ).toEqual(
        seq(first)
          .chain(...others)
          .sortBy(key)
          .toArray(),
      );
    }),
  ));
