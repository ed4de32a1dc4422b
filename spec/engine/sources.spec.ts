import { runInNewContext } from 'node:vm';
import { range, Seq, seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { tracked } from '../support/tracked';

function* three() {
  yield* [1, 2, 3];
}

test.each([
  ['a string', 'a😀', ['a', '😀'], 2],
  ['a Set', new Set([1]), [1], 1],
  ['a Map', new Map([[1, 2]]), [[1, 2]], 1],
  ['a typed array', Uint8Array.of(1, 2), [1, 2], 2],
  ['a plain object', { a: 1 }, [['a', 1]], 1],
  ['an object with no prototype', Object.assign(Object.create(null), { a: 1 }), [['a', 1]], 1],
  ['a generator function', three, [1, 2, 3], undefined],
  ["another realm's array", runInNewContext('[1, 2]'), [1, 2], 2],
  ["another realm's object", runInNewContext('({ a: 1 })'), [['a', 1]], 1],
  ['an array with its own iterator', Object.assign([0], { [Symbol.iterator]: three }), [1, 2, 3], undefined],
])('seq takes %s, any number of times', (_name, source, expected, size) => {
  const chain = seq(source);
  expect([chain.toArray(), [...chain], chain.size()]).toEqual([expected, expected, size]);
});

test.each([null, undefined, 1, true, new Date(), new (class Point {})()])('seq refuses %p', (source) => {
  expect(() => seq(source)).toThrow(/^seq: expected an iterable/);
});

test.each([Promise.resolve([]), tracked([]).async, async function* () {}])(
  'seq points to asyncSeq for %p',
  (source) => {
    expect(() => seq(source)).toThrow(/asyncSeq/);
  },
);

test('the constructor points to seq', () => expect(() => new Seq([1])).toThrow(/Call seq/));

test('a second run over a one-shot iterator points to cache', () => {
  for (const chain of [seq(three()), seq([1]).zip(three()), seq([1]).chain(three())]) {
    chain.toArray();
    expect(() => chain.toArray()).toThrow(/one-shot.*cache\(\)/);
    expect(() => [...chain]).toThrow(TypeError);
  }
});

test('a count of 0 pulls nothing', () => {
  const { sync, log, expectSettled } = tracked((i) => i);
  const chain = seq(sync);
  const results = [chain.take(0).toArray(), chain.max(0), chain.first(0), chain.last(0), chain.sample(0)];
  results.push([...chain.sort().take(0)], chain.cycle(0).toArray(), range(1, null).map(Number).max(0));
  expect([results.flat(), log.pulls]).toEqual([[], 0]);
  expectSettled();
});

test('an error from closing is reported, after the other sources are closed', () => {
  const [a, b] = [tracked((i) => i, { closeThrows: true }), tracked((i) => i)];
  expect(() => seq(a.sync).zip(b.sync).first()).toThrow('close failed');
  expect([a.log.closes, b.log.closes]).toEqual([1, 1]);
});

test('zip closes the others when its receiver ends, without reading ahead', () => {
  const other = tracked((i) => i);
  expect(seq(['a']).zip(other.sync).toArray()).toEqual([['a', 0]]);
  expect(other.log).toMatchObject({ pulls: 1, closes: 1 });
});

test('an iterator that breaks the protocol is an error, not a hang', () => {
  expect(() => seq({ [Symbol.iterator]: () => ({ next: () => 1 }) }).toArray()).toThrow(/next\(\)/);
});

describe('endless sequences', () => {
  const naturals = range(1, null);

  test.each([
    () => naturals.toArray(),
    () => naturals.filter(Boolean).map(String).count(),
    () => naturals.sort().first(),
    () => [...naturals.reverse()],
    () => naturals.per(Number).count().first(),
    () => seq([1]).chain(naturals).sum(),
    () => seq([1]).difference(naturals).first(),
    () => seq([1]).product(naturals).toArray(),
    () => seq([1]).cycle().toArray(),
    () => seq(three).cycle().toArray(),
    () => Seq.produce(1, Number).max(),
    () => naturals.cache().last(),
  ])('are refused at once by %s', (action) => expect(action).toThrow(/endless.*take/));

  test('stay lazy inside flatMap, flatten, product and cycle', () => {
    const inner = tracked((i) => i);
    const [a, b] = seq([1, 2]).flatMap(() => inner.sync);
    expect([a, b, inner.log]).toMatchObject([0, 1, { pulls: 2, closes: 1 }]);
    const [c] = seq([[[naturals]]]).flatten();
    const [d, e] = seq('ab').product(naturals);
    const [, , f] = seq('ab').cycle();
    expect([c, d, e, f]).toEqual([1, ['a', 1], ['a', 2], 'a']);
    expect(seq([]).cycle().take(1).toArray()).toEqual([]);
    expect(naturals.product([]).toArray()).toEqual([]);
  });
});

test('cycle calls callbacks once, and still repeats a long generator whole [slow]', () => {
  const spy = jest.fn((n) => n);
  expect(seq(three).map(spy).cycle(3).count()).toBe(9);
  expect(spy).toHaveBeenCalledTimes(3);
  function* long() {
    yield* range(1, 70_000);
  }
  for (const source of [long, long()]) expect(seq(source).cycle(3).sum()).toBe(3 * range(1, 70_000).sum());
});

describe('long chains', () => {
  const grow = (length, step, start = seq([1])) => range(1, length).reduce(step, start);
  const steps = [
    (chain) => chain.map((n) => n),
    (chain) => chain.flatMap((n) => new Set([n])),
    (chain) => chain.sort(),
    (chain) => chain.chain([]),
    (chain) => seq([]).chain(chain),
    (chain) => seq([1]).zipWith(chain, (a) => a),
    (chain) => chain.cache(),
  ];

  test.each(steps)('run up to the limit, and are refused past it: %s [slow]', (step) => {
    let chain = seq([1]);
    const growForever = () => {
      for (let i = 0; i < 10_000; i++) chain = step(chain);
    };
    expect(growForever).toThrow(/limited to 1000 stages/);
    expect([chain.toArray(), [...chain]]).toEqual([[1], [1]]);
  });

  test('run on large and async sources', async () => {
    expect(grow(1000, steps[0], seq(range(1, 600).toArray())).count()).toBe(600);
    expect(await grow(1000, steps[1], asyncSeq([1])).toArray()).toEqual([1]);
  });
});

test('200,000 elements overflow no stack', () => {
  const many = range(1, 200_000).toArray();
  expect(seq([many]).concat([many]).flatten().max()).toBe(200_000);
});

test('Seq.of and Seq.product make sources of their arguments', () => {
  expect(Seq.of(1, [2]).toArray()).toEqual([1, [2]]);
  expect(Seq.product([1, 2], 'a').toArray()).toEqual([
    [1, 'a'],
    [2, 'a'],
  ]);
});
