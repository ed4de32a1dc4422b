import { deepStrictEqual, rejects, strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { after, describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import pg from 'pg';
import QueryStream from 'pg-query-stream';
import postgres from 'postgres';
import { range } from 'rubyseq';
import { asyncSeq } from 'rubyseq/async';
import { startPostgres } from './server.mjs';

const { settings, stop } = startPostgres();
// One connection each, so that a cursor which is left open blocks the next query.
const client = new pg.Client(settings);
await client.connect();
const sql = postgres({ ...settings, max: 1 });

after(async () => {
  await Promise.all([client.end(), sql.end({ timeout: 1 })]);
  stop();
});

const CLIENTS = {
  pg: {
    rows: (text, options) => asyncSeq(client.query(new QueryStream(text, [], { batchSize: 2 })), options),
    query: async (text) => (await client.query(text)).rows,
  },
  postgres: {
    rows: (text, options) => asyncSeq(sql.unsafe(text).cursor(2), options).flatten(1),
    query: async (text) => [...(await sql.unsafe(text))],
  },
};

const numbers = (count, seconds = 0) => `select n, pg_sleep(${seconds}) from generate_series(1, ${count}) n`;
const limit = { timeout: 60_000 };

for (const [name, { rows, query }] of Object.entries(CLIENTS)) {
  describe(name, () => {
    const servesNextQuery = async () => deepStrictEqual(await query('select 1 as one'), [{ one: 1 }]);

    test('a report over a cursor is that of SQL', limit, async () => {
      const report = rows(numbers(1001))
        .per(({ n }) => n % 3)
        .aggregate((g) => ({ sum: g.sum('n'), median: g.median('n') }))
        .sortBy(([key]) => key)
        .map(([, summary]) => summary);
      const inSql = `select sum(n)::int, percentile_cont(0.5) within group (order by n) as median
        from generate_series(1, 1001) n group by n % 3 order by n % 3`;
      deepStrictEqual(await report.toArray(), await query(inSql));
    });

    test('a stop while a read is pending frees the connection', limit, async () => {
      const batch = await rows(numbers(50, 0.05)).map('n').eachSlice(9, { within: 10 }).first();
      deepStrictEqual(batch, [1, 2]);
      await servesNextQuery();
    });

    test('so does an abort during the first read', limit, async () => {
      await rejects(rows(numbers(50, 0.05), { signal: AbortSignal.timeout(20) }).count(), { name: 'TimeoutError' });
      await servesNextQuery();
    });

    test("a query that fails midway gives the server's error", limit, async () => {
      await rejects(rows('select 1 / (9 - n) from generate_series(1, 20) n').count(), { code: '22012' });
      await servesNextQuery();
    });

    test('no row arrives after the rollback of a scoped pool', limit, async () => {
      await query('create temporary table orders (id int)');
      await query('begin');
      async function insert(id) {
        if (id === 3) throw new Error('bad order');
        await sleep(20 * id);
        await query(`insert into orders values (${id})`);
      }
      await rejects(asyncSeq(range(1, 9)).each(insert, { concurrency: 4, scoped: true }), /bad order/);
      await query('rollback');
      await sleep(100);
      deepStrictEqual(await query('select * from orders'), []);
    });

    test('after random failures, stops and aborts the connection serves the next query', limit, async () => {
      const stages = [
        (chain) => chain.map(async (row) => row, { concurrency: 3 }),
        (chain) => chain.filter(() => sleep(1, true), { concurrency: 2, ordered: false, scoped: true }),
        (chain) => chain.eachSlice(3, { within: 1 }).flatten(1),
        (chain) => chain.merge([]),
        (chain) => chain.zip(range(1, null)),
      ];
      const troubles = fc.constantFrom('stop', 'throw', 'abort');
      async function survives(picked, trouble, at) {
        const controller = new AbortController();
        const source = rows(numbers(12, 0.001), { signal: controller.signal });
        const outcome = await picked
          .reduce((chain, stage) => stage(chain), source)
          .any((_row, index) => {
            if (index === at && trouble === 'throw') throw trouble;
            if (index === at && trouble === 'abort') controller.abort(trouble);
            return index === at;
          })
          .then((stopped) => stopped && 'stop', String);
        strictEqual(outcome, trouble);
        await servesNextQuery();
      }
      const property = fc.asyncProperty(fc.subarray(stages), troubles, fc.nat(11), survives);
      await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 80, endOnFailure: true });
    });
  });
}

test('the recipe for batched inserts commits all rows, or none', limit, async () => {
  const page = readFileSync(new URL('../../docs/recipes.md', import.meta.url), 'utf8');
  const [, code] = page.match(/## Batched inserts[^]*?```javascript\n([^]*?)```/);
  const importUsers = new Function('asyncSeq', `${code}; return importUsers;`)(asyncSeq);
  const users = (last) =>
    range(1, 2500)
      .chain([last])
      .map((id) => ({ id, name: `user ${id}` }));
  const count = async () => (await sql`select count(*)::int from users`)[0].count;
  await sql`create temporary table users (id int primary key, name text)`;
  await rejects(importUsers(sql, users(1)), { code: '23505' });
  strictEqual(await count(), 0);
  await importUsers(sql, users(0));
  strictEqual(await count(), 2501);
});
