import dayjs from 'dayjs';
import { byValue, configure, seq } from '../../lib';

const ORDERS = [
  { id: 1, shop: 'north', day: '2024-01-03', total: 5 },
  { id: 2, shop: 'south', day: '2024-01-09', total: -2 },
  { id: 3, shop: 'north', day: '2024-02-01', total: 7 },
  { id: 4, shop: 'north', day: '2024-01-03', total: -4 },
];
const month = (order) => order.day.slice(0, 7);

afterEach(() => configure({ compile: true }));

test('a lookup finds a key as groups do', () => {
  const byList = seq(ORDERS).tallyBy(['shop', month]).toLookup();
  const byRecord = seq(ORDERS).tallyBy({ shop: 'shop', month }).toLookup();
  const byContent = seq([[[byValue({ a: { b: 1 } })], 'deep']]).toLookup();
  const byDay = seq(ORDERS)
    .indexBy((o) => dayjs(o.day))
    .toLookup();
  expect(byList.get(['north', '2024-01'])).toBe(2);
  expect(byRecord.get({ month: '2024-01', shop: 'north' })).toBe(2);
  expect(byContent.get([{ a: { b: 1 } }])).toBe('deep');
  expect(byDay.get(dayjs('2024-01-03')).id).toBe(4);
  expect([byList.has(['north']), byRecord.has({ shop: 'north' }), byList.has('north')]).toEqual([false, false, false]);
});

test('a lookup is a Map, in which the last of a key wins and other objects keep their identity', () => {
  const owner = { name: 'a' };
  const pairs = [
    [[1], 'first'],
    [owner, 'own'],
    [[1], 'last'],
    [NaN, 'nan'],
  ];
  const lookup = seq(pairs).toLookup();
  expect(lookup).toBeInstanceOf(Map);
  expect([...lookup]).toEqual([pairs[2], pairs[1], pairs[3]]);
  expect([lookup.get(owner), lookup.get({ ...owner }), lookup.get(NaN)]).toEqual(['own', undefined, 'nan']);
  expect(seq([{ owner }]).tallyBy({ owner: 'owner' }).toLookup().get({ owner })).toBe(1);
  expect([lookup.delete([1]), lookup.has([1])]).toEqual([true, false]);
});
