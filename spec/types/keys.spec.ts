import { Temporal } from '@js-temporal/polyfill';
import Decimal from 'decimal.js';
import { expectTypeOf } from 'expect-type';
import { byValue, desc, seq, TopN, type Seq } from '../../lib';

const rows = seq([{ name: 'a', total: new Decimal(9), tip: new Decimal(1) as Decimal | null, cents: 9n }]);
type Row = typeof rows extends Seq<infer T> ? T : never;

test('compare admits any key, and gets its type', () => {
  expectTypeOf(rows.maxBy('total', { compare: (a, b) => a.cmp(b) })).toEqualTypeOf<Row | undefined>();
  expectTypeOf(rows.minBy(2, (row) => row.total, { compare: (a, b) => a.cmp(b), ties: 'all' })).toEqualTypeOf<Row[]>();
  expectTypeOf(rows.maxWithValue('total', { compare: (a, b) => a.cmp(b) })).toEqualTypeOf<[Row, Decimal] | undefined>();
  rows.sortBy(desc('total'), { compare: (a, b) => a.cmp(b) });
  rows.sortBy((row) => desc(row.tip), { compare: (a, b) => a.cmp(b), missing: 'last' });
  rows.sortBy(() => Temporal.Now.instant(), { compare: Temporal.Instant.compare });
  rows.allMaxBy('tip', { missing: 'skip', compare: (a, b) => a.cmp(b) });
  rows.per('name').minmaxBy('total', { compare: (a, b) => a.cmp(b) });
  rows.mergeSortedBy(rows, 'total', { compare: (a, b) => a.cmp(b) });
  rows.mergeSortedBy(rows, (row) => row.total, { compare: (a, b) => a.cmp(b) });
  rows.map('total').mergeSorted([new Decimal(1)], { compare: (a, b) => a.cmp(b) });
  expect(new TopN<Row>(1, 'total', { compare: (a, b) => a.cmp(b) }).result()).toEqual([]);
  expect(new TopN<Decimal>(1, { compare: (a, b) => a.cmp(b) }).result()).toEqual([]);
});

test('what compare does not excuse', () => {
  // @ts-expect-error A Set has no order of its own.
  rows.sortBy((row) => new Set([row]));
  // @ts-expect-error Nor does another option give it one.
  rows.sortBy((row) => new Set([row]), { missing: 'last' });
  // @ts-expect-error The key may be null.
  rows.sortBy('tip', { compare: (a, b) => a.cmp(b) });
  // @ts-expect-error The comparator is one of strings.
  rows.sortBy('total', { compare: (a: string, b: string) => a.localeCompare(b) });
  // @ts-expect-error The option is misspelt.
  expect(() => rows.sortBy('name', { compar: () => 0 })).toThrow(TypeError);
});

test('byValue is typed as its argument', () => {
  const groups = rows.per((row) => byValue({ name: row.name })).count();
  expectTypeOf(groups).toEqualTypeOf<Seq<[{ name: string }, number]>>();
  expectTypeOf(rows.uniq(byValue)).toEqualTypeOf<Seq<Row>>();
  expectTypeOf(rows.tallyBy(byValue)).toEqualTypeOf<Seq<[Row, number]>>();
});

test('the statistics take bigints', () => {
  expectTypeOf(rows.median('cents')).toEqualTypeOf<number | undefined>();
  expectTypeOf(seq([1n]).percentile([5, 95])).toEqualTypeOf<[number, number] | undefined>();
  expectTypeOf(seq([1n]).stdev()).toEqualTypeOf<number | undefined>();
});
