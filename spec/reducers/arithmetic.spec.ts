import { seq } from '../../lib';

describe.each([1, 100])('numbers, %i times over', (times) => {
  const of = (...terms) => seq(seq(terms).cycle(times).toArray());

  test('bigints have statistics', () => {
    expect([of(1n, 2n, 4n).median(), of(1n, 3n).stdev({ population: true })]).toEqual([2, 1]);
    expect(of(10n ** 30n, 10n ** 30n + 2n).variance({ population: true })).toBeCloseTo(1, 12);
    for (const name of ['median', 'variance', 'mean']) {
      expect(() => of(1n, 2)[name]()).toThrow(/bigint like those before/);
      expect(() => of(1, 2n)[name]()).toThrow(/number like those before/);
    }
  });

  test('an overflow is a RangeError, and an infinite term is not one', () => {
    expect(() => of(1e308, -1e308).stdev()).toThrow(RangeError);
    expect(() => of(1.5e308, 1.5e308).mean()).toThrow(RangeError);
    expect(() => of(10n ** 400n).mean()).toThrow(RangeError);
    expect([of(1e308, -1e308).median(), of(1, Infinity).mean()]).toEqual([0, Infinity]);
    expect([of(1e308, 1e308).sum(), of(1e308, 1e308, -Infinity).sum()]).toEqual([Infinity, -Infinity]);
    expect(of(1, NaN).mean({ missing: 'skip' })).toBe(1);
  });
});
