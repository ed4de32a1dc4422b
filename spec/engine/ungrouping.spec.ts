import fc from 'fast-check';
import { Readable } from 'node:stream';
import { desc, range, seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { BACK_ENDS, rig } from '../support/back-ends';
import { LACKING, STAGES } from '../support/method-table';
import { check } from '../support/random';
import { tracked } from '../support/tracked';
import { mod } from '../support/weight';

const same = (value) => value;
const groupOf = (value) => mod(value, 3);
const backEnds = fc.constantFrom(...Object.values(BACK_ENDS));
const idOf = (element) => (Array.isArray(element) ? idOf(element[0]) : element.id);

beforeAll(() => jest.spyOn(console, 'log').mockImplementation(() => {}));

/** Stages that keep each row, or put it first in a pair. So a row's id shows its place in the source. */
const IN_ORDER = [
  (chain, f) => chain.filter(f((row) => idOf(row) % 3 > 0)),
  (chain, f) =>
    chain.withScan(
      f((count) => count + 1),
      0,
    ),
  (chain, f) => chain.takeWhile(f((row) => idOf(row) < 25)),
  (chain) => chain.take(0),
  (chain) => chain.take(4),
  (chain) => chain.drop(1),
  (chain) => chain.dropLast(2),
  (chain) => chain.slice(-3),
  (chain) => chain.slice(-4, -1),
  (chain) => chain.slice(-4, 5),
  (chain) => chain.withNext(),
  (chain) => chain.withNext(3),
  (chain) => chain.withPrevious(2),
  (chain) => chain.withWindow({ by: (row) => idOf(row) >> 2, after: 1 }),
  (chain, f) => chain.withAggregate((g) => g.count(f((row) => idOf(row) % 2))),
  (chain, f) => chain.withAggregate((g) => g.map(f((row) => idOf(row))).sum(), { before: 1, after: 2 }),
  (chain) =>
    chain
      .per((row) => idOf(row) % 2)
      .withNext()
      .filter((row) => idOf(row) % 5 > 0)
      .withNext()
      .ungroup(),
];

const rowsIn = (keys) => keys.map((key, id) => ({ id, key }));
const chains = fc.array(fc.constantFrom(...IN_ORDER), { maxLength: 4 });
const through = (stages, chain, f) => stages.reduce((before, add) => add(before, f), chain);
const groupsIn = (rows, keyOf) => seq(rows).groupBy(keyOf).values();

test("stages that keep the order give each group's own result, in the order of the source", () =>
  check(
    fc.asyncProperty(
      fc.array(fc.nat(3), { maxLength: 40, size: 'max' }),
      chains,
      backEnds,
      fc.nat(8),
      async (keys, stages, backEnd, limit) => {
        const rows = rowsIn(keys);
        const expected = groupsIn(rows, 'key')
          .flatMap((own) => through(stages, seq(own), same))
          .sortBy(idOf)
          .toArray();
        const { chain, expectSettled } = rig(backEnd, rows);
        const result = await backEnd.read(through(stages, chain.per('key'), backEnd.callback).ungroup(), limit);
        expect(result).toEqual(expected.slice(0, limit || Infinity));
        expectSettled();
      },
    ),
    600,
  ));

const INNER_GROUPS = [
  [(row) => idOf(row) % 2],
  [[(row) => idOf(row) % 2, (row) => idOf(row) > 9]],
  [{ half: (row) => idOf(row) % 2 }],
  [(row) => idOf(row) % 3, { keys: [2, 0], others: 'skip' }],
];

test('a nested ungroup keeps the order of the source, whatever its key and whichever stage drops a row', () =>
  check(
    fc.asyncProperty(
      fc.array(fc.nat(2), { maxLength: 30, size: 'max' }),
      fc.constantFrom(...INNER_GROUPS),
      fc.array(fc.constantFrom(...IN_ORDER), { maxLength: 3 }),
      async (keys, inner, stages) => {
        const rows = rowsIn(keys);
        const nested = (chain, f) => through(stages, chain.per(...inner), f).ungroup();
        const expected = groupsIn(rows, 'key')
          .flatMap((own) => nested(seq(own), same))
          .sortBy(idOf)
          .toArray();
        for (const backEnd of Object.values(BACK_ENDS)) {
          const { chain, expectSettled } = rig(backEnd, rows);
          expect(await backEnd.read(nested(chain.per('key'), backEnd.callback).ungroup())).toEqual(expected);
          expectSettled();
        }
      },
    ),
  ));

test('a row that an inner group drops at once leaves the other rows in their places', () => {
  const pairs = range(1, 6)
    .per((n) => n % 2)
    .per(() => 0)
    .filter((n) => n !== 1)
    .withNext();
  expect(pairs.ungroup().ungroup().keys().toArray()).toEqual([2, 3, 4, 5, 6]);
});

test('an inner group with a key of several parts runs in a generated loop', () => {
  const rows = Array.from({ length: 600 }, (_, id) => ({ id, shop: id % 2, day: id % 3, open: true }));
  const firsts = seq(rows).per('shop').per(['day', 'open']).take(1).ungroup().map('id');
  expect(firsts.ungroup().toArray()).toEqual([0, 1, 2, 3, 4, 5]);
  expect(firsts.sum().values().toArray()).toEqual([6, 9]);
});

/** What `ungroup({ ordered: false })` must give: each group runs alone, and each output is timed by the rows read. */
function asEachIsYielded(rows, add) {
  const timed = [];
  groupsIn(rows.keys(), (i) => groupOf(rows[i])).each((places, group) => {
    let now = places[0];
    function* own() {
      for (now of places) yield rows[now];
      now = rows.length + group;
    }
    for (const output of add(seq(own))) timed.push([now, output]);
  });
  return seq(timed)
    .sortBy(([time]) => time)
    .values()
    .toArray();
}

const GROUP_STAGES = Object.keys(STAGES).filter((name) => !LACKING.test(name));

test.each(GROUP_STAGES)('after %s, an element goes on as soon as its group yields it', async (name) => {
  const { args, variants = [], pairs } = STAGES[name];
  const rows = [1, 2, 4, 3, 7, 5, 6, 1, 9, 8, 4, 4].map((n) => (pairs ? [n, n] : n));
  for (const argsOf of [args, ...variants]) {
    for (const stop of [same, (chain) => chain.take(2).eachSlice(5)]) {
      const add = (chain, f = same) => stop(chain[name](...argsOf(f, same, same)));
      const expected = asEachIsYielded(rows, add);
      for (const [way, backEnd] of Object.entries(BACK_ENDS)) {
        const { chain, expectSettled } = rig(backEnd, rows);
        const result = await backEnd.read(add(chain.per(groupOf), backEnd.callback).ungroup({ ordered: false }));
        expect([way, result]).toEqual([way, expected]);
        expectSettled();
      }
    }
  }
});

const YIELD_FREELY =
  /^(flat|intersperse|each(Slice|Cons)|chunk|slice[A-Z]|sort|reverse|shuffle|groupBy|tally|indexBy|combination|permutation|transpose|withRank)/;

test.each(GROUP_STAGES)("%s keeps the source's order just if the contract says so", (name) => {
  const { args, variants = [], pairs } = STAGES[name];
  const rows = [1, 2, 5, 8, 11, 14, 17, 4, 3].map((n) => (pairs ? [n, n] : n));
  for (const argsOf of [args, ...variants]) {
    // The row 1 waits for the row 4, which comes late.
    const add = (chain) =>
      chain
        .withNext()
        .keys()
        [name](...argsOf(same, same, same));
    const [ordered, unordered] = [true, false].map((ordered) => add(seq(rows).per(groupOf)).ungroup({ ordered }));
    const stage = ordered['@plan'].stage;
    expect(stage.yields).toBe(YIELD_FREELY.test(name) ? 'freely' : 'later');
    expect(ordered.count()).toBe(unordered.count());
  }
});

test('it is lazy, also within an endless inner sequence, and closes that when its group stops', async () => {
  for (const backEnd of Object.values(BACK_ENDS)) {
    const { chain, makers, calls, expectSettled, sources } = rig(backEnd, [1, 2, 3]);
    const [f, , other] = makers;
    const taken = chain
      .per(same)
      .flatMap((n) => other([n, n, n, n]))
      .map(f(same))
      .take(2)
      .ungroup();
    expect(await backEnd.read(taken, 3)).toEqual([1, 1, 2]);
    expect([calls.length, ...sources.map(({ log }) => log.pulls)]).toEqual([3, 2, 2, 1]);
    expectSettled();
  }
  const endless = range(1, null).per((n) => n % 2);
  expect(
    endless
      .flatMap((n) => range(n, null))
      .ungroup()
      .first(3),
  ).toEqual([1, 2, 3]);
  expect(endless.withNext().ungroup().first(2)).toEqual([
    [1, 3],
    [2, 4],
  ]);
  expect(endless.take(2).reverse().ungroup().first(4)).toEqual([3, 1, 4, 2]);
  expect(() => endless.reverse().ungroup().first()).toThrow(RangeError);
});

test('a row that waits holds back later rows, unless ordered is false', () => {
  const neighbours = seq([1, 2, 4, 3])
    .per((n) => n % 2)
    .withNext();
  expect(neighbours.ungroup().keys().toArray()).toEqual([1, 2, 4, 3]);
  expect(neighbours.ungroup({ ordered: false }).keys().toArray()).toEqual([2, 1, 3, 4]);
  expect(neighbours.ungroup().size()).toBe(4);
});

test('it keeps a splat, follows given keys, and ends the innermost per', () => {
  const pairs = seq([
    ['a', 1],
    ['b', 2],
    ['a', 3],
  ]).splat();
  expect(
    pairs
      .per(same)
      .drop(0)
      .ungroup()
      .map((name, n) => name + n)
      .toArray(),
  ).toEqual(['a1', 'b2', 'a3']);
  expect(
    pairs
      .per(same)
      .map((_name, n) => [n])
      .ungroup()
      .map((n) => n)
      .first(),
  ).toEqual([1]);
  expect(
    pairs
      .per(same, { keys: ['b'] })
      .reverse()
      .ungroup()
      .values()
      .toArray(),
  ).toEqual([2, 3, 1]);
  const chosen = pairs
    .per(same, { keys: ['a'], others: 'skip' })
    .withNext()
    .ungroup();
  expect([chosen.size(), chosen.count()]).toEqual([undefined, 2]);
  const nested = range(1, 8)
    .per((n) => n % 2)
    .per((n) => n > 4)
    .take(1)
    .ungroup()
    .sum();
  expect(nested.toArray()).toEqual([
    [1, 6],
    [0, 8],
  ]);
  expect(
    range(1, 6).aggregate((g) =>
      g
        .per((n) => n % 2)
        .drop(2)
        .ungroup()
        .toArray(),
    ),
  ).toEqual([5, 6]);
});

test('a sort and a take hold only the top n', () => {
  const worst = range(1, 9)
    .per((n) => n % 2)
    .sortBy(desc(same))
    .take(2)
    .ungroup();
  expect([worst.explain(), worst.toArray()]).toEqual([expect.stringContaining('top-n'), [9, 7, 8, 6]]);
});

test('an error names its group only if it arose there, and the source is closed', async () => {
  const rows = [
    { key: 'a', n: 1 },
    { key: 'b', n: null },
  ];
  for (const backEnd of Object.values(BACK_ENDS)) {
    for (const [add, ending] of [
      [(groups) => groups.withAggregate((g) => g.sum('n'), { before: 1 }).ungroup(), /element 0 .*of group "b"\.\)$/],
      [(groups) => groups.withAggregate((g) => g.sum('n')).ungroup(), /element 0 .*of group "b"\.\)$/],
      [(groups) => groups.values().ungroup(), /\(In group "a"\.\)$/],
      [(groups) => groups.withNext().ungroup().keys().sortBy('n'), /element 1 .*\(In property "n"\.\)$/],
    ]) {
      const { chain, expectSettled } = rig(backEnd, rows);
      await expect(async () => backEnd.read(add(chain.per('key')))).rejects.toThrow(ending);
      expectSettled();
    }
  }
});

test('it is refused with no per of its own, or with a bad option', () => {
  expect(seq([1]).ungroup).toBeUndefined();
  expect(() =>
    seq([1])
      .per(same)
      .aggregate((g) => g.ungroup()),
  ).toThrow(/^ungroup: this chain has no per/);
  expect(() => seq([1]).per(same).ungroup({ ordered: 0 })).toThrow(TypeError);
  expect(() => seq([1]).per(same).ungroup({ order: false })).toThrow(TypeError);
});

test('a later flatten closes the streams that wait in groups, and leaves those in the result open', async () => {
  const stream = () => Readable.from(['x', 'y']);
  const [read, kept] = [
    [stream(), stream(), stream()],
    [stream(), stream()],
  ];
  expect(
    await asyncSeq(read)
      .per(() => 0)
      .withNext()
      .ungroup()
      .keys()
      .flatten()
      .first(),
  ).toBe('x');
  await asyncSeq(kept)
    .per(() => 0)
    .withNext()
    .ungroup()
    .first();
  expect([...read, ...kept].map(({ destroyed }) => destroyed)).toEqual([true, true, true, false, false]);
});

test('a live stream gives each session when the next one starts', async () => {
  const source = tracked([1, 2, 11, 30, 31, 50]);
  const visits = asyncSeq(source.async)
    .per((n) => n % 2)
    .sliceWhen((a, b) => b - a > 10)
    .ungroup();
  expect([await visits.first(2), source.log.pulls]).toEqual([[[2], [1, 11]], 5]);
});
