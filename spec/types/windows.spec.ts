import { expectTypeOf } from 'expect-type';
import { seq, type Seq } from '../../lib';
import { asyncSeq, type AsyncSeq } from '../../lib/async';

interface Sale {
  shop: string;
  day: string;
  total: number;
}
const sales = seq<Sale>([]);

test('a window is empty only if it leaves out its element', () => {
  expectTypeOf(sales.withAggregate((g) => g.mean('total'))).toEqualTypeOf<Seq<[Sale, number]>>();
  const week = sales.withAggregate((g) => ({ best: g.maxBy('total') }), { by: 'day', before: { days: 6 } });
  expectTypeOf(week).toEqualTypeOf<Seq<[Sale, { best: Sale }]>>();
  const earlier = sales.withAggregate((g) => g.mean('total'), { by: (s) => s.day, before: 3, excludeCurrent: true });
  expectTypeOf(earlier).toEqualTypeOf<Seq<[Sale, number | undefined]>>();
  const maybe = sales.withAggregate((g) => g.first(), { before: 3, excludeCurrent: Math.random() > 1 });
  expectTypeOf(maybe).toEqualTypeOf<Seq<[Sale, Sale | undefined]>>();
});

test('ungroup gives the chain that per was called on', () => {
  const totals = sales.per('shop').withAggregate((g) => g.sum('total'));
  expectTypeOf(totals.ungroup()).toEqualTypeOf<Seq<[Sale, number]>>();
  expectTypeOf(
    totals
      .splat()
      .ungroup()
      .map((sale, all) => sale.total / all),
  ).toEqualTypeOf<Seq<number>>();
  expectTypeOf(
    asyncSeq(sales)
      .per('shop')
      .map(async (s) => s.total)
      .ungroup(),
  ).toEqualTypeOf<AsyncSeq<number>>();
  expectTypeOf(sales.per('shop').per('day').take(1).ungroup().count()).toEqualTypeOf<Seq<[string, number]>>();
  expectTypeOf(sales.aggregate((g) => g.per('shop').take(1).ungroup().toArray())).toEqualTypeOf<Sale[]>();
});

test('ungroup needs a per', () => {
  // @ts-expect-error It has no groups.
  expect(() => sales.ungroup()).toThrow(TypeError);
  // @ts-expect-error The groups are those of the outer chain.
  expect(() => sales.per('shop').aggregate((g) => g.take(1).ungroup())).toThrow(TypeError);
});
