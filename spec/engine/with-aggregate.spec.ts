import fc from 'fast-check';
import { desc, range, seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { BACK_ENDS, rig } from '../support/back-ends';
import { check } from '../support/random';

const same = (value) => value;
const isOdd = (n) => n % 2 === 1;
const outcomeOf = (run) => (async () => run())().catch((error) => ({ failed: error.name }));
const rounded = (value) =>
  JSON.stringify(value, (_name, n) =>
    typeof n === 'number' ? n.toPrecision(10) : typeof n === 'bigint' ? `${n}n` : n,
  );

const PARTS = [
  (g) => g.count(),
  (g, f) => g.count(f((row) => isOdd(row.id))),
  (g, f) => g.count(f((_row, index) => index > 0)),
  (g) => g.count((...args) => args[1] > 0),
  (g) => g.sum('n'),
  (g) => g.mean('n', { missing: 'skip' }).or(g.sum('id')),
  (g) => g.variance('n'),
  (g, f) => g.stdev('id', { population: true }).pipe(f((spread) => [spread])),
  (g) => g.map('n').minmax(),
  (g) => g.maxBy('n', { missing: 'first' }),
  (g) => g.minWithValue([desc('n'), 'at'], { missing: 'skip' }),
  (g) => g.map('id').max((a, b) => (a % 3) - (b % 3)),
  (g) => g.first(),
  (g, f) =>
    g
      .filter(f((row) => isOdd(row.id)))
      .map('n')
      .last(),
  (g, f) =>
    g
      .filterMap(f((row) => row.n))
      .compact()
      .first(),
  (g, f) => g.any(f((row) => row.n.valueOf() > 3)),
  (g) => g.map('n').all(Number),
  (g, f) => g.reject(f((row) => row.id > 9)).none(f((row) => row.id % 7 === 0)),
  (g) => g.one((row) => isOdd(row.id)),
  (g) => g.findIndex((row) => isOdd(row.id)),
  (g, f) => g.filter(f((_row, index) => index < 2)).sum('id'),
  (g) => g.median('id'),
  (g) => g.uniq('at').count(),
  (g) => g.reduce((ids, { id }) => ids.add(id), new Set()).pipe((ids) => [...ids]),
  (g) => g.per('at').count().toArray(),
];

const terms = fc.oneof(
  { weight: 30, arbitrary: fc.integer({ min: -9, max: 9 }) },
  fc.constantFrom(null, NaN, Infinity, 2n, 'a', 1e308),
);
const rowLists = fc.array(fc.tuple(fc.nat(2), terms), { maxLength: 25, size: 'max' }).map((cells) =>
  seq(cells)
    .withScan((at, [gap]) => at + gap, 0)
    .map(([[, n], at], id) => ({ id, at, n }))
    .toArray(),
);
const distances = fc.constantFrom(0, 1, 2, 5, Infinity);
const frames = fc
  .record({ by: fc.constantFrom(undefined, 'at'), before: distances, after: distances, excludeCurrent: fc.boolean() })
  .filter(({ before, after, excludeCurrent }) => !excludeCurrent || (before === 0) !== (after === 0));

function windowOf(row, rows, { by = 'id', before, after, excludeCurrent }) {
  const distanceTo = (other) => other[by] - row[by];
  return rows.filter(
    (other) =>
      distanceTo(other) >= -before && distanceTo(other) <= after && !(excludeCurrent && distanceTo(other) === 0),
  );
}

test('each result is aggregate of the window, and it throws just where that would', () =>
  check(
    fc.asyncProperty(
      rowLists,
      fc.option(frames, { nil: undefined }),
      fc.array(fc.constantFrom(...PARTS), { minLength: 1, maxLength: 3 }),
      fc.constantFrom(...Object.values(BACK_ENDS)),
      async (rows, frame, parts, backEnd) => {
        const describe = (f) => (g) => ({ ...parts.map((part) => part(g, f)) });
        const windows = rows.map((row) => (frame ? windowOf(row, rows, frame) : rows));
        const expected = await outcomeOf(() => rows.map((row, i) => [row, seq(windows[i]).aggregate(describe(same))]));
        const { chain, expectSettled } = rig(backEnd, rows);
        const outcome = await outcomeOf(() => backEnd.read(chain.withAggregate(describe(backEnd.callback), frame)));
        if (expected.failed) expect(outcome).toHaveProperty('failed');
        else expect(rounded(outcome)).toBe(rounded(expected));
        expectSettled();
        if (frame) expect(seq(rows).withWindow(frame).values().toArray()).toEqual(windows);
      },
    ),
    1500,
  ));

test('an element that has left the window has no effect', () => {
  const lastOf = (first, describe) => seq([first, 0.1, 0.1, 0.1]).withAggregate(describe, { before: 2 }).last()[1];
  for (const first of [1e16, Infinity, NaN]) expect(lastOf(first, (g) => g.sum())).toBe(seq([0.1, 0.1, 0.1]).sum());
  expect(lastOf(1e16, (g) => g.variance())).toBe(0);
});

test('the callbacks of a part that merges are called once for each element, beside any other part', () => {
  let calls = 0;
  const counted = (n) => (calls++, n);
  const describe = (g) => [
    g.sum(counted),
    g.filter(counted).maxBy(counted).or(0),
    g.any(counted).pipe(String),
    g.median(),
  ];
  const moving = range(1, 300).withAggregate(describe, { before: 100, after: 50 });
  expect([moving.last(), calls]).toEqual([[300, [25250, 300, 'true', 250]], 4 * 300]);
});

test('any other part reads each distinct window once', () => {
  let calls = 0;
  const medians = range(0, 5).withAggregate((g) => g.median((n) => (calls++, n)), { by: (n) => (n < 3 ? 0 : 1) });
  expect([medians.values().toArray(), calls]).toEqual([[1, 1, 1, 4, 4, 4], 6]);
});

test('long windows stay right while the frame drops its past', () => {
  for (const frame of [
    { before: 70, after: 3 },
    { after: 90, excludeCurrent: true },
    { before: 2, excludeCurrent: true },
  ]) {
    const describe = (g) => [g.sum(), g.first(), g.last(2)];
    const expected = range(1, 999)
      .withWindow(frame)
      .mapValues((window) => seq(window).aggregate(describe));
    expect(range(1, 999).withAggregate(describe, frame).toArray()).toEqual(expected.toArray());
  }
});

test('an error names the element by its index in the chain', () => {
  const numbers = seq([1, 2, 3, 4, 5, null]);
  for (const describe of [(g) => g.sum(), (g) => g.median(), (g) => g.filter((n) => n !== 4).max()]) {
    expect(() => numbers.withAggregate(describe, { before: 1, after: 1 }).toArray()).toThrow(/element 5 /);
  }
  expect(() =>
    seq([1, 2, 3, 4n])
      .withAggregate((g) => g.sum(), { before: 1 })
      .toArray(),
  ).toThrow(/element 3 .*like those/);
  expect(() => numbers.withAggregate((g) => g.single(), { before: 1 }).toArray()).toThrow(/window of element 1/);
});

test("a callback's error is not lost, even if the callback would not throw again", async () => {
  const failure = new Error('once');
  for (const wrap of [seq, asyncSeq]) {
    let calls = 0;
    function flaky(n) {
      if (++calls === 3) throw failure;
      return n;
    }
    await expect(async () =>
      wrap([1, 2, 3, 4])
        .withAggregate((g) => g.sum(flaky), { before: 1 })
        .toArray(),
    ).rejects.toBe(failure);
  }
});

test('with no elements, no result is computed', async () => {
  for (const wrap of [seq, asyncSeq]) {
    expect(
      await wrap([])
        .withAggregate((g) => g.first().pipe((row) => row.id))
        .toArray(),
    ).toEqual([]);
  }
});

test('a name in the result is never a prototype', () => {
  const [, result] = seq([1])
    .withAggregate((g) => ({ ['__proto__']: g.toArray() }), {})
    .first();
  expect(Object.entries(result)).toEqual([['__proto__', [1]]]);
});

test.each([{}, { before: 1, after: 1 }, { by: same, before: { days: 0 } }])(
  'excludeCurrent with %j is refused',
  (frame) => {
    expect(() => seq([1]).withWindow({ ...frame, excludeCurrent: true })).toThrow(RangeError);
  },
);
