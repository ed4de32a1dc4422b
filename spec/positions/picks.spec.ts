// Methods that pick by position give what slicing an array gives, and walk no array or range.
import fc from 'fast-check';
import { range, seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { check } from '../support/random';
import { tracked } from '../support/tracked';

const count = fc.oneof(fc.nat(6), fc.constant(Infinity));
const upTo = (size) => Array.from({ length: size }, (_unused, i) => i + 1);
const SOURCES = [
  (size) => seq(upTo(size)),
  (size) => range(1, size),
  (size) => seq(new Set(upTo(size))),
  (size) => seq(upTo(size).reverse()).sort(),
  (size) => asyncSeq(upTo(size)),
];
const chains = fc.tuple(fc.constantFrom(...SOURCES), fc.nat(45));

const PICKS = {
  dropLast: (values, n) => values.slice(0, Math.max(values.length - n, 0)),
  drop: (values, n) => values.slice(n),
  take: (values, n) => values.slice(0, n),
  reverse: (values) => values.toReversed(),
};

test('any run of picks, and then at, agrees with an array', () =>
  check(
    fc.asyncProperty(
      chains,
      fc.array(fc.tuple(fc.constantFrom(...Object.keys(PICKS)), count), { maxLength: 3 }),
      fc.integer({ min: -8, max: 8 }),
      async ([make, size], picks, index) => {
        let [chain, values] = [make(size), upTo(size)];
        for (const [name, n] of picks) {
          [chain, values] = [name === 'reverse' ? chain.reverse() : chain[name](n), PICKS[name](values, n)];
        }
        expect([await chain.toArray(), await chain.at(index)]).toEqual([values, values.at(index)]);
        expect([undefined, values.length]).toContain(chain.size());
      },
    ),
    600,
  ));

const position = fc.oneof(fc.integer({ min: -12, max: 12 }), fc.constantFrom(undefined, Infinity, -Infinity, -0));

test('any run of slices agrees with an array, whole and at either end', () =>
  check(
    fc.asyncProperty(chains, fc.array(fc.tuple(position, position), { maxLength: 2 }), async ([make, size], slices) => {
      const [chain, values] = [make(size), upTo(size)].map((all) =>
        slices.reduce((part, ends) => part.slice(...ends), all),
      );
      expect(await chain.toArray()).toEqual(values);
      expect([await chain.first(2), await chain.last(2)]).toEqual([values.slice(0, 2), values.slice(-2)]);
      expect([undefined, values.length]).toContain(chain.size());
    }),
    1500,
  ));

test('a slice walks neither a range nor the whole of an endless source', () => {
  expect(range(1, 1e15).slice(-3, -1).toArray()).toEqual([1e15 - 2, 1e15 - 1]);
  expect(range(1, null).map(String).slice(1, 3).toArray()).toEqual(['2', '3']);
  expect(() => range(1, null).slice(-1).toArray()).toThrow(/endless/);
});

test('findLast agrees with an array, and passes the same index', () =>
  check(
    fc.asyncProperty(chains, fc.nat(50), async ([make, size], below) => {
      const test = (n, index) => n % 3 === 0 && index < below;
      expect(await make(size).findLast(test)).toBe(upTo(size).findLast(test));
    }),
  ));

test('partial windows end or start at every step-th element', () =>
  check(
    fc.asyncProperty(chains, count, count, async ([make, size], shorter, gap) => {
      const [n, step, values] = [shorter + 1, gap + 1, upTo(size)];
      const positions = [...values.keys()].filter((i) => i % step === 0);
      const expected = {
        start: positions.map((i) => values.slice(Math.max(i + 1 - n, 0), i + 1)),
        end: positions.map((i) => values.slice(i, i + n)),
      };
      for (const partial of ['start', 'end']) {
        const windows = make(size).eachCons(n, { step, partial });
        expect([await windows.toArray(), windows.size()]).toEqual([expected[partial], positions.length]);
      }
    }),
  ));

test('an array or a range is not walked', () => {
  let reads = 0;
  const get = (array, name) => ((reads += Number(/^\d/.test(String(name)))), array[name]);
  const watched = seq(new Proxy(upTo(1000), { get }));
  const picked = [watched.at(900), watched.at(-900), watched.dropLast(500).last(), watched.findLast((n) => n < 999)];
  expect([picked, reads < 10]).toEqual([[901, 101, 500, 998], true]);
  const huge = range(1, 1e15);
  expect([
    huge.at(-1e14),
    huge.step(7).at(1e14),
    huge.dropLast(1e14).last(),
    huge.findLast((n) => n % 7 === 1),
  ]).toEqual([9e14 + 1, 7e14 + 1, 9e14, 999999999999995]);
  expect(range(1, null).dropLast(1e12).at(1e12)).toBe(1e12 + 1);
});

test('what needs the end of an endless sequence is refused', () => {
  expect(() => range(1, null).at(-1)).toThrow(RangeError);
  expect(() => range(1, null).findLast(Boolean)).toThrow(RangeError);
});

test('an inclusive takeWhile reads nothing after the element that fails', () => {
  const source = tracked((i) => i);
  expect(
    seq(source.large)
      .takeWhile((n) => n < 2, { inclusive: true })
      .toArray(),
  ).toEqual([0, 1, 2]);
  expect(source.log).toMatchObject({ pulls: 3, closes: 1 });
});

test('intersperse has no separator at an edge', () => {
  const joined = [[], [1], upTo(40)].map((values) => seq(values).intersperse(','));
  expect(joined.map((chain) => [chain.join(), chain.size()])).toEqual([
    ['', 0],
    ['1', 1],
    [upTo(40).join(), 79],
  ]);
});
