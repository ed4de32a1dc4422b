import fc from 'fast-check';
import { desc, range, seq, TopN } from '../../lib';
import { quickselect } from '../../lib/top-n/quickselect';
import { check, seededRandom } from '../support/random';

const scalar = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const small = fc.integer({ min: -4, max: 4 });

/** Raw keys, how the library sees them, and an order written without it. */
const KINDS = [
  { raw: small },
  { raw: fc.double({ noNaN: true }) },
  { raw: fc.oneof(small, small.map(BigInt)) },
  { raw: fc.string({ maxLength: 1 }) },
  { raw: fc.boolean() },
  { raw: small.map((n) => new Date(n)) },
  { raw: small, toKey: desc, compare: (a, b) => scalar(b, a) },
  { raw: fc.tuple(small, small), toKey: ([a, b]) => [a, desc(b)], compare: (a, b) => a[0] - b[0] || b[1] - a[1] },
];

const scenario = fc.constantFrom(...KINDS).chain(({ raw, toKey = (key) => key, compare = scalar }) =>
  fc.constantFrom(undefined, 'skip', 'last').chain((missing) =>
    fc
      .tuple(
        fc.array(missing ? fc.option(raw) : raw, { maxLength: 40, size: 'max' }),
        fc.constantFrom(1, 1, 30),
        fc.boolean(),
      )
      .map(([raws, copies, sorted]) => {
        const keys = Array.from({ length: copies }, () => raws).flat();
        const order = (sign) => (a, b) =>
          a.raw === null || b.raw === null ? (a.raw === null) - (b.raw === null) : sign * compare(a.raw, b.raw);
        const rows = keys.map((key) => ({ raw: key }));
        if (sorted) rows.sort(order(1));
        rows.forEach((row, id) => Object.assign(row, { id, key: row.raw === null ? null : toKey(row.raw) }));
        return { rows, missing, order, kept: missing === 'skip' ? rows.filter((row) => row.raw !== null) : rows };
      }),
  ),
);
const count = fc.oneof(fc.nat(12), fc.constantFrom(1, 100, 1e12, Infinity));
const ids = (rows) => rows.map((row) => row.id).join();

test('a selection is a stable full sort and a slice, for all options', () =>
  check(
    fc.property(
      scenario,
      count,
      fc.constantFrom('min', 'max'),
      fc.constantFrom('rank', 'ascending', 'source'),
      fc.constantFrom('first', 'all'),
      ({ rows, kept, missing, order: orderOf }, n, direction, order, ties) => {
        const compare = orderOf(direction === 'min' ? 1 : -1);
        const sorted = kept.toSorted(compare);
        const top = sorted.filter((row, i) => i < n || (ties === 'all' && n > 0 && compare(row, sorted[n - 1]) === 0));
        if (order !== 'rank') top.sort((a, b) => (order === 'ascending' && orderOf(1)(a, b)) || a.id - b.id);
        const options = { missing, order, ties };
        expect(ids(seq(rows)[`${direction}By`](n, 'key', options))).toBe(ids(top));
        if (missing !== 'last') expect(ids(seq(kept)[direction](n, orderOf(1), { order, ties }))).toBe(ids(top));
        const pairs = seq(rows)[`${direction}WithValue`](n, (row) => row.key, options);
        expect(pairs.length === top.length && pairs.every(([row, key], i) => row === top[i] && key === row.key)).toBe(
          true,
        );

        const events = new TopN(n, 'key', { ...options, direction });
        for (const row of rows) {
          events.add(row);
          if (row.id % 17 === 3) events.result().reverse();
        }
        expect(ids(events.result())).toBe(ids(top));
      },
    ),
    600,
  ));

test('the extremes are the ends of a stable sort', () =>
  check(
    fc.property(scenario, ({ rows, kept, missing, order }) => {
      const ends = [1, -1].map((sign) => kept.toSorted(order(sign)));
      const tied = ends.map((sorted) => sorted.filter((row) => order(1)(row, sorted[0]) === 0));
      const chain = seq(rows);
      expect([chain.minBy('key', { missing }), chain.maxBy('key', { missing })]).toEqual([ends[0][0], ends[1][0]]);
      expect(chain.minmaxBy('key', { missing })).toEqual([ends[0][0], ends[1][0]]);
      expect([chain.allMinBy('key', { missing }), chain.allMaxBy('key', { missing })].map(ids)).toEqual(tied.map(ids));
    }),
  ));

test('a sort that is cut short gives what the full sort would', () => {
  const pick = fc.oneof(fc.constant(['reverse']), fc.tuple(fc.constantFrom('drop', 'take'), count));
  const apply = {
    reverse: (rows) => rows.toReversed(),
    drop: (rows, n) => rows.slice(n),
    take: (rows, n) => rows.slice(0, n),
  };
  return check(
    fc.property(scenario, fc.array(pick, { maxLength: 3 }), count, ({ rows, kept, missing, order }, picks, n) => {
      const expected = picks.reduce((all, [name, arg]) => apply[name](all, arg), kept.toSorted(order(1)));
      for (const sorted of [seq(rows).sortBy('key', { missing }), seq(kept).sort(order(1))]) {
        const chain = picks.reduce((built, [name, arg]) => built[name](arg), sorted);
        expect([chain.toArray(), chain.first(n), chain.last(n)].map(ids)).toEqual(
          [expected, expected.slice(0, n), n ? expected.slice(-n) : []].map(ids),
        );
        expect([chain.first(), chain.last()]).toEqual([expected[0], expected.at(-1)]);
      }
    }),
    600,
  );
});

test('explain shows the rewrite', () => {
  const sorted = seq([1]).sortBy(Number);
  for (const chain of [sorted.take(2), sorted.drop(1).take(2), sorted.reverse().take(2)])
    expect(chain.explain()).toContain('top-n');
  for (const chain of [sorted, sorted.filter(Boolean).take(2)]) expect(chain.explain()).not.toContain('top-n');
});

test('first and last after a sort compare about once an element', () => {
  const random = seededRandom();
  const numbers = Array.from({ length: 20_000 }, random);
  for (const finish of [(s) => s.first(), (s) => s.last(), (s) => s.first(5), (s) => s.last(5)]) {
    let comparisons = 0;
    finish(seq(numbers).sort((a, b) => (comparisons++, a - b)));
    expect(comparisons).toBeLessThan(1.2 * numbers.length);
  }
});

test('quickselect finds any rank, also of input that defeats its pivots', () => {
  const organPipe = Array.from({ length: 5000 }, (_, i) => Math.min(i, 5000 - i));
  const sorted = organPipe.toSorted((a, b) => a - b);
  for (const rank of [0, 1, 77, 2500, 4999]) expect(quickselect(organPipe, 5000, rank)).toBe(sorted[rank]);
});

test('a comparator that contradicts itself still gives n distinct elements', () => {
  const random = seededRandom();
  expect(new Set(range(1, 5000).max(20, () => random() - 0.5)).size).toBe(20);
});

test('the top n of the shards, in shard order, is the top n of the whole', () =>
  check(
    fc.property(scenario, count, fc.integer({ min: 1, max: 9 }), ({ rows, missing }, n, shardSize) => {
      const top = (values) => seq(values).maxBy(n, 'key', { missing });
      expect(ids(top(seq(rows).eachSlice(shardSize).flatMap(top)))).toBe(ids(top(rows)));
    }),
    100,
  ));

test('TopN loses nothing to a refused value, and checks its arguments', () => {
  const top = new TopN(2).add(1).add(5);
  expect(() => top.add(null)).toThrow('TopN: element 2 has the key null');
  expect(() => top.add('9')).toThrow('mixes kinds');
  expect(top.add(3).result()).toEqual([5, 3]);
  expect(() => new TopN(-1)).toThrow(RangeError);
  expect(() => new TopN(1, 'x', { direction: 'up' })).toThrow(TypeError);
});
