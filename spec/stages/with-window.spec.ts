import dayjs from 'dayjs';
import fc from 'fast-check';
import { desc, range, Seq, seq } from '../../lib';
import { AsyncSeq, asyncSeq } from '../../lib/async';
import { BACK_ENDS, rig } from '../support/back-ends';
import { check } from '../support/random';

const itself = (value) => value;
const distance = fc.constantFrom(0, 0.5, 1, 3, Infinity);

test('a window by a key holds the elements within its distances, on every back end', () =>
  check(
    fc.asyncProperty(
      fc.array(fc.nat(60), { maxLength: 200, size: 'max' }),
      distance,
      distance,
      fc.constantFrom(...Object.values(BACK_ENDS)),
      async (numbers, before, after, backEnd) => {
        const keys = numbers.sort((a, b) => a - b);
        const expected = keys.map((key) => [
          key,
          keys.filter((other) => other >= key - before && other <= key + after),
        ]);
        expect(await backEnd.read(rig(backEnd, keys).chain.withWindow({ by: itself, before, after }))).toEqual(
          expected,
        );
      },
    ),
    100,
  ));

test('an as-of join matches the last of the largest keys that are not above', () => {
  const forms = fc.constantFrom(
    itself,
    (n) => `k${n}`,
    (n) => dayjs(n),
    (n) => [n >> 1, n & 1],
    (n) => desc(-n),
    (n) => (n % 2 ? BigInt(n) : n),
  );
  const rows = fc.array(fc.record({ n: fc.nat(9), of: fc.option(fc.nat(2)) }), { maxLength: 30, size: 'max' });
  check(
    fc.property(rows, rows, forms, fc.boolean(), (ours, others, form, grouped) => {
      const agrees = (a, b) => !grouped || (a.of !== null && a.of === b.of);
      const matchOf = (row) =>
        others
          .filter((other) => agrees(row, other) && other.n <= row.n)
          .sort((a, b) => a.n - b.n)
          .at(-1);
      const joined = seq(ours).asOfJoin(others, (row) => form(row.n), grouped ? { per: 'of' } : undefined);
      expect(joined.map(([row, match]) => match === matchOf(row)).toArray()).toEqual(ours.map(() => true));
    }),
  );
});

test('with desc, an as-of join looks ahead', () => {
  expect(seq([2]).asOfJoin([1, 3, 4], desc(itself)).first()).toEqual([2, 3]);
});

test('after splat, keys and functions get the parts', () => {
  const pairs = seq([
    ['a', 1],
    ['b', 3],
  ]).splat();
  expect(
    pairs
      .withScan((sum, _name, n) => sum + n, 0)
      .values()
      .toArray(),
  ).toEqual([1, 4]);
  expect(
    pairs
      .withWindow({ by: (_name, n) => n, after: 2 })
      .map(([, window]) => window.length)
      .toArray(),
  ).toEqual([2, 1]);
  expect(
    pairs
      .asOfJoin([0, 2], (_name, n) => n, itself)
      .values()
      .toArray(),
  ).toEqual([0, 2]);
});

test('each group gets its own copy of an initial state', () => {
  const seen = seq([1, 2, 3])
    .per((n) => n % 2)
    .withScan((all, n) => all.add(n), new Set())
    .last();
  expect(seen.values().toArray()).toEqual([
    [3, new Set([1, 3])],
    [2, new Set([2])],
  ]);
});

test('infinite keys and distances leave a side of the window open', () => {
  const lengths = (options) =>
    seq([-Infinity, 0, Infinity])
      .withWindow({ by: itself, ...options })
      .map(([, window]) => window.length)
      .toArray();
  expect([lengths({}), lengths({ before: Infinity }), lengths({ after: Infinity })]).toEqual([
    [1, 1, 1],
    [1, 2, 3],
    [3, 2, 1],
  ]);
});

test.each([
  [{ before: -1 }, RangeError, /before to be a whole number, 0 or more, got -1\.$/],
  [{ after: 0.5 }, RangeError, /after to be a whole number/],
  [{ by: itself, before: NaN }, RangeError, /before to be a number/],
  [{ by: itself, before: { days: 7 } }, TypeError, /before to be a number.+milliseconds/],
  [{ by: itself, after: '7' }, TypeError, /after to be a number/],
  [{ before: null }, TypeError, /before to be a whole number/],
])('withWindow(%o) is refused at the call', (options, Kind, message) => {
  expect(() => seq([1]).withWindow(options)).toThrow(Kind);
  expect(() => seq([1]).withWindow(options)).toThrow(message);
});

test('what needs all of an endless sequence is refused', () => {
  expect(() => range(1, null).withWindow({ after: Infinity }).first()).toThrow(RangeError);
  expect(() => seq([1]).asOfJoin(range(1, null), itself).first()).toThrow(RangeError);
});

test.each([
  [[1, 3, 2], (all) => all.withWindow({ by: itself }), RangeError, /^withWindow: element 2 has the key 2, .+ sortBy/],
  [[1, null], (all) => all.withWindow({ by: itself }), TypeError, /element 1 has the key null, .+ Filter/],
  [[new Date(NaN)], (all) => all.withWindow({ by: itself }), TypeError, /element 0 has the key Invalid Date/],
  [['2024-01-01'], (all) => all.withWindow({ by: itself }), TypeError, /not a number or a Date. Convert/],
  [[{ at: 1 }], (all) => all.withWindow({ by: 'ta' }), TypeError, /check the name. \(In property "ta"/],
  [[1, new Date(2)], (all) => all.withWindow({ by: itself }), TypeError, /element 1 .+ mixes numbers and Dates/],
  [[1, NaN], (all) => all.asOfJoin([1], itself), TypeError, /^asOfJoin: element 1 has the key NaN, .+ filter/],
  [[1], (all) => all.asOfJoin([1, null], itself), TypeError, /^asOfJoin, in its first argument: element 1 /],
  [['2'], (all) => all.asOfJoin([1], itself), TypeError, /element 0 .+ mixes kinds .+ to one kind\.$/],
  [[{ n: 1, of: '7' }], (all) => all.asOfJoin([{ n: 1, of: 7 }], 'n', { per: 'of' }), TypeError, /one kind/],
])('%j is refused by %s, and its source is closed', async (elements, add, Kind, message) => {
  for (const backEnd of Object.values(BACK_ENDS)) {
    const setUp = rig(backEnd, Object.freeze(elements));
    const error = await (async () => backEnd.read(add(setUp.chain)))().catch(itself);
    expect([error.constructor, error.message]).toEqual([Kind, expect.stringMatching(message)]);
    setUp.expectSettled();
  }
});

describe.each([Seq, AsyncSeq])('%p.successors', (Class) => {
  test('ends at null or undefined, and keeps what is only falsy', async () => {
    const values = [0, '', false, NaN, undefined, 1];
    let turn = 0;
    expect(await Class.successors(7, () => values[turn++]).toArray()).toEqual([7, 0, '', false, NaN]);
    expect(await Class.successors(null, itself).toArray()).toEqual([]);
  });

  test('calls next only for an element that is needed, anew in each run', async () => {
    const next = jest.fn((n) => n + 1);
    const numbers = Class.successors(1, next);
    expect([await numbers.first(3), await numbers.first(), numbers.size()]).toEqual([[1, 2, 3], 1, undefined]);
    expect(next.mock.calls).toEqual([[1], [2]]);
  });

  test('stops as soon in a generated loop', async () => {
    const next = jest.fn((n) => (n < 99 ? n + 1 : null));
    const numbers = Class.successors(1, next).flatMap((n) => [n, n]);
    expect([await numbers.count(), await numbers.count()]).toEqual([198, 198]);
    for (const run of [1, 2]) {
      next.mockClear();
      expect([run, await numbers.take(101).count(), next.mock.calls.length]).toEqual([run, 101, 50]);
    }
  });

  test('refuses what is no function', () => expect(() => Class.successors(1, 'parent')).toThrow('expected a function'));
});

test('Seq.successors refuses an async function, which could never end it', () => {
  expect(() => Seq.successors(1, async () => null)).toThrow(/synchronous function.+AsyncSeq\.successors/);
});

test('AsyncSeq.successors awaits its first element, and fails as its function does', async () => {
  expect(await AsyncSeq.successors(Promise.resolve(null), itself).count()).toBe(0);
  const failing = AsyncSeq.successors(1, () => Promise.reject(new Error('no page')));
  await expect(asyncSeq(failing).toArray()).rejects.toThrow('no page');
});
