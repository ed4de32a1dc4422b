import dayjs from 'dayjs';
import fc from 'fast-check';
import { desc, seq } from '../../lib';
import { check } from '../support/random';

const itself = (value) => value;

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

test('a missing key matches nothing, on either side', () => {
  const times = [{ at: null }, { at: 2 }, { at: NaN }, {}];
  const matches = seq(times).asOfJoin([{ at: undefined }, { at: 1 }, { at: new Date(NaN) }], 'at');
  expect(matches.values().toArray()).toEqual([undefined, { at: 1 }, undefined, undefined]);
});

test('compare orders the keys, and desc finds the next row', () => {
  const compare = (a, b) => a.length - b.length;
  const matchesBy = (key) =>
    seq(['ccc', null]).asOfJoin(['zzzz', null, 'a', 'xx'], key, { compare }).values().toArray();
  expect([matchesBy(itself), matchesBy(desc(itself))]).toEqual([
    ['xx', undefined],
    ['zzzz', undefined],
  ]);
});
