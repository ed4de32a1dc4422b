import { range } from '../../lib';

test('more distinct keys than a Map holds are a RangeError that names the method and the limit [slow]', () => {
  const fractions = range(0, 2 ** 24).map((n) => n + 0.5);
  expect(() => fractions.uniq().count()).toThrow(/^uniq: .+ the limit of 16777216/);
});
