import { expectTypeOf } from 'expect-type';
import { seq, type Seq } from '../../lib';
import { asyncSeq, type AsyncSeq } from '../../lib/async';

interface Sale {
  shop: string;
  month: number;
  total: number;
  at: Date;
}
const sales = seq<Sale>([]);

test('a group may be empty after a stage', () => {
  expectTypeOf(sales.per('shop').maxBy('total')).toEqualTypeOf<Seq<[string, Sale]>>();
  expectTypeOf(
    sales
      .per('shop')
      .filter((s) => s.total > 0)
      .maxBy('total'),
  ).toEqualTypeOf<Seq<[string, Sale | undefined]>>();
  expectTypeOf(sales.per('shop').uniq('month').count()).toEqualTypeOf<Seq<[string, number]>>();
  const report = sales.per('shop').aggregate((g) => ({ first: g.first(), newest: g.map('at').max() }));
  expectTypeOf(report).toEqualTypeOf<Seq<[string, { first: Sale; newest: Date | undefined }]>>();
});

test('results are exact through nested groups', () => {
  const pivot = sales.per('shop').aggregate((g) => g.per('month').sum('total').toObject());
  expectTypeOf(pivot.toObject()).toEqualTypeOf<Record<string, Record<number, number>>>();
  const nested = sales
    .per('shop')
    .per('month')
    .aggregate((g) => [g.count(), { best: g.maxBy('total') }])
    .toMap();
  expectTypeOf(nested).toEqualTypeOf<Seq<[string, Map<number, [number, { best: Sale }]>]>>();
});

test('async groups await their callbacks', () => {
  const totals = asyncSeq(sales)
    .per('shop')
    .map(async (s) => s.total)
    .sum();
  expectTypeOf(totals).toEqualTypeOf<AsyncSeq<[string, number]>>();
  expectTypeOf(asyncSeq(sales).per('month').map('shop').lines().toArray()).toEqualTypeOf<
    AsyncSeq<[number, string[]]>
  >();
  expectTypeOf(asyncSeq(sales).aggregate((g) => g.take(1).count())).toEqualTypeOf<Promise<number>>();
});

test('what a group lacks', () => {
  const group = sales.per('shop').map('shop');
  const misuses = [
    // @ts-expect-error It reads another source.
    () => group.zip([1]),
    // @ts-expect-error It gives no result.
    () => group.each(() => {}),
    // @ts-expect-error It has no terminal.
    () => [...group],
    // @ts-expect-error Nor has this.
    () => sales.aggregate((g) => ({ some: g.take(1) })),
    // @ts-expect-error Only an async group has lines.
    () => group.lines(),
  ];
  for (const misuse of misuses) expect(misuse).toThrow(TypeError);
});

test('mapValues and fullJoin', () => {
  expectTypeOf(sales.groupBy('shop').mapValues((rows, shop) => rows.length + shop.length)).toEqualTypeOf<
    Seq<[string, number]>
  >();
  expectTypeOf(sales.fullJoin([{ shop: 'a' }], 'shop').toArray()).toEqualTypeOf<
    ([Sale, { shop: string } | undefined] | [undefined, { shop: string }])[]
  >();
});

test('in generic code an index is a record', () => {
  function byId<T extends { id: string }>(rows: T[]): Record<string, T> {
    return seq(rows).indexBy('id').toObject();
  }
  function byNumber<T extends { id: number }>(rows: T[]): Record<string, T> {
    return seq(rows)
      .indexBy((row) => row.id)
      .toObject();
  }
  expect([byId([{ id: 'a' }]), byNumber([{ id: 1 }])]).toEqual([{ a: { id: 'a' } }, { 1: { id: 1 } }]);
});
