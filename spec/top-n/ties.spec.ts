// Fixed examples, so that the quick tests catch a wrong tie or a wrong index on every way through the engine.
import { configure, desc, range, seq, TopN } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { tracked } from '../support/tracked';

const KEYS = {
  numbers: (n) => n,
  strings: (n) => `k${n}`,
  bigints: (n) => BigInt(n),
  Dates: (n) => new Date(n),
  lists: (n) => [0, `k${n}`],
  'desc of a number': (n) => desc(-n),
};

const group = (chain, ask) => ask(chain.per(() => 0)).first()[1];

/** Each runs `ask` on a chain of the rows. */
const WAYS = {
  'a short array': (rows, ask) => ask(seq(rows)),
  'a long array': (rows, ask) => ask(seq([...rows, ...Array(300).fill(rows[0])])),
  'the array loop': (rows, ask) => {
    configure({ compile: false });
    return ask(seq([...rows, ...Array(300).fill(rows[0])]));
  },
  sinks: (rows, ask) => {
    configure({ compile: false });
    return ask(seq(tracked(rows).sync));
  },
  'a generated loop': (rows, ask) => ask(seq(tracked(rows).large)),
  'a group': (rows, ask) => group(seq(rows), ask),
  'a group in a generated loop': (rows, ask) => group(seq(tracked(rows).large), ask),
  'a stream': (rows, ask) => ask(asyncSeq(rows)),
};

afterEach(() => configure({ compile: true }));

describe.each(Object.entries(WAYS))('through %s', (_way, run) => {
  test.each(Object.entries(KEYS))('of equal %s the earlier wins', async (_kind, keyOf) => {
    const rows = [5, 1, 9, 1, 9, 9, 1].map((n, id) => ({ id, key: keyOf(n) }));
    const ids = async (ask) => [await run(rows, ask)].flat().map(({ id }) => id);
    expect(await ids((chain) => chain.minBy('key'))).toEqual([1]);
    expect(await ids((chain) => chain.maxBy((row) => row.key))).toEqual([2]);
    expect(await ids((chain) => chain.minmaxBy('key'))).toEqual([1, 2]);
    expect(await ids((chain) => chain.minBy(2, 'key'))).toEqual([1, 3]);
    expect(await ids((chain) => chain.maxBy(2, 'key'))).toEqual([2, 4]);
    expect(await ids((chain) => chain.maxBy(2, 'key', { order: 'source' }))).toEqual([2, 4]);
    expect(await ids((chain) => chain.allMaxBy('key'))).toEqual([2, 4, 5]);
    expect(await ids((chain) => chain.sortBy('key').first(2))).toEqual([1, 3]);
    expect(await ids((chain) => chain.sortBy('key').last(2))).toEqual([4, 5]);
    expect((await ids((chain) => chain.sortBy('key').toArray())).filter(Boolean)).toEqual([1, 3, 6, 2, 4, 5]);
    expect(rows.reduce((top, row) => top.add(row), new TopN(2, 'key')).result()).toEqual([rows[2], rows[4]]);
  });

  test.each([1, 'a', new Date(1)])(
    'an error after drop counts from the first element that is left, among %p',
    async (key) => {
      const rows = [key, key, key, key, key, null].map((each) => ({ key: each }));
      const asks = [
        (chain) => chain.maxBy('key'),
        (chain) => chain.minBy(2, 'key'),
        (chain) => chain.sortBy('key').toArray(),
      ];
      if (key === 1) asks.push((chain) => chain.sum('key'));
      for (const ask of asks) {
        await expect((async () => run(rows, (chain) => ask(chain.drop(2))))()).rejects.toThrow(/element 3 /);
      }
    },
  );
});

test('a top n above the size of the sorted ring keeps the earlier of equals', () => {
  const ids = range(0, 199).toArray();
  expect(seq(ids).maxBy(20, (id) => id % 2)).toEqual(range(1, 39).step(2).toArray());
  expect(seq(ids).minBy(20, (id) => `k${id % 2}`)).toEqual(range(0, 38).step(2).toArray());
});
