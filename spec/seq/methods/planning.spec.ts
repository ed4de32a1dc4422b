import { inspect } from 'node:util';
import { range, Seq, seq } from '../../../lib';
import { asyncSeq } from '../../../lib/async';
import { tracked } from '../../support/tracked';

describe('per', () => {
  test('gives each group and each run its own accumulator', () => {
    const lists = range(1, 3)
      .per((n) => n % 2)
      .reduce((memo, n) => (memo.seen.push(n), memo), { seen: [] });
    for (const run of [lists.toArray(), lists.toArray()])
      expect(run).toEqual([
        [1, { seen: [1, 3] }],
        [0, { seen: [2] }],
      ]);
  });

  test('names the element by its index in the whole', () => {
    expect(() => seq([1, 2, null]).per(Boolean).max().toArray()).toThrow('max: element 2');
  });
});

describe.each([
  ['Seq', (source) => seq(source.sync)],
  ['AsyncSeq', (source) => asyncSeq(source.async)],
])('cache on %s', (_name, wrap) => {
  test('reads each element once, and only when needed', async () => {
    const source = tracked([1, 2, 3]);
    const cached = wrap(source).cache();
    expect([await cached.first(), source.log.pulls]).toEqual([1, 1]);
    expect(await Promise.all([cached.zip(cached.drop(1)).last(), cached.sum()])).toEqual([[3, undefined], 6]);
    expect(source.log).toEqual({ opens: 1, pulls: 3, closes: 0, ends: 1 });
  });

  test('fails again where its source failed', async () => {
    const cached = wrap(tracked([1, 2], { throwAt: 1 })).cache();
    for (let run = 0; run < 2; run++) await expect((async () => cached.toArray())()).rejects.toThrow('source failed');
    expect(await cached.first()).toBe(1);
  });
});

test.each([
  [range(1, null).map(String), Infinity],
  [range(1, null).take(3), 3],
  [range(1, null).filter(Boolean), undefined],
  [range(1, 5).zipShortest(range(1, null)), 5],
  [range(1, 5).combination(2), 10],
  [range(1, 5).sort({ missing: 'skip' }), undefined],
  [Seq.product(), 1],
])('size, case %#', (chain, size) => expect(chain.size()).toBe(size));

test('console.log shows the pipeline and runs nothing', () => {
  const { sync, log } = tracked([1]);
  expect([inspect(seq(sync).map(String).take(2)), log.opens]).toEqual(['Seq<Object → map → take(2)>', 0]);
});

test('p prints each element as it passes', () => {
  const log = jest.spyOn(console, 'log').mockImplementation(() => {});
  seq([1, 2, 3]).p('n').p().first(2);
  expect(log.mock.calls).toEqual([['n', 1], [1], ['n', 2], [2]]);
  log.mockRestore();
});

describe('define', () => {
  test('with ifMissing is a polyfill', () => {
    Seq.define('count', () => 'mine', { ifMissing: true });
    Seq.define('novel', () => 'mine', { ifMissing: true });
    expect([seq([1]).count(), range(1, 2).novel()]).toEqual([1, 'mine']);
  });

  test.each([
    ['constructor', Number],
    ['__proto__', Number],
    [1, Number],
    ['name', 1],
  ])('refuses %p, %p', (name, fn) => {
    expect(() => Seq.define(name, fn)).toThrow(/^define: expected/);
  });

  test('wins over a built-in, on ranges too, and changes no other method', () => {
    jest.isolateModules(() => {
      const fresh = jest.requireActual('../../../lib');
      for (const name of ['map', 'toArray', 'first', 'splat', 'uniq', 'min', 'size'])
        fresh.Seq.define(name, () => 'mine');
      const numbers = fresh.range(1, 3);
      expect([numbers.map(), numbers.first(), numbers.min()]).toEqual(['mine', 'mine', 'mine']);
      expect([
        numbers.zipWith([5], Math.max).union([5]).collect(String).toA(),
        numbers.max(1),
        numbers.minmax(),
      ]).toEqual([['5'], [3], [1, 3]]);
    });
  });
});
