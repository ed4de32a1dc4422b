// Programs that the fifth release, 1.1.0, compiled and ran, with the answers that it gave.
import { Readable } from 'node:stream';
import { desc, range, seq, Seq, type Group } from '../../lib';
import { AsyncSeq, asyncSeq } from '../../lib/async';

const TRADES = [
  { stock: 'a', at: 2, size: 10 },
  { stock: 'b', at: 3, size: 5 },
  { stock: 'a', at: 7, size: 1 },
];
type Trade = (typeof TRADES)[number];
const trades = seq(TRADES);

test('a window has a frame, and a scan keeps its elements', () => {
  const frame: Parameters<typeof trades.withWindow>[0] = { by: 'at', before: 1, after: 0 };
  const windows: [Trade, Trade[]][] = trades.withWindow(frame).toArray();
  expect(windows.map(([, window]) => window.length)).toEqual([1, 2, 1]);
  const byDate = trades.withWindow({ by: (trade) => new Date(trade.at), after: Infinity });
  expect(byDate.values().map('length').toArray()).toEqual([3, 2, 1]);
  const positions: [string, number[]][] = trades
    .per('stock')
    .withScan((held, trade) => held + trade.size, 0)
    .values()
    .toArray()
    .toArray();
  expect(positions).toEqual([
    ['a', [10, 11]],
    ['b', [5]],
  ]);
});

test('joins find the latest row, or only test for one', () => {
  const prices = [
    { stock: 'a', at: 1, price: 4 },
    { stock: 'a', at: 6, price: 9 },
  ];
  const found: (number | undefined)[] = trades
    .asOfJoin(prices, 'at', { per: 'stock' })
    .map(([, latest]) => latest?.price)
    .toArray();
  expect(found).toEqual([4, undefined, 9]);
  expect(trades.asOfJoin(prices, desc('at'), desc('at')).values().first()?.at).toBe(6);
  expect([trades.semiJoin(prices, 'stock').count(), trades.antiJoin(prices, 'stock', 'stock').single().stock]).toEqual([
    2,
    'b',
  ]);
});

test('ranges step by the calendar, and give a group to each day', () => {
  const days: Seq<string> = range('2024-01-31', '2024-03-31').step({ months: 1 });
  expect(days.toArray()).toEqual(['2024-01-31', '2024-02-29', '2024-03-31']);
  expect(
    trades
      .per('at', { keys: range(1, 2), others: 'skip' })
      .count()
      .toObject(),
  ).toEqual({ 1: 0, 2: 1 });
});

test('successors end at null', async () => {
  const halves: number[] = Seq.successors(8, (n) => (n > 1 ? n / 2 : null)).toArray();
  expect(await AsyncSeq.successors(8, async (n) => (n > 1 ? n / 2 : null)).toArray()).toEqual(halves);
});

test('one helper summarises a Seq and an AsyncSeq, and sums keep their types', async () => {
  const summary = (g: Group<Trade>) => ({
    size: g.sum('size'),
    last: g.max((a, b) => a.at - b.at).pipe((it) => it?.at),
  });
  const result: { size: number; last: number | undefined } = trades.aggregate(summary);
  expect([result, await asyncSeq(TRADES).aggregate(summary)]).toEqual([{ size: 16, last: 7 }, result]);
  const big: bigint | 0 = trades.sum((trade) => BigInt(trade.size));
  const untyped: number = seq(JSON.parse('[{ "n": 1 }]')).sum('n');
  expect([big, untyped]).toEqual([16n, 1]);
});

test('a run closes the streams that it would have read', async () => {
  const files = new Map(['a', 'b'].map((name) => [name, Readable.from([`${name}\n`])]));
  const lines = asyncSeq(files).flatMap(([, file]) => asyncSeq<string>(file).lines());
  expect([await lines.first(), files.get('b')!.destroyed]).toEqual(['a', true]);
  const batches: number[][] = await asyncSeq([1, 2, 3]).eachSlice(2, { within: 50 }).toArray();
  expect(batches).toEqual([[1, 2], [3]]);
});
