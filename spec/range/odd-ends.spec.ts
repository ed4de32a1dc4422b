// Ends that only look like days, and ranges with no beginning.
import fc from 'fast-check';
import { range } from '../../lib';
import { check } from '../support/random';

test('a range that ends on a day that does not exist has only real days', () => {
  const half = range('2024-01-01', '2024-06-31');
  expect([half.count(), half.size(), half.max(), half.last(), half.end]).toEqual([
    182,
    182,
    '2024-06-30',
    '2024-06-30',
    '2024-06-31',
  ]);
  expect(range('2024-01-30', '2024-02-01T00:00:00Z').toArray()).toEqual(['2024-01-30', '2024-01-31', '2024-02-01']);
  expect(range('2024-12', '2025-01-15').toArray()).toEqual(['2024-12', '2025-01']);
  expect(range('2023-02-30', null).first(1)).toEqual(['2023-03-01']);
  expect(range('2023-11', '2023-14').toArray()).toEqual(['2023-11', '2023-12', '2023-13', '2023-14']);
  expect(() => half.step({ days: 1 })).toThrow(RangeError);
  expect(() => range('2024-04-31', '2024-04-01').step(-1)).toThrow(RangeError);
});

test('its elements are the days or months that cover accepts', () => {
  const days = range('2024-01-01', '2024-05-31').toArray();
  const months = range('2024-01', '2024-05').toArray();
  const month = fc.constantFrom(...months.slice(0, 4));
  const day = fc.tuple(month, fc.constantFrom('01', '28', '29', '30', '31')).map((parts) => parts.join('-'));
  const end = fc.tuple(day, fc.constantFrom('', '', 'T00:00:00Z', ' 23:59')).map((parts) => parts.join(''));
  const property = fc.property(fc.oneof(day, month), end, fc.boolean(), (first, last, excludeEnd) => {
    const found = range(first, last, excludeEnd);
    const expected = (first.length === 7 ? months : days).filter((text) => found.cover(text));
    expect([found.toArray(), found.minmax(), found.max(2), found.step(2).toArray()]).toEqual([
      expected,
      [expected[0], expected.at(-1)],
      expected.slice(-2).reverse(),
      expected.filter((_text, i) => i % 2 === 0),
    ]);
    expect(
      [...months, ...days, first, last].filter((text) => found.includes(text) !== expected.includes(text)),
    ).toEqual([]);
  });
  return check(property, 200);
});

test('a range of whole numbers with no beginning is read from its end, as in Ruby 4', () => {
  expect([range(null, 5).max(2), range(null, 5, true).max(), range(null, 5).reverse().first(3)]).toEqual([
    [5, 4],
    4,
    [5, 4, 3],
  ]);
  expect([range(null, 5n, true).last(2), range(null, 5n, true).max(), range(null, 5).last(0)]).toEqual([
    [3n, 4n],
    4n,
    [],
  ]);
  expect(range(1, 3).reverse().toArray()).toEqual([3, 2, 1]);
  expect(() => range(null, 5).reverse().toArray()).toThrow(/endless/);
  expect(() => range(null, 5).max(Infinity)).toThrow(/endless/);
  expect(() => range(null, 5.5).max(2)).toThrow(/cannot be walked/);
  expect(() => range(null, 5).min(2)).toThrow(/cannot be walked/);
});
