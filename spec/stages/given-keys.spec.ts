import { byValue, range, seq } from '../../lib';
import { asyncSeq } from '../../lib/async';

const counts = (chain, keys, key = 'year') => chain.per(key, { keys, others: 'skip' }).count();

test.each([
  ['strings and numbers', '2024', range(2024, 2025), /given keys' kind \(number\), got "2024"/],
  ['Dates and days', new Date(0), range('1970-01-01', '1970-01-02'), /given keys' kind \(string\)/],
  ['a word beside the numbers', '2024', ['N/A', 2024], /given keys' kind \(number\)/],
  ['a part', ['a', '1'], [['a', 1]], /\[string, number]/],
])('given keys of another kind are refused: %s', async (_name, year, keys, message) => {
  const rows = [{ year }, { year: null }];
  expect(() => counts(seq(rows), keys).toArray()).toThrow(message);
  expect(() => seq(rows).aggregate((g) => counts(g, keys).toArray())).toThrow(message);
  expect(() =>
    counts(
      seq(rows).per((row) => row.year === null),
      keys,
    )
      .toArray()
      .toArray(),
  ).toThrow(message);
  await expect(counts(asyncSeq(rows), keys).toArray()).rejects.toThrow(TypeError);
});

test.each([
  ['no row', [], [2024]],
  ['another year', [2023], [2024]],
  ['a stray row before another year', ['2023', 2023], [2024]],
  ['words among the rows', ['N/A', ''], [2024]],
  ['words as keys', [2024], ['none']],
  ['records by value', [byValue({ y: 1 })], [{ y: 2 }]],
])('they are not refused for %s', (_name, years, keys) => {
  expect(
    counts(seq(years), keys, (year) => year)
      .values()
      .toArray(),
  ).toEqual([0]);
});

test('a match in any outer group is enough, and counts for that run alone', () => {
  const rows = [
    { shop: 'a', year: '2024' },
    { shop: 'b', year: 2024 },
  ];
  const report = counts(seq(rows).per('shop').reverse(), [2024]).toObject();
  expect(report.toObject()).toEqual({ a: { 2024: 0 }, b: { 2024: 1 } });
  rows.pop();
  expect(() => report.toObject()).toThrow(TypeError);
});
