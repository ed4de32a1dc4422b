// Programs that the fourth release compiled and ran, with the answers that it gave.
import { desc, range, seq, Seq, type Group, type InAggregate } from '../../lib';
import { AsyncSeq, asyncSeq } from '../../lib/async';

const ROWS = [
  { shop: 'a', day: '2024-01-31', total: 3 },
  { shop: 'b', day: '2024-01-31', total: 5 },
  { shop: 'a', day: '2024-02-01', total: 1 },
];
type Sale = (typeof ROWS)[number];
const sales = seq(ROWS);

test('keys have several parts, and pairs become rows', () => {
  const report: { shop: string; n: number }[] = sales
    .per({ shop: 'shop' })
    .aggregate((g) => ({ n: g.count() }))
    .rows()
    .toArray();
  expect(report).toEqual(sales.tallyBy('shop').rows('shop', 'n').toArray());
  expect(
    sales
      .sortBy(['day', desc('total')])
      .map('total')
      .toArray(),
  ).toEqual([5, 3, 1]);
  const lookup: ReadonlyMap<[string, string], number> = sales.tallyBy(['shop', 'day']).toLookup();
  expect(lookup.get(['a', '2024-02-01'])).toBe(1);
  const stock = seq({ tea: 1, rum: 2 }).mapKeys((name) => name.toUpperCase());
  expect([stock.keys().toArray(), stock.values().sum()]).toEqual([['TEA', 'RUM'], 3]);
});

test('a call on g has or and pipe, and groups can be given', () => {
  const summary = (g: Group<Sale>) => ({ mean: g.mean('total').or(0), twice: g.sum('total').pipe((sum) => 2 * sum) });
  const totals = sales.per('shop', { keys: ['c'] }).aggregate(summary);
  expect(totals.toObject()).toEqual({ c: { mean: 0, twice: 0 }, a: { mean: 2, twice: 8 }, b: { mean: 5, twice: 10 } });
});

test('windows and joins keep their elements', () => {
  const totals = sales.map('total');
  const previous: (number | undefined)[] = totals.withPrevious().values().toArray();
  expect([previous, totals.withNext().first()]).toEqual([
    [undefined, 3, 5],
    [3, 5],
  ]);
  expect(sales.withRank('day', { dense: true }).values().toArray()).toEqual([1, 1, 2]);
  expect(totals.eachCons(2, { partial: 'start' }).toArray()).toEqual([[3], [3, 5], [5, 1]]);
  const open = [{ shop: 'b' }];
  expect([sales.semiJoin(open, 'shop').count(), sales.antiJoin(open, 'shop').count()]).toEqual([1, 2]);
  expect([totals.at(-1), totals.dropLast(1).findLast((n) => n < 4), totals.intersperse(0).join()]).toEqual([
    1,
    3,
    '30501',
  ]);
});

test('ranges step by the calendar, and forests are walked', async () => {
  const months: Seq<string> = range('2024-01-31', '2024-03-31').step({ months: 1 });
  expect(months.toArray()).toEqual(['2024-01-31', '2024-02-29', '2024-03-31']);
  const days: Date[] = range(new Date(0), null).step({ days: 1 }, { utc: true }).first(2);
  expect(days.map(Number)).toEqual([0, 86_400_000]);
  const children = (n: number) => (n < 3 ? [2 * n, 2 * n + 1] : null);
  expect(Seq.walk([1], children, { order: 'breadth' }).toArray()).toEqual([1, 2, 3, 4, 5]);
  expect(await AsyncSeq.walk([1], async (n) => children(n)).toArray()).toEqual([1, 2, 4, 5, 3]);
  const late = (g: Group<Sale, false, InAggregate<true>>) => g.count().pipe(async (n) => n + 1);
  const counted: number = await asyncSeq(ROWS).aggregate(late);
  expect(counted).toBe(4);
});
