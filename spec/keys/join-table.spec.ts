// Every join, with each kind of table, against nested loops. The sinks of an async run are the oracle for the calls.
import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { configure, seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { check } from '../support/random';
import { tracked } from '../support/tracked';

const MISSING = [null, undefined, NaN];
const near = (base, stride = 1) => fc.nat(70).map((n) => base + n * stride);
const PARTS = {
  dense: near(0),
  negative: fc.oneof(near(-40), fc.constant(-0)),
  'every 31st': near(5, 31),
  sparse: near(0, 1_000_003),
  'at both ends of 32 bits': fc.oneof(near(2 ** 31 - 35), near(-(2 ** 31) - 35)),
  'around 2²⁸': fc.oneof(near(2 ** 28 - 35), near(-(2 ** 28) - 35), near(0)),
  strings: near(0).map(String),
  missing: fc.oneof({ arbitrary: near(0), weight: 6 }, fc.constantFrom(...MISSING)),
  mixed: fc.oneof(
    { arbitrary: near(0), weight: 6 },
    near(0.5),
    near(0).map(String),
    near(0).map((n) => new Date(n)),
    fc.constant(''),
  ),
};

/** The keys of the two sides, and the parts that they compare. */
const KEYS = {
  name: ['a', 'a', ['a']],
  list: [
    ['a', 'b'],
    ['a', 'b'],
    ['a', 'b'],
  ],
  'list and function': [['a', 'b'], (row) => [row.a, row.b], ['a', 'b']],
  'records in two orders': [{ x: 'a', y: 'b' }, { y: 'b', x: 'a' }, ['a', 'b']],
};

const JOINS = {
  innerJoin: (row, matches) => matches.map((match) => [row, match]),
  leftJoin: (row, matches) => (matches.length > 0 ? matches : [undefined]).map((match) => [row, match]),
  fullJoin: (row, matches) => JOINS.leftJoin(row, matches),
  groupJoin: (row, matches) => [[row, matches]],
  semiJoin: (row, matches) => (matches.length > 0 ? [row] : []),
  antiJoin: (row, matches) => (matches.length > 0 ? [] : [row]),
};

const isEqual = (a, b) => !MISSING.includes(a) && (a === b || (a instanceof Date && isDeepStrictEqual(a, b)));

function byNestedLoops(join, rows, others, names) {
  const match = (row, other) => names.every((name) => isEqual(row[name], other[name]));
  const found = rows.flatMap((row) =>
    JOINS[join](
      row,
      others.filter((other) => match(row, other)),
    ),
  );
  const unmatched = join === 'fullJoin' ? others.filter((other) => !rows.some((row) => match(row, other))) : [];
  return [...found, ...unmatched.map((other) => [undefined, other])];
}

const WAYS = {
  async: [asyncSeq, 'sync', (chain) => chain.toArray()],
  'generated loops': [seq, 'large', (chain) => chain.toArray()],
  arrays: [seq, undefined, (chain) => chain.toArray()],
  'for…of': [seq, undefined, (chain) => [...chain]],
  'no generated loop': [seq, undefined, (chain) => (configure({ compile: false }), chain.toArray())],
};

afterEach(() => configure({ compile: true }));

test.each(Object.keys(PARTS))('joins on %s keys', (kind) => {
  const table = fc
    .array(fc.record({ a: PARTS[kind], b: fc.nat(1) }), { maxLength: 80, size: 'max' })
    .map((rows) => rows.map((row, id) => ({ ...row, id })));
  const choices = [JOINS, KEYS].map((options) => fc.constantFrom(...Object.keys(options)));
  const property = fc.asyncProperty(table, table, ...choices, async (rows, others, join, keys) => {
    const [key, otherKey, names] = KEYS[keys];
    const seen = [];
    for (const [wrap, form, read] of Object.values(WAYS)) {
      const calls = [];
      const logged = (side, elements) =>
        wrap(form ? tracked(elements)[form] : elements).filter(({ id }) => calls.push(`${side}${id}`));
      const joined = logged('row', rows)[join](logged('other', others), key, otherKey);
      const result = await (async () => read(joined.tap(() => calls.push('out'))))().catch(String);
      configure({ compile: true });
      seen.push({ result, calls });
    }
    expect(seen).toEqual(seen.map(() => seen[0]));
    const { result } = seen[0];
    const isRefused =
      typeof result === 'string' && kind === 'mixed' && byNestedLoops('innerJoin', rows, others, names).length === 0;
    if (isRefused) expect(result).toMatch(/one kind/);
    else expect(result).toEqual(byNestedLoops(join, rows, others, names));
  });
  return check(property, 80);
});

test.each([
  ['ids', (n) => n, String, /kind \(number\), got "0"/],
  ['lists', (n) => [n, 1], (n) => [String(n), 1], /kind \(\[number, number]\)/],
])('a table of %s knows the kind of its keys', (_name, own, foreign, message) => {
  const numbers = Array.from({ length: 100 }, (_unused, n) => n);
  for (const join of Object.keys(JOINS)) {
    expect(() => seq(numbers)[join](numbers, foreign, own).count()).toThrow(message);
    expect(
      seq([...numbers.map(foreign), own(-1)])
        [join](numbers, (key) => key, own)
        .count(),
    ).toBeGreaterThanOrEqual(0);
  }
});

test("an error of the other side's own chain gets the group of the run that it is part of", () => {
  const other = seq([{ id: 1 }, { id: null }]).sortBy('id');
  const joined = seq([{ id: 1 }]).innerJoin(other, 'id');
  expect(() =>
    seq(['north'])
      .per(String)
      .flatMap(() => joined)
      .count()
      .toArray(),
  ).toThrow(/property "id" of group "north"/);
});

test('groups by several parts are those of the whole key, however many there are', () => {
  const part = fc.oneof(PARTS.mixed, PARTS.missing, PARTS['around 2²⁸']);
  const rows = fc.array(fc.record({ a: fc.oneof({ arbitrary: near(0), weight: 200 }, part), b: fc.nat(9) }), {
    maxLength: 900,
    size: 'max',
  });
  const property = fc.property(rows, (all) => {
    const expected = seq(all)
      .tallyBy(({ a, b }) => [a, b])
      .toArray();
    expect(seq(all).tallyBy(['a', 'b']).toArray()).toEqual(expected);
    expect(
      seq(all)
        .tallyBy({ a: 'a', b: 'b' })
        .mapKeys(({ a, b }) => [a, b])
        .toArray(),
    ).toEqual(expected);
  });
  return check(property, 40);
});
