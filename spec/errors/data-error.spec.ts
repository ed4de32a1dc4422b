import { range, seq, TopN } from '../../lib';
import { asyncSeq } from '../../lib/async';

const sales = (size) => [...Array(size).fill({ shop: 'Lima', total: 1 }), { shop: 'Oslo', total: null }];

async function errorOf(run) {
  try {
    await run();
  } catch (error) {
    return error;
  }
  throw new Error('It did not fail.');
}

describe.each([
  ['sinks', () => seq(sales(1))],
  ['a generated loop', () => seq(sales(100))],
  ['a chain over a chain', () => seq([]).chain(seq(sales(1)).map((row) => row))],
  ['asyncSeq', () => asyncSeq(sales(1))],
])('by way of %s', (_way, chain) => {
  const report = () =>
    chain()
      .per('shop')
      .aggregate((g) => ({ m: g.median('total') }));

  test("an error names the property and the group, and has the caller's line", async () => {
    const error = await errorOf(function theCaller() {
      return report().toArray();
    });
    expect(error.message).toMatch(/^median: .*element \d+ .*null.*property "total" of group "Oslo"/);
    expect(error.stack.split('\n').slice(0, 11).join('\n')).toMatch(/^TypeError: median[^]*theCaller/);
  });

  test('so it has in a loop', async () => {
    const error = await errorOf(async function theCaller() {
      for await (const pair of report()) expect(pair).toBeUndefined();
    });
    expect(error.stack.split('\n').slice(0, 11).join('\n')).toMatch(/theCaller/);
  });

  test('a mistyped name is told from a null', async () => {
    expect((await errorOf(() => chain().maxBy('totla'))).message).toMatch(/no property "totla"/);
    expect((await errorOf(() => chain().sum('totla'))).message).toMatch(/no property "totla"/);
    expect((await errorOf(() => chain().maxBy('total'))).message).not.toMatch(/no property/);
  });
});

test("a callback's own error is left as it is, and so is that of a chain inside it", async () => {
  const own = Object.freeze(new Error('mine'));
  const perShop = (fn) => () => seq(sales(1)).per('shop').sum(fn).toArray();
  expect(
    await errorOf(
      perShop(() => {
        throw own;
      }),
    ),
  ).toBe(own);
  expect((await errorOf(perShop(() => seq([null]).max()))).message).not.toMatch(/group/);
});

test('TopN names the property', () => {
  expect(() => new TopN(1, 'total').add(sales(0)[0])).toThrow(/property "total"/);
});

test('many sources do not multiply the work, or fill the stack [slow]', () => {
  const sources = range(1, 20_000)
    .map((n) => [-n])
    .toArray();
  let comparisons = 0;
  const compare = (a, b) => (comparisons++, a - b);
  expect(
    seq([0])
      .mergeSorted(...sources, { compare })
      .toArray(),
  ).toEqual(range(-20_000, 0).toArray());
  expect(comparisons).toBeLessThan(20_000 * 50);
  expect(
    range(-20_000, 0)
      .difference(...sources)
      .toArray(),
  ).toEqual([0]);
  expect(
    seq([0])
      .zip(...sources)
      .first(),
  ).toHaveLength(20_001);
});

test.each([
  ['the parts of a record', { shop: 'shop' }, 'group { shop: "Oslo" }'],
  ['the text of an id', ({ shop }) => (shop === 'Oslo' ? { toString: () => 'id-7' } : 1), 'group "id-7"'],
  ['an object with no text', ({ shop }) => shop === 'Oslo' && { __proto__: null, id: 7 }, 'group { id: 7 }'],
])('an error names its group by %s', (_name, key, place) => {
  expect(() => seq(sales(2)).per(key).sum('total').toArray()).toThrow(place);
});

test('JSON.stringify of an asyncSeq says to await it', () => {
  expect(() => JSON.stringify({ rows: asyncSeq([1]) })).toThrow(/Await its toArray/);
});
