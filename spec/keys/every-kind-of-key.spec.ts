// Each kind of key, with each method that takes one. Rows carry the number `id` that their key stands for.
import { ObjectId } from 'bson';
import dayjs from 'dayjs';
import fc from 'fast-check';
import { observable, observableRef } from 'mobx';
import moment from 'moment';
import { byValue, configure, seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { check } from '../support/random';
import { collectGarbage } from '../support/streams';

const DAY = 86_400_000;
const OBJECTS = [0, 1, 2, 3, 4].map((id) => ({ id }));
const plain = (make) => () => ({ key: (row) => make(row.id), given: make });

/** A key that is one object, which each call moves to another value. */
const moving = (make, move) => () => {
  const shared = make(0);
  return { key: (row) => (move(shared, row.id), shared), given: make, moves: true };
};

/** `key` is the key of a row, and `given` makes the same key as a caller would write it. */
const KINDS = {
  number: plain((id) => id + 0.5),
  string: plain((id) => `k${id}`),
  Date: plain((id) => new Date(id)),
  array: plain((id) => [id, [new Date(id)]]),
  dayjs: plain((id) => dayjs(id)),
  ObjectId: plain((id) => new ObjectId(String(id).repeat(24))),
  Buffer: plain((id) => Buffer.from([id])),
  identity: plain((id) => OBJECTS[id]),
  byValue: () => ({ key: ({ id }) => byValue({ a: { id } }), given: (id) => ({ a: { id } }) }),
  'byValue or a string': () => ({
    key: ({ id }) => (id % 2 ? byValue({ id }) : `k${id}`),
    given: (id) => (id % 2 ? { id } : `k${id}`),
  }),
  list: () => ({ key: ['id', ({ id }) => dayjs(id)], given: (id) => [id, dayjs(id)] }),
  'byValue in a list': () => ({ key: [() => 1, ({ id }) => byValue({ id })], given: (id) => [1, { id }] }),
  record: () => ({ key: { id: 'id', day: ({ id }) => new Date(id) }, given: (id) => ({ day: new Date(id), id }) }),
  'byValue in a record': () => ({ key: { of: ({ id }) => byValue({ id }) }, given: (id) => ({ of: { id } }) }),
  'a moment that moves': moving(
    (id) => moment.utc(id * DAY),
    (day, id) => day.date(1 + id),
  ),
  'a Date that moves': moving(
    (id) => new Date(id),
    (date, id) => date.setTime(id),
  ),
};

const values = (pairs) => pairs.values().toArray();

/** Each gives a result that holds no key, so that it can be compared with what the key `'id'` gives. */
const JOBS = {
  uniq: (rows, key) => rows.uniq(key).toArray(),
  groupBy: (rows, key) => values(rows.groupBy(key)),
  tallyBy: (rows, key) => values(rows.tallyBy(key)),
  indexBy: (rows, key) => values(rows.indexBy(key)),
  chunk: (rows, key) => values(rows.chunk(key)),
  per: (rows, key) => values(rows.per(key).drop(1).toArray()),
  'uniq in a group': (rows, key) =>
    values(
      rows
        .per((row) => row.at % 2)
        .uniq(key)
        .toArray(),
    ),
  ...Object.fromEntries(
    'innerJoin leftJoin fullJoin groupJoin semiJoin antiJoin unionBy intersectionBy differenceBy'
      .split(' ')
      .map((name) => [name, (rows, key, { others }) => rows[name](others, key).toArray()]),
  ),
  'per with keys': (rows, key, { keys }) => values(rows.per(key, { keys }).toArray()),
  'per with only those keys': (rows, key, { keys }) => values(rows.per(key, { keys, others: 'skip' }).toArray()),
  'per with keys, in a group': (rows, key, { keys }) =>
    values(
      rows
        .per((row) => row.at % 2)
        .per(key, { keys })
        .count()
        .values()
        .toArray(),
    ),
  async toLookup(rows, key, { all }) {
    const lookup = await rows.tallyBy(key).toLookup();
    return all.map((given) => lookup.get(given));
  },
  async 'toLookup with keys'(rows, key, { keys, all }) {
    const lookup = await rows.per(key, { keys }).count().toLookup();
    return all.map((given) => lookup.get(given));
  },
};

const ids = fc.array(fc.nat(4), { maxLength: 8 });
const toRows = (list) => list.map((id, at) => ({ id, at }));
const SOURCES = { array: seq, iterator: (rows) => seq(rows.values()), stream: asyncSeq };

afterEach(() => configure({ compile: true }));

test.each(Object.keys(KINDS))('%s is the key that its number is, in every method', (kind) =>
  check(
    fc.asyncProperty(
      fc.record({
        job: fc.constantFrom(...Object.keys(JOBS)),
        source: fc.constantFrom(...Object.keys(SOURCES)),
        compile: fc.boolean(),
        rows: ids.map(toRows),
        others: ids.map(toRows),
        wanted: ids,
      }),
      async ({ job, source, compile, rows, others, wanted }) => {
        const { key, given, moves } = KINDS[kind]();
        // Groups hold their first key, which has moved on by the time that a lookup reads it.
        fc.pre(!(moves && job.startsWith('toLookup')));
        // Where no key is of a kind that the other side has, a join rightly refuses.
        fc.pre(!(kind === 'byValue or a string' && job.endsWith('Join')));
        // With no row to show that they are values, two equal records are two keys.
        fc.pre(!kind.startsWith('byValue') || new Set(wanted).size === wanted.length || !job.includes('keys'));
        configure({ compile });
        const run = (chain, by, make) =>
          JOBS[job](chain, by, { others, keys: wanted.map(make), all: [0, 1, 2, 3, 4].map(make) });
        expect(await run(SOURCES[source](rows), key, given)).toEqual(await run(seq(rows), 'id', (id) => id));
      },
    ),
    400,
  ),
);

test('one moment that a generator moves on is a new key for each day', () => {
  function* days() {
    const day = moment.utc('2024-01-01');
    for (let i = 0; i < 4; i++) yield day.add(1, 'day');
  }
  const itself = (day) => day;
  expect([seq(days).uniq(itself).count(), seq(days).chunk(itself).count()]).toEqual([4, 4]);
  const lookup = seq(days).withIndex().toLookup();
  expect([lookup.size, lookup.get(moment.utc('2024-01-03'))]).toEqual([4, 1]);
});

test('a given key finds its group whichever row comes first, and with no rows', () => {
  const key = (row) => (row.a ? byValue({ a: row.a }) : null);
  const counts = (rows) =>
    seq(rows)
      .per(key, { keys: [{ a: 1 }] })
      .count();
  const expected = [
    [{ a: 1 }, 1],
    [null, 1],
  ];
  expect([counts([{}, { a: 1 }]).toArray(), counts([{ a: 1 }, {}]).toArray()]).toEqual([expected, expected]);
  expect(counts([]).toLookup().get({ a: 1 })).toBe(0);
});

test("others: 'skip' leaves out the rows of other keys, and needs keys", () => {
  const counts = seq('abca')
    .per(String, { keys: 'da'.split(''), others: 'skip' })
    .count();
  expect(counts.toArray()).toEqual([
    ['d', 0],
    ['a', 2],
  ]);
  expect(() => seq('a').per(String, { others: 'skip' })).toThrow('List the keys to keep');
});

describe('a lookup', () => {
  test('of primitive keys is a Map to other libraries', () => {
    const lookup = seq([[1, 2]]).toLookup();
    expect(lookup).toStrictEqual(new Map([[1, 2]]));
    expect(observable({ lookup }).lookup.get(1)).toBe(2);
  });

  test('of other keys works as a reference in a store', () => {
    const lookup = seq([[[1], 2]]).toLookup();
    expect(observable({ lookup }, { lookup: observableRef }).lookup.get([1])).toBe(2);
  });

  test('keeps nothing of the keys that it misses [slow]', async () => {
    const lookup = seq([[byValue({ a: 1 }), 2]]).toLookup();
    const heap = async () => (await collectGarbage(), process.memoryUsage().heapUsed);
    const before = await heap();
    for (let i = 0; i < 150_000; i++) lookup.has(i % 2 ? { a: `x${i}` } : { [`x${i >> 5}`]: [i] });
    expect((await heap()) - before).toBeLessThan(3e6);
    expect(lookup.get({ a: 1 })).toBe(2);
  });
});
