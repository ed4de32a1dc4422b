import type { LocalDate } from '@js-joda/core';
import type { Temporal } from '@js-temporal/polyfill';
import type Big from 'big.js';
import type Decimal from 'decimal.js';
import { expectTypeOf } from 'expect-type';
import type { Duration } from 'luxon';
import type { SemVer } from 'semver';
import { desc, seq, type Seq } from '../../lib';

interface Invoice {
  customer: string;
  amount: Decimal;
  tax: Big;
  discount: Decimal | null;
  day: Temporal.PlainDate;
  paid: LocalDate | undefined;
  version: SemVer;
  hash: Buffer;
  took: Duration;
  tags: Set<string>;
}
const invoices = seq<Invoice>([]);

test('instances that order themselves are keys', () => {
  const sorted = invoices.sortBy(['customer', desc('amount'), 'tax', 'day', 'version', (i) => i.hash]);
  expectTypeOf(sorted).toEqualTypeOf<Seq<Invoice>>();
  expectTypeOf(invoices.map('amount').max()).toEqualTypeOf<Decimal | undefined>();
  expectTypeOf(invoices.maxBy('paid', { missing: 'skip' })).toEqualTypeOf<Invoice | undefined>();
  expectTypeOf(invoices.withWindow({ by: 'day', before: { days: 6 } })).toEqualTypeOf<Seq<[Invoice, Invoice[]]>>();
  // @ts-expect-error It may be undefined.
  invoices.sortBy('paid');
  // @ts-expect-error A Set has no order.
  invoices.sortBy('tags');
});

test('a sum of instances may be 0 only where there may be none', () => {
  expectTypeOf(invoices.sum('amount')).toEqualTypeOf<Decimal | 0>();
  expectTypeOf(invoices.sum((i) => i.tax.times(2))).toEqualTypeOf<Big | 0>();
  expectTypeOf(invoices.map('took').sum()).toEqualTypeOf<Duration | 0>();
  expectTypeOf(invoices.per('customer').sum('amount')).toEqualTypeOf<Seq<[string, Decimal]>>();
  expectTypeOf(invoices.per('customer').sum('discount', { missing: 'skip' })).toEqualTypeOf<
    Seq<[string, Decimal | 0]>
  >();
  expectTypeOf(invoices.withAggregate((g) => g.mean('amount'), { before: 2 })).toEqualTypeOf<Seq<[Invoice, Decimal]>>();
  expectTypeOf(invoices.map('tax').mean()).toEqualTypeOf<Big | undefined>();
  // @ts-expect-error It may be null.
  invoices.sum('discount');
  // @ts-expect-error A Duration has no div.
  invoices.mean('took');
});

test('a sum or a mean of any stays a number', () => {
  const parsed = seq(JSON.parse('[]') as ReturnType<typeof JSON.parse>[]);
  expectTypeOf([parsed.sum(), parsed.sum('n'), parsed.sum((row) => row.n)]).toEqualTypeOf<number[]>();
  expectTypeOf([parsed.mean(), parsed.mean('n'), parsed.mean((row) => row.n)]).toEqualTypeOf<(number | undefined)[]>();
});

test('asOfJoin takes missing keys, and any key with compare', () => {
  type Matched = Seq<[Invoice, Invoice | undefined]>;
  expectTypeOf(invoices.asOfJoin(invoices, 'paid')).toEqualTypeOf<Matched>();
  expectTypeOf(invoices.asOfJoin(invoices, 'tags', { compare: (a, b) => a.size - b.size })).toEqualTypeOf<Matched>();
  expectTypeOf(
    invoices.asOfJoin(invoices, 'tags', 'tags', { per: 'customer', compare: (a, b) => a.size - b.size }),
  ).toEqualTypeOf<Matched>();
  // @ts-expect-error A Set has no order.
  invoices.asOfJoin(invoices, 'tags');
});

test('a choice of columns may be empty', () => {
  const chosen: ('customer' | 'amount')[] = [];
  expectTypeOf(invoices.sortBy(chosen.map((name) => desc(name)))).toEqualTypeOf<Seq<Invoice>>();
  expectTypeOf(invoices.per(chosen).count()).toEqualTypeOf<Seq<[(string | Decimal)[], number]>>();
  expectTypeOf(invoices.sortBy([])).toEqualTypeOf<Seq<Invoice>>();
  expectTypeOf(invoices.per({}).count().values()).toEqualTypeOf<Seq<number>>();
});
