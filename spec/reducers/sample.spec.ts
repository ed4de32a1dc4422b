import { range, seq } from '../../lib';
import { seededRandom } from '../support/random';

const random = seededRandom();
const shares = (draw) =>
  range(1, 6000)
    .map(draw)
    .tally()
    .toObject(([key, count]) => [String(key), count / 6000]);

test('sample and shuffle make every order equally likely [slow]', () => {
  for (const draw of [() => seq('abc').sample(2, { random }), () => seq('abc').shuffle({ random }).toArray()]) {
    const observed = Object.values(shares(draw));
    expect(observed).toHaveLength(6);
    for (const share of observed) expect(Math.abs(share - 1 / 6)).toBeLessThan(0.02);
  }
});

test.each([1, 1e-320, 1e300])('wsample draws in proportion to weights of the order of %d', (unit) => {
  const observed = shares(() => seq([0, 1, 3]).wsample(1, (n) => n * unit, { random }));
  expect(Object.keys(observed)).toEqual(['1', '3']);
  expect(Math.abs(observed[3] - 0.75)).toBeLessThan(0.02);
});

test('wsample by a bell curve gives a bell curve [slow]', () => {
  const drawn = range(-20, 20)
    .cycle(10_000)
    .wsample(20_000, (x) => Math.exp(-((x / 5) ** 2)), { random });
  const counts = seq(drawn).tally().toMap();
  expect(Math.abs(seq(drawn).mean())).toBeLessThan(0.1);
  expect([0, 3, 6, 9].map((x) => counts.get(x))).toEqual([0, 3, 6, 9].map((x) => counts.get(x)).sort((a, b) => b - a));
  expect(counts.has(20)).toBe(false);
});

test.each([-1, NaN, Infinity, '1', null])('wsample refuses the weight %p', (weight) => {
  expect(() => seq([1, weight]).wsample(1, (w) => w)).toThrow(/^wsample: expected element 1/);
});

test('a broken random is refused', () =>
  expect(() =>
    seq([1, 2])
      .shuffle({ random: () => 1 })
      .first(),
  ).toThrow(RangeError));

test('with Math.random, sample skips ahead and still draws every part of the input alike', () => {
  const spy = jest.spyOn(Math, 'random').mockImplementation(seededRandom());
  const values = range(0, 199).toArray();
  const quarters = shares(() => Math.floor(seq(values).sample(3)[0] / 50));
  const draws = spy.mock.calls.length;
  spy.mockRestore();
  expect(draws).toBeLessThan(6000 * 50);
  expect(Object.keys(quarters)).toEqual(['0', '1', '2', '3']);
  for (const share of Object.values(quarters)) expect(Math.abs(share - 1 / 4)).toBeLessThan(0.02);
});
