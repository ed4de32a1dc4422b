import { expectTypeOf } from 'expect-type';
import { desc, range, seq, Seq, type Group, type Per } from '../../lib';
import { asyncSeq, AsyncSeq } from '../../lib/async';

interface Order {
  id: number;
  shop: string;
  day: string;
  total: number;
  coupon: string | null;
}

const orders: Order[] = [{ id: 1, shop: 'a', day: '2024-01-02', total: -3, coupon: null }];
const rows = seq(orders);

/** For what is only to be compiled. */
function unrun(program: () => unknown): void {
  expect(program).toBeInstanceOf(Function);
}

test('a report is typed as flat records', async () => {
  const report = rows
    .per({ shop: 'shop', month: (o) => o.day.slice(0, 7) })
    .aggregate((g) => ({
      orders: g.count(),
      refund: g
        .filter((o) => o.total < 0)
        .mean('total')
        .or(0),
    }))
    .rows()
    .sortBy(['month', desc('orders')])
    .toArray();
  expectTypeOf(report).toEqualTypeOf<{ shop: string; month: string; orders: number; refund: number }[]>();
  expect(report).toEqual([{ shop: 'a', month: '2024-01', orders: 1, refund: -3 }]);
  const piped = await asyncSeq(orders).aggregate((g) => g.count().pipe(async (n) => `${n}`));
  expectTypeOf(piped).toEqualTypeOf<string>();
});

test('a list or a record of keys gives the type of each part', () => {
  expectTypeOf(rows.tallyBy(['shop', (o) => o.total > 0])).toEqualTypeOf<Seq<[[string, boolean], number]>>();
  expectTypeOf(rows.indexBy({ n: 'id' }).keys()).toEqualTypeOf<Seq<{ n: number }>>();
  expectTypeOf(rows.maxWithValue(['shop', 'id'])).toEqualTypeOf<[Order, [string, number]] | undefined>();
  expectTypeOf(rows.sortBy(['shop', desc((o) => o.total)])).toEqualTypeOf<Seq<Order>>();
  expectTypeOf(rows.semiJoin([{ shop: 'a', id: 1 }], ['shop', 'id'])).toEqualTypeOf<Seq<Order>>();
  rows.sortBy(['shop', 'coupon'], { missing: 'last' });
  unrun(() => [
    // @ts-expect-error a part may be null
    rows.sortBy(['shop', 'coupon']),
    // @ts-expect-error there is no such property
    rows.uniq(['shop', 'dya']),
    // @ts-expect-error a record has no order
    rows.sortBy({ shop: 'shop' }),
    // @ts-expect-error only a ranking takes desc
    rows.groupBy([desc('shop')]),
  ]);
});

test('pairs become rows, lookups and their sides', () => {
  const tally = rows.tallyBy('shop');
  expectTypeOf(tally.rows('shop', 'n')).toEqualTypeOf<Seq<{ shop: string; n: number }>>();
  expectTypeOf(rows.tallyBy({ id: 'id' }).rows(null, 'n')).toEqualTypeOf<Seq<{ id: number; n: number }>>();
  expectTypeOf(rows.withIndex().rows(null, 'at').first()!.at).toEqualTypeOf<number>();
  expectTypeOf(tally.values()).toEqualTypeOf<Seq<number>>();
  expectTypeOf(tally.mapKeys((shop, n) => shop.length + n)).toEqualTypeOf<Seq<[number, number]>>();
  expectTypeOf(tally.toLookup()).toEqualTypeOf<ReadonlyMap<string, number>>();
  unrun(() => [
    // @ts-expect-error a string cannot be spread
    tally.rows(null, 'n'),
    // @ts-expect-error nor can an array
    rows.groupBy('shop').rows('shop'),
    // @ts-expect-error these are not pairs
    rows.keys(),
  ]);
});

test('windows and gaps say what may be absent', () => {
  expectTypeOf(rows.withPrevious()).toEqualTypeOf<Seq<[Order, Order | undefined]>>();
  expectTypeOf(rows.withRank(desc('total'), { dense: true })).toEqualTypeOf<Seq<[Order, number]>>();
  expectTypeOf(range(1, 3).eachCons(2, { step: 2 })).toEqualTypeOf<Seq<[number, number]>>();
  expectTypeOf(range(1, 3).eachCons(2, { partial: 'end' })).toEqualTypeOf<Seq<number[]>>();
  expectTypeOf(rows.per('shop').first()).toEqualTypeOf<Seq<[string, Order]>>();
  expectTypeOf(rows.per('shop', { keys: ['z'] }).first()).toEqualTypeOf<Seq<[string, Order | undefined]>>();
  expectTypeOf(rows.per((o) => o.id, { keys: range(1, 2) }).mean('total')).toEqualTypeOf<
    Seq<[number, number | undefined]>
  >();
  expectTypeOf(range('2024-01', '2024-03').step({ months: 1 })).toEqualTypeOf<Seq<string>>();
  const isText = (value: unknown): value is string => typeof value === 'string';
  expectTypeOf(seq(['a', 1]).takeWhile(isText, { inclusive: true })).toEqualTypeOf<Seq<string | number>>();
  expectTypeOf(seq(['a', 1]).findLast(isText)).toEqualTypeOf<string | undefined>();
  unrun(() => [
    // @ts-expect-error numbers have no calendar
    range(1, 5).step({ days: 1 }),
    // @ts-expect-error the keys are strings
    rows.per('shop', { keys: [1] }),
  ]);
});

test('a walk has the type of its roots', () => {
  interface Node {
    id: number;
    children?: Node[];
  }
  const roots: Node[] = [{ id: 1 }];
  expectTypeOf(Seq.walk(roots, 'children', { once: 'id' })).toEqualTypeOf<Seq<Node>>();
  expectTypeOf(AsyncSeq.walk(roots, async (node) => node.children)).toEqualTypeOf<AsyncSeq<Node>>();
  expectTypeOf(AsyncSeq.produce(Promise.resolve(1), async (n) => n + 1)).toEqualTypeOf<AsyncSeq<number>>();
});

test('a generic helper can pass a key on', () => {
  function byName<T, K extends keyof T>(items: T[], key: K) {
    const groups: [T[K], T[]][] = seq(items).groupBy(key).toArray();
    const index: Map<T[K], T> = seq(items).indexBy(key).toMap();
    const counts: [T[K], number][] = seq(items).per(key).count().toArray();
    const distinct: T[] = seq(items).uniq(key).toArray();
    const column: T[K][] = seq(items).map(key).toArray();
    return { groups, index, counts, distinct, column };
  }
  function byAnyName<T>(items: T[], key: keyof T): [T[keyof T], number][] {
    return seq(items).uniq(key).per(key).count().toArray();
  }
  expectTypeOf(byName(orders, 'id').column).toEqualTypeOf<number[]>();
  expect(byAnyName(orders, 'shop')).toEqual([['a', 1]]);
});

test('an object of open-ended keys has no undefined among its values', () => {
  type Branded = string & { readonly brand: 'shop' };
  const branded = rows.groupBy((o) => o.shop as Branded).toObject();
  const patterned = rows.groupBy((o): `id-${string}` => `id-${o.id}`).toObject();
  expectTypeOf(Object.values(branded)).toEqualTypeOf<Order[][]>();
  expectTypeOf(Object.values(patterned)).toEqualTypeOf<Order[][]>();
});

test('a union of pairs makes an object or a map', () => {
  const pairs: (['a', number] | ['b', string])[] = [['a', 1]];
  expectTypeOf(seq(pairs).toMap()).toEqualTypeOf<Map<'a' | 'b', number | string>>();
  expectTypeOf(seq(pairs).toObject()).toEqualTypeOf<Partial<Record<'a' | 'b', number | string>>>();
});

test("a group's chain has a type that can be named", () => {
  const large: Per<string, Order, false, false, undefined> = rows.per('shop').filter((o) => o.total > 0);
  const summary = (g: Group<Order>) => ({ n: g.count() });
  expect([large.count().toArray(), rows.per('id').aggregate(summary).toArray()]).toEqual([[['a', 0]], [[1, { n: 1 }]]]);
});
