// Calls as users of other libraries write them: those that are refused with a cure, and their neighbours that work.
import { configure, seq, TopN } from '../../../lib';
import { asyncSeq } from '../../../lib/async';

const PEOPLE = [
  { id: 1, age: 30, active: true, home: { city: 'Oslo' } },
  { id: 2, age: 20, active: false, home: { city: 'Lima' } },
  { id: 3, age: 40, active: true, home: { city: 'Oslo' } },
];
const age = (person) => person.age;

/** The cure that the message names, the call, and its elements. */
const REFUSED = [
  [/sortBy/, (s) => s.sort((n) => -n).toArray(), [3, 1, 2]],
  [/sortBy/, (s) => s.sort(age).first()],
  [/maxBy/, (s) => s.max((word) => word.length), ['fig', 'banana', 'pear']],
  [/minBy/, (s) => s.min(2, age)],
  [/minmaxBy/, (s) => s.minmax(age)],
  [/maxBy/, (s) => s.per('active').max(age).toArray()],
  [/maxBy/, (s) => s.max('age')],
  [/count comes first/, (s) => s.maxBy(age, 2)],
  [/desc/, (s) => s.sortBy('age', 'desc')],
  [/in one list/, (s) => s.sortBy('age', 'id')],
  [/for a comparator/, (s) => s.sortBy((a, b) => a - b).toArray(), [2, 1]],
  [/unionBy/, (s) => s.union([{ id: 4 }], 'id').toArray()],
  [/groupJoin/, (s) => s.differenceBy([{ user: 2 }], 'badge', 'user').toArray(), [{ badge: 1 }]],
  [/differenceBy/, (s) => s.difference([], 'id').toArray(), [1, null, { id: 1 }]],
  [/function/, (s) => s.uniq('toLowerCase').toArray(), ['a']],
  [/function/, (s) => s.groupBy('getDay').toArray(), [new Date(0)]],
  [/function/, (s) => s.map('sort').toArray(), [[1]]],
  [/intersectionBy/, (s) => s.intersection(PEOPLE, 'id').toArray()],
  [/function/, (s) => s.groupBy('home.city').toArray()],
  [/function/, (s) => s.uniq('home.city').toArray()],
  [/function/, (s) => s.map('home.city').toArray()],
  [/function/, (s) => s.per('home.city').count().toArray()],
  [/function/, (s) => s.maxBy('home.city', { missing: 'skip' })],
  [/function/, (s) => s.tallyBy('tags[0]').toArray(), [{ tags: ['a'] }]],
  [/toMap/, (s) => s.tally().toObject(), [1, 1, '1']],
  [
    /toMap/,
    (s) =>
      s
        .groupBy((x) => x)
        .sortBy(() => 0)
        .toObject(),
    [null, 'null'],
  ],
  [
    /toMap/,
    (s) =>
      s
        .per((x) => x)
        .count()
        .toObject(),
    [true, 'true'],
  ],
  [/toMap/, (s) => s.indexBy((x) => x).toObject(), [1, '1']],
  [/indexBy/, (s) => s.toMap((person) => person.id)],
  [/withMap/, (s) => s.groupBy(async (person) => person.id)],
  [/withMap/, (s) => s.maxBy(async (person) => person.id)],
  [/Write one/, (s) => s.filter({ active: true })],
  [/find or filter/, (s) => s.first(age)],
  [/function comes before/, (s) => s.reduce(0, (a, b) => a + b)],
  [/object comes before/, (s) => s.eachWithObject(age, {})],
  [/ends in By/, (s) => s.tally(age)],
  [/following each/, (s) => s.eachSlice(2, age)],
  [/eachSlice/, (s) => s.chunk(2)],
  [/innerJoin/, (s) => s.join(PEOPLE)],
  [/Leave it out/, (s) => s.includes(1, 1)],
];

const KEPT = [
  [(s) => s.mergeSorted('bd').join(), ['a', 'c'], 'abcd'],
  [(s) => s.map('a.1').toArray(), [{ a: 'xy' }], [undefined]],
  [(s) => s.map('constructor').toArray(), ['a'], [String]],
  [(s) => s.chain((page) => [page ?? 1]).toArray(), [], [1]],
  [(s) => s.sort(new Intl.Collator('de')).join(), ['z', 'ä'], 'äz'],
  [(s) => s.sort((...pair) => pair[0] - pair[1]).toArray(), [3, 1, 2], [1, 2, 3]],
  [(s) => s.sort((a, b = 0) => a - b).toArray(), [3, 1, 2], [1, 2, 3]],
  [(s) => s.sort(() => Math.random() - 0.5).count(), [3, 1, 2], 3],
  [(s) => s.sort((a, b) => a - b).toArray(), [Infinity, 1, Infinity], [1, Infinity, Infinity]],
  [(s) => s.union(['b'], 'cd').join(), ['a'], 'abcd'],
  [(s) => s.sum('u.age'), [{ 'u.age': 3 }], 3],
  [
    (s) => s.toObject(),
    [
      [1, 'a'],
      ['1', 'b'],
    ],
    { 1: 'b' },
  ],
  [(s) => s.sortBy((n, _unused) => -n).toArray(), [1, 2], [2, 1]],
  [(s) => s.count('a'), ['a', 'b'], 1],
  [(s) => s.map('age').toArray(), PEOPLE, [30, 20, 40]],
];

const WAYS = [
  ['sinks', (elements) => seq(elements), false],
  ['an iterator', (elements) => seq(() => elements.values()), true],
  [
    'a generated loop',
    (elements) => seq({ [Symbol.iterator]: () => elements.values(), [Symbol.toStringTag]: 'Set', size: 1e3 }),
    true,
  ],
  ['asyncSeq', (elements) => asyncSeq(elements), true],
];

afterEach(() => configure({ compile: true }));

describe.each(WAYS)('by way of %s', (_way, wrap, compile) => {
  beforeEach(() => configure({ compile }));

  test.each(REFUSED.map(([cure, call, elements = PEOPLE]) => [String(call), cure, call, elements]))(
    '%s names %s',
    async (_text, cure, call, elements) => {
      await expect(async () => call(wrap(elements))).rejects.toMatchObject({
        name: 'TypeError',
        message: expect.stringMatching(cure),
      });
    },
  );

  test.each(KEPT.map((row) => [String(row[0]), ...row]))('%s works', async (_text, call, elements, expected) => {
    expect(await call(wrap(elements))).toEqual(expected);
  });
});

test.each([
  'filter',
  'reject',
  'takeWhile',
  'dropWhile',
  'find',
  'findIndex',
  'count',
  'all',
  'any',
  'none',
  'one',
  'partition',
  'single',
  'grep',
  'chunkWhile',
  'sliceWhen',
  'uniq',
  'sum',
  'per',
])('an async function given to %s points to asyncSeq', (name) =>
  expect(() => seq([1])[name](async () => true)).toThrow(new RegExp(`^${name}: .*asyncSeq`)),
);

test('promises as elements and keys go on working', async () => {
  expect(await Promise.all(seq([1]).map(async (n) => n + 1))).toEqual([2]);
  expect(
    seq([1, 1])
      .uniq((n) => Promise.resolve(n))
      .count(),
  ).toBe(2);
});

test('TopN refuses the same', () => {
  expect(() => new TopN(2, async (n) => n)).toThrow(/async/);
  expect(() => new TopN(2, 'home.city').add(PEOPLE[0])).toThrow(/function/);
});

test.each([
  [new Uint8Array(1), (state) => state[0]++, (state) => state[0]],
  [new Date(0), (state) => state.setTime(state.getTime() + 1), Number],
  [{ list: [] }, (state) => state.list.push(0), (state) => state.list.length],
  [new Set(), (state) => state.add(state.size), (state) => state.size],
])('per(key).reduce gives each group its own %p', (initial, bump, read) => {
  const step = (state) => {
    bump(state);
    return state;
  };
  expect(
    seq([0, 1, 1])
      .per(Number)
      .reduce(step, initial)
      .map(([, state]) => read(state))
      .toArray(),
  ).toEqual([1, 2]);
  expect(read(initial)).toBe(0);
});

test('fold makes a state for each run and group', () => {
  const groups = seq('abb')
    .per(String)
    .fold(
      () => new URLSearchParams(),
      (query, letter) => {
        query.append(letter, '');
        return query;
      },
    );
  for (let run = 0; run < 2; run++) expect(groups.map(([, query]) => query.size).toArray()).toEqual([1, 2]);
});

test("a path to a string's length is refused as any dotted name is", () => {
  expect(() =>
    seq([{ sku: 'ab' }])
      .tallyBy('sku.length')
      .toArray(),
  ).toThrow(/not of a path/);
  expect(
    seq([{ sku: 'ab' }])
      .map('sku.trim')
      .toArray(),
  ).toEqual([undefined]);
});

test('a key whose parts are of mixed kinds points to compare, which sorts it', () => {
  const key = (x) => [typeof x === 'string', x];
  expect(() => seq([1, 'a', 2]).sortBy(key).toArray()).toThrow(/mixes kinds.*\{ compare \}/);
  const compare = (a, b) => a[0] - b[0] || (a[1] < b[1] ? -1 : Number(a[1] > b[1]));
  expect(seq([1, 'a', 2]).sortBy(key, { compare }).toArray()).toEqual([1, 2, 'a']);
});

test('an async predicate is refused in one sentence', () => {
  expect(() => seq([]).filter(async () => true)).toThrow(
    new TypeError("filter: seq cannot await an async function, so use asyncSeq, from 'rubyseq/async'."),
  );
});
