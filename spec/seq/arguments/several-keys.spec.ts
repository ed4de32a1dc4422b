// Keys of several parts, pairs and rows, and results to come.
import dayjs from 'dayjs';
import { byValue, configure, desc, range, seq, TopN } from '../../../lib';
import { asyncSeq } from '../../../lib/async';
import { BACK_ENDS, rig } from '../../support/back-ends';

const ORDERS = [
  { id: 1, shop: 'north', day: '2024-01-03', total: 5 },
  { id: 2, shop: 'south', day: '2024-01-09', total: -2 },
  { id: 3, shop: 'north', day: '2024-02-01', total: 7 },
  { id: 4, shop: 'north', day: '2024-01-03', total: -4 },
];
const MANY = range(0, 99)
  .map((id) => ({ ...ORDERS[(id * 7) % 4], id }))
  .toArray();
const month = (order) => order.day.slice(0, 7);

afterEach(() => configure({ compile: true }));

const WAYS = {
  'a generated loop': seq,
  sinks: (source) => (configure({ compile: false }), seq(source)),
  async: asyncSeq,
};

describe.each(Object.entries(WAYS))('through %s', (_way, from) => {
  test('a report comes out as flat records', async () => {
    const report = from(ORDERS)
      .per({ shop: 'shop', month })
      .aggregate((g) => ({
        orders: g.count(),
        refund: g
          .filter((o) => o.total < 0)
          .mean('total')
          .or(0),
      }))
      .rows()
      .sortBy(['month', desc('orders')]);
    expect(await report.toArray()).toStrictEqual([
      { shop: 'north', month: '2024-01', orders: 2, refund: -4 },
      { shop: 'south', month: '2024-01', orders: 1, refund: -2 },
      { shop: 'north', month: '2024-02', orders: 1, refund: 0 },
    ]);
  });

  const compared = {
    groupBy: (chain, key) => chain.groupBy(key),
    indexBy: (chain, key) => chain.indexBy(key),
    tallyBy: (chain, key) => chain.tallyBy(key),
    uniq: (chain, key) => chain.uniq(key),
    chunk: (chain, key) => chain.chunk(key),
    per: (chain, key) => chain.per(key).sum('total'),
    'uniq in a group': (chain, key) => chain.per('shop').uniq(key).count(),
    innerJoin: (chain, key) => chain.innerJoin(ORDERS, key),
    antiJoin: (chain, key) => chain.antiJoin(ORDERS.slice(0, 1), key),
    unionBy: (chain, key) => chain.unionBy(ORDERS, key),
    differenceBy: (chain, key) => chain.differenceBy(ORDERS.slice(0, 1), '', key),
  };
  test.each(Object.entries(compared))('%s takes a list or a record as it takes their function', async (_name, use) => {
    const run = (key) => use(from(MANY), key).toArray();
    expect(await run(['shop', month])).toEqual(await run((o) => [o.shop, month(o)]));
    expect(await run({ shop: 'shop', month })).toEqual(await run((o) => byValue({ shop: o.shop, month: month(o) })));
  });

  const ranked = {
    sortBy: (chain, key) => chain.sortBy(key).toArray(),
    'sortBy of desc': (chain, key) => chain.sortBy(desc(key)).first(5),
    maxBy: (chain, key) => chain.maxBy(key),
    'minBy(n)': (chain, key) => chain.minBy(3, key, { ties: 'all' }),
    maxWithValue: (chain, key) => chain.maxWithValue(2, key),
    minmaxBy: (chain, key) => chain.minmaxBy(key),
    withRank: (chain, key) => chain.withRank(key).toArray(),
    mergeSortedBy: (chain, key) => chain.sortBy(key).mergeSortedBy([ORDERS[0]], key).toArray(),
  };
  test.each(Object.entries(ranked))('%s takes a list as it takes its function', async (_name, use) => {
    expect(await use(from(MANY), ['shop', desc(month)])).toEqual(
      await use(from(MANY), (o) => [o.shop, desc(month(o))]),
    );
  });

  test('each part is computed once, and is splatted', async () => {
    const part = jest.fn((_order, index) => index % 2);
    expect(await from(MANY).withIndex().splat().tallyBy({ odd: part }).values().toArray()).toEqual([50, 50]);
    expect(part).toHaveBeenCalledTimes(MANY.length);
  });

  test('the parts of a record are equal as those of an array are', async () => {
    const rows = MANY.map(({ id }) => ({ owner: { name: 'a' }, at: new Date(0), day: dayjs(0), id }));
    expect(await from(rows).uniq({ owner: 'owner' }).count()).toBe(rows.length);
    expect(
      await from(rows)
        .uniq({ at: 'at', day: 'day', owner: (row) => byValue(row.owner) })
        .count(),
    ).toBe(1);
  });

  test("a record's names are text", async () => {
    const key = { ['__proto__']: 'shop', constructor: month, '"];throw 1;//': 'day' };
    const row = await from(MANY).tallyBy(key).rows(null, 'toString').first();
    expect(Object.keys(row)).toEqual([...Object.keys(key), 'toString']);
    expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
    const quoted = await from(MANY).tallyBy({ '"];throw 1;//': 'shop' }).keys().first();
    expect(quoted).toEqual({ '"];throw 1;//': 'north' });
  });

  test('a record with a missing part matches nothing, and one of another kind is refused', async () => {
    const rows = [{ a: 1, b: null }];
    expect(await from(rows).innerJoin(rows, { a: 'a', b: 'b' }).count()).toBe(0);
    await expect(async () =>
      from(rows)
        .semiJoin([{ a: '1' }], { a: 'a' })
        .count(),
    ).rejects.toThrow('{ a: string }');
  });

  test('or stands in for undefined alone, and pipe runs once for each group', async () => {
    const spread = jest.fn(([low, high]) => high - low);
    const report = from(MANY)
      .per('shop')
      .aggregate((g) => [
        g.map('total').minmax().pipe(spread).pipe(String),
        g
          .find((o) => o.total > 6)
          .pipe((o) => o?.total)
          .or('none'),
        g
          .map(() => null)
          .first()
          .or('none'),
      ]);
    expect(await report.toObject()).toEqual({ north: ['11', 7, null], south: ['0', 'none', null] });
    expect(spread).toHaveBeenCalledTimes(2);
    expect(await from([]).aggregate((g) => g.max().or(0))).toBe(0);
  });

  test('each of keys has a group, first and in their order', async () => {
    const counts = (key, keys, rows = MANY) => from(rows).per(key, { keys }).count().toArray();
    expect(await counts('shop', ['east', 'south', 'east'])).toEqual([
      ['east', 0],
      ['south', 25],
      ['north', 75],
    ]);
    expect(await counts('shop', new Set(['east']), [])).toEqual([['east', 0]]);
    const named = [
      [{ shop: 'south' }, 25],
      [{ shop: 'north' }, 75],
    ];
    expect(await counts({ shop: 'shop' }, [{ shop: 'south' }])).toEqual(named);
    expect(await counts(({ shop }) => byValue({ shop }), [{ shop: 'south' }])).toEqual(named);
    expect(await counts(['shop'], seq([['south']]))).toHaveLength(2);
    expect(
      await from(MANY)
        .per('shop', { keys: ['east'] })
        .toArray()
        .mapValues((rows) => rows.length)
        .toObject(),
    ).toEqual({ east: 0, north: 75, south: 25 });
  });

  test('keys that can be read once serve every outer group', async () => {
    const keys = ['2024-02', '2024-01'].values();
    const pivot = from(ORDERS)
      .per('shop')
      .aggregate((g) => g.per(month, { keys }).sum('total').values().toArray());
    expect(await pivot.toObject()).toEqual({ north: [7, 1], south: [0, -2] });
  });
});

test('pipe is awaited on a stream, and its failure fails the run', async () => {
  const totals = asyncSeq(ORDERS).per('shop');
  const later = totals.aggregate((g) => ({ n: g.count().pipe(async (n) => 10 * n) }));
  expect(await later.toObject()).toEqual({ north: { n: 30 }, south: { n: 10 } });
  const failing = totals.aggregate((g) => g.count().pipe(() => Promise.reject(new Error('no rate'))));
  await expect(failing.toArray()).rejects.toThrow('no rate');
});

test('TopN takes a list of keys', () => {
  const top = new TopN(1, ['shop', desc('total')], { direction: 'min' });
  for (const order of ORDERS) top.add(order);
  expect(top.result()).toEqual([ORDERS[2]]);
});

test.each([
  [() => seq(ORDERS).uniq([]), TypeError, 'at least one part'],
  [() => seq(ORDERS).per({ shop: ['shop'] }), TypeError, 'each part of a key'],
  [() => seq(ORDERS).groupBy([desc('shop')]), TypeError, 'each part of a key'],
  [() => seq(ORDERS).sortBy({ shop: 'shop' }), TypeError, 'use a list'],
  [() => seq(ORDERS).sortBy([async () => 1]), TypeError, 'async'],
  [() => seq(ORDERS).sum(['total']), TypeError, 'a function or a property name'],
  [() => seq(ORDERS).unionBy(['shop']), TypeError, 'a key after the sequences'],
  [() => seq(ORDERS).tallyBy(['shop']).toObject(), TypeError, 'toLookup'],
  [() => seq(ORDERS).tallyBy('shop').rows().first(), TypeError, "rows('key')"],
  [() => seq(ORDERS).tallyBy('shop').rows('shop').first(), TypeError, "rows(null, 'value')"],
  [() => seq(ORDERS).indexBy('shop').rows('shop').first(), TypeError, 'only one side of element 0'],
  [() => seq(ORDERS).keys().first(), TypeError, 'pair'],
  [() => seq(ORDERS).per('id', { keys: range(1, null) }), RangeError, 'per'],
  [() => seq(ORDERS).per('id', { keys: asyncSeq([1]) }), TypeError, 'Await their toArray()'],
  [
    () =>
      seq(ORDERS)
        .per({ id: 'id' }, { keys: [1] })
        .count()
        .first(),
    TypeError,
    'to be a record',
  ],
  [() => seq(ORDERS).aggregate((g) => g.count().or()), TypeError, 'or: expected'],
  [() => seq(ORDERS).aggregate((g) => g.count().pipe('length')), TypeError, 'pipe: expected a function'],
])('%s is refused', (slip, Kind, message) => {
  expect(slip).toThrow(Kind);
  expect(slip).toThrow(message);
});

test('groups with given keys have no size, even of an empty input', () => {
  const counts = seq([])
    .per('day', { keys: [1, 2] })
    .count();
  expect([counts.size(), counts.count()]).toEqual([undefined, 2]);
});

test.each(Object.entries(BACK_ENDS))(
  'with no column chosen, all tie and there is one group: %s',
  async (_way, backEnd) => {
    const numbers = Array.from({ length: 40 }, (_unused, i) => (i * 7) % 40);
    const read = (add, elements = numbers) => backEnd.read(add(rig(backEnd, elements).chain));
    expect(await read((all) => all.sortBy([]))).toEqual(numbers);
    expect(await read((all) => all.sortBy(desc([])).take(3))).toEqual([0, 7, 14]);
    expect(await read((all) => all.withRank([]).values().uniq())).toEqual([1]);
    expect(await read((all) => all.per([]).maxBy([]))).toEqual([[[], 0]]);
    expect(await read((all) => all.per({}).count())).toEqual([[{}, 40]]);
    expect(await read((all) => all.per({}).take(2).ungroup())).toEqual([0, 7]);
    expect(await read((all) => all.tallyBy({}).rows(null, 'n'))).toEqual([{ n: 40 }]);
    expect(await read((all) => all.groupBy([]))).toEqual([[[], numbers]]);
    expect(await read((all) => all.groupBy([]), [])).toEqual([]);
    expect(() => seq(numbers).asOfJoin(numbers, [])).toThrow(/at least one part/);
  },
);
