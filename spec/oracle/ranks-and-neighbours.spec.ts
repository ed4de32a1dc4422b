// Window functions and semi-joins give SQLite's rows, on data that has NULLs and ties.
import fc from 'fast-check';
import initSqlite from 'sql.js';
import { desc, seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { check } from '../support/random';

const nullable = fc.option(fc.integer({ min: 0, max: 3 }), { freq: 4 });
const tables = fc
  .array(fc.record({ g: nullable, a: nullable, b: nullable }), { maxLength: 60, size: 'max' })
  .map((rows) => rows.map((row, id) => ({ id, ...row })));
const over = (call, window) => `SELECT id, ${call} OVER (PARTITION BY g ${window}) FROM t ORDER BY id`;
const ranks = (key, options) => (group) => group.withRank(key, options).map(([row, rank]) => [row.id, rank]);
const total = (window) => seq(window).sum('a', { missing: 'skip' });
let database;

beforeAll(async () => (database = new (await initSqlite()).Database()));
afterAll(() => database.close());

function query(sql, rows) {
  const columns = ['id', 'g', 'a', 'b'].map((column) => `value ->> '${column}' AS ${column}`);
  return (
    database.exec(`WITH t AS (SELECT ${columns} FROM json_each(?)) ${sql}`, [JSON.stringify(rows)])[0]?.values ?? []
  );
}

test.each([
  [over('rank()', 'ORDER BY a NULLS LAST'), ranks('a', { missing: 'last' })],
  [over('rank()', 'ORDER BY a DESC NULLS FIRST'), ranks(desc('a'), { missing: 'first' })],
  [over('dense_rank()', 'ORDER BY a NULLS LAST'), ranks('a', { missing: 'last', dense: true })],
  [over('rank()', 'ORDER BY a NULLS LAST, b DESC NULLS LAST'), ranks(['a', desc('b')], { missing: 'last' })],
  [over('rank()', 'ORDER BY a DESC NULLS LAST'), ranks('a', { missing: 'last', compare: (x, y) => y - x })],
  [over('lag(a)', 'ORDER BY id'), (group) => group.withPrevious().map(([row, other]) => [row.id, other?.a ?? null])],
  [over('lead(a)', 'ORDER BY id'), (group) => group.withNext().map(([row, other]) => [row.id, other?.a ?? null])],
  [
    over('total(a)', 'ORDER BY id ROWS 2 PRECEDING'),
    (group) => group.eachCons(3, { partial: 'start' }).map((window) => [window.at(-1).id, total(window)]),
  ],
  [
    over('total(a)', 'ORDER BY id ROWS BETWEEN CURRENT ROW AND 2 FOLLOWING'),
    (group) => group.eachCons(3, { partial: 'end' }).map((window) => [window[0].id, total(window)]),
  ],
])('%s', (sql, inGroup) =>
  check(
    fc.asyncProperty(tables, fc.constantFrom(seq, asyncSeq), async (rows, from) => {
      const result = inGroup(from(rows).per('g'))
        .toArray()
        .values()
        .flatten(1)
        .sortBy(([id]) => id);
      expect(await result.toArray()).toEqual(query(sql, rows));
    }),
    40,
  ),
);

test.each([
  ['semiJoin', 'EXISTS'],
  ['antiJoin', 'NOT EXISTS'],
])('%s is %s', (method, condition) =>
  check(
    fc.property(tables, (rows) => {
      const sql = `SELECT id FROM t WHERE ${condition} (SELECT 1 FROM t u WHERE u.id < 9 AND u.b = t.a AND u.g = t.g)`;
      const kept = seq(rows)[method](rows.slice(0, 9), ['a', 'g'], ['b', 'g']);
      expect(kept.map('id').toArray()).toEqual(query(sql, rows).flat());
    }),
    60,
  ),
);

test('the first or last few ranks are those of the whole', () =>
  check(
    fc.property(tables, fc.nat(25), fc.boolean(), (rows, n, dense) => {
      const ranked = seq(rows).withRank('a', { missing: 'last', dense });
      const whole = ranked.toArray();
      expect([ranked.first(n), ranked.last(n)]).toEqual([whole.slice(0, n), seq(whole).last(n)]);
    }),
    100,
  ));
