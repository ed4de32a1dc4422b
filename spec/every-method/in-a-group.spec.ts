import fc from 'fast-check';
import { configure, seq, Seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { LACKING, STAGES, TERMINALS } from '../support/method-table';
import { check } from '../support/random';
import { tracked } from '../support/tracked';
import { mod } from '../support/weight';

const had = (table) => Object.keys(table).filter((name) => !LACKING.test(name));
const same = (fn) => fn;
const later =
  (fn) =>
  async (...args) =>
    fn(...args);
const groupOf = (value) => mod(value, 3);
const outcomeOf = (run) => (async () => run())().catch((error) => ({ failed: error.name }));

beforeAll(() => jest.spyOn(console, 'log').mockImplementation(() => {}));
afterEach(() => configure({ compile: true }));

/** Each way gives `[key, result]` pairs for a chain. */
const WAYS = {
  per: (rows, chain) => chain(seq(rows).per(groupOf), same).toArray(),
  'per, in a generated loop': (rows, chain) => chain(seq(tracked(rows).large).per(groupOf), same).toArray(),
  'per, by for…of': (rows, chain) => [...chain(seq(rows).per(groupOf), same)],
  'async per': (rows, chain) => chain(asyncSeq(rows).per(groupOf), later).toArray(),
  'a part of aggregate': (rows, chain) =>
    seq(tracked(rows).large)
      .per(groupOf)
      .aggregate((g) => [g.count(), chain(g, same)])
      .mapValues((parts) => parts[1])
      .toArray(),
  'an async part of aggregate': (rows, chain) =>
    asyncSeq(rows)
      .per(groupOf)
      .aggregate((g) => ({ it: chain(g, later) }))
      .mapValues(({ it }) => it)
      .toArray(),
  'nested groups': (rows, chain) =>
    seq(tracked(rows).large).aggregate((g) => chain(g.filter(() => true).per(groupOf), same).toArray()),
  'async nested groups': async (rows, chain) =>
    (
      await chain(
        asyncSeq(rows)
          .per(() => 0)
          .per(groupOf),
        later,
      )
        .toArray()
        .first()
    )[1],
};

async function expectAsAlone(rows, stages, last) {
  const chain = (start, f) =>
    [...stages.map((name) => [name, STAGES[name]]), [last, TERMINALS[last]]].reduce(
      (before, [name, { args }]) => before[name](...args(f, same, same)),
      start,
    );
  const groups = [...new Set(rows.map(groupOf))].map((key) => [key, rows.filter((row) => groupOf(row) === key)]);
  const alone = await Promise.all(groups.map(([, own]) => outcomeOf(() => chain(seq(own), same))));
  const failures = alone.filter((outcome) => outcome?.failed);
  for (const [way, run] of Object.entries(WAYS)) {
    const outcome = await outcomeOf(() => run(rows, chain));
    if (failures.length > 0) expect(failures).toContainEqual(outcome);
    else expect([way, outcome]).toEqual([way, groups.map(([key], i) => [key, alone[i]])]);
  }
}

const numbers = fc.array(fc.integer({ min: -3, max: 9 }), { minLength: 1, maxLength: 12 });
const pairs = fc.array(fc.tuple(fc.nat(4), fc.nat(4)), { minLength: 1, maxLength: 12 });
const seeded = { seed: Number(process.env.SEED ?? 1), numRuns: 6 };

test.each(had(STAGES))('%s in a group gives what it gives on those rows alone', (name) =>
  fc.assert(
    fc.asyncProperty(STAGES[name].pairs ? pairs : numbers, (rows) => expectAsAlone(rows, [name], 'toArray')),
    seeded,
  ),
);

test.each(had(TERMINALS))('so does %s', (name) =>
  fc.assert(
    fc.asyncProperty(TERMINALS[name].pairs ? pairs : numbers, (rows) => expectAsAlone(rows, [], name)),
    seeded,
  ),
);

test('so does a random chain', () => {
  const stage = fc.constantFrom(...had(STAGES).filter((name) => !/^(combination|permutation)$/.test(name)));
  const stages = fc.array(stage, { minLength: 1, maxLength: 4 });
  return check(fc.asyncProperty(numbers, stages, fc.constantFrom(...had(TERMINALS)), expectAsAlone));
});

test('what a group lacks is a TypeError with the cure', () => {
  const group = seq([1]).per(groupOf).map(same);
  const names = Object.getOwnPropertyNames(Seq.prototype).filter((name) => LACKING.test(name));
  for (const name of [...names, 'cache', 'size', 'concat', 'forEach']) {
    expect(() => group[name](same)).toThrow(/a group has no such method\. .*(Call it before|Use)/);
  }
  for (const use of [
    () => [...group],
    () => seq(group).count(),
    () => JSON.stringify(group),
    () => seq([1]).aggregate((g) => [g.take(1)]),
  ]) {
    expect(use).toThrow(/has no terminal/);
  }
  expect(() => asyncSeq([1]).per(groupOf).map(same, { concurrency: 2 })).toThrow(/before per/);
  expect(() =>
    seq([1]).aggregate((g) =>
      g
        .per(groupOf)
        .aggregate(() => g.count())
        .toArray(),
    ),
  ).toThrow(/another aggregate/);
});

test.each([
  [seq, 'sync'],
  [asyncSeq, 'async'],
])('%p closes what a group has open, and names the group', async (wrap, form) => {
  const inner = tracked([1, null]);
  const report = wrap(['a'])
    .per(same)
    .flatMap(() => inner[form])
    .per(() => 'b')
    .sum()
    .toArray();
  await expect(async () => report.toArray()).rejects.toThrow(/group "b" of group "a"/);
  expect(inner.log).toMatchObject({ opens: 1, closes: 1 });
});
