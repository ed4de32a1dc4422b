import fc from 'fast-check';
import { range, seq } from '../../lib';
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
  [{ before: { days: 7 } }, TypeError, /before to be a whole number.+use by/],
  [{ by: itself, before: { day: 7 } }, TypeError, /an option among years/],
  [{ by: itself, before: { days: 0.5 } }, RangeError, /days to be a whole number/],
  [{ by: itself, after: { hours: -1 } }, RangeError, /hours of after to be 0 or more/],
  [{ by: itself, after: new Date(0) }, TypeError, /or a span/],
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
  [['2024-02-30'], (all) => all.withWindow({ by: itself }), TypeError, /not a number or a Date.+ Convert/],
  [[{ at: 1 }], (all) => all.withWindow({ by: 'ta' }), TypeError, /check the name. \(In property "ta"/],
  [[1, new Date(2)], (all) => all.withWindow({ by: itself }), TypeError, /element 1 .+ mixes numbers and Dates/],
  [[1], (all) => all.asOfJoin([1, {}], itself), TypeError, /^asOfJoin, in its first argument: element 1 /],
  [['2'], (all) => all.asOfJoin([1], itself), TypeError, /element 0 .+ mixes kinds .+ to one kind/],
  [[{ n: 1, of: '7' }], (all) => all.asOfJoin([{ n: 1, of: 7 }], 'n', { per: 'of' }), TypeError, /one kind/],
])('%j is refused by %s, and its source is closed', async (elements, add, Kind, message) => {
  for (const backEnd of Object.values(BACK_ENDS)) {
    const setUp = rig(backEnd, Object.freeze(elements));
    const error = await (async () => backEnd.read(add(setUp.chain)))().catch(itself);
    expect([error.constructor, error.message]).toEqual([Kind, expect.stringMatching(message)]);
    setUp.expectSettled();
  }
});
