// Programs that the third release compiled and ran, with the answers that it gave.
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import { byValue, range, seq, type Group, type InGroup, type Per, type Sync } from '../../lib';
import { asyncSeq, type CallContext } from '../../lib/async';

const ROWS = [
  { shop: 'a', total: 3, day: dayjs(1) },
  { shop: 'b', total: 5, day: dayjs(2) },
  { shop: 'a', total: 1, day: dayjs(1) },
];
type Sale = (typeof ROWS)[number];

test('a chain runs for each group', () => {
  const running: Record<string, number[]> = seq(ROWS)
    .per('shop')
    .map('total')
    .scan((a, b) => a + b)
    .toArray()
    .toObject();
  const pivot = seq(ROWS)
    .per('shop')
    .aggregate((g) =>
      g
        .per((row) => row.total > 2)
        .count()
        .toObject(),
    )
    .toObject();
  expect([running, pivot]).toEqual([
    { a: [3, 4], b: [5] },
    { a: { true: 1, false: 1 }, b: { true: 1 } },
  ]);
});

test('the types of groups can be written out, and are one another', () => {
  const groups: Group<Sale, false, InGroup<Sync, 'groups', string, never>> = seq(ROWS).per('shop');
  const again: Per<string, Sale> = groups as Per<string, Sale>;
  const later: Group<Sale, false, InGroup<Sync, 'groups', string, undefined>> = again.drop(1);
  const totals: Group<number, false, InGroup<Sync, 'groups', string, undefined>> = again.map((row) => row.total);
  expect(totals.sum().toObject()).toEqual({ a: 4, b: 5 });
  const large = (g: Group<Sale, false, InGroup<Sync, 'pending', unknown, undefined>>) =>
    g.filter((row) => row.total > 2).count();
  expect([later.count().toObject(), seq(ROWS).aggregate(large)]).toEqual([{ a: 1, b: 0 }, 2]);
});

test('keys that are values are equal', () => {
  expect(seq(ROWS).uniq('day').count()).toBe(2);
  expect(
    seq(ROWS)
      .tallyBy(({ shop, day }) => byValue({ shop, day }))
      .map((pair) => pair[1])
      .toArray(),
  ).toEqual([2, 1]);
  expect(
    seq(ROWS)
      .uniq(({ shop }) => ({ shop }))
      .count(),
  ).toBe(3);
});

test('compare orders whole keys', () => {
  const prices = [9, 10, 2].map((n) => ({ price: new Decimal(n) }));
  expect(seq(prices).maxBy('price', { compare: (a, b) => a.cmp(b) })).toBe(prices[1]);
});

test('a full join, and mapValues', () => {
  expect(
    seq([1])
      .fullJoin([2], (n) => n)
      .toArray(),
  ).toEqual([
    [1, undefined],
    [undefined, 2],
  ]);
  expect(
    seq(ROWS)
      .groupBy('shop')
      .mapValues((rows) => rows.length)
      .toObject(),
  ).toEqual({ a: 2, b: 1 });
});

test("a scoped pool aborts its calls' signals, those of finished ones too", async () => {
  const signals: CallContext['signal'][] = [];
  const first = await asyncSeq(range(1, 9))
    .map(async (n, _index, { signal }) => signals.push(signal) && n, { concurrency: 2, scoped: true })
    .first();
  expect([first, signals.length > 1, signals.every(({ aborted }) => aborted)]).toEqual([1, true, true]);
});

test('a range explains the stages that pick from it', () => {
  expect(range(1, 9).drop(2).take(3).explain()).toBe('1..9 → drop(2) → take(3)');
});
