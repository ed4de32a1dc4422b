// `or` and `pipe` on the calls of `aggregate`, in every kind of group.
import fc from 'fast-check';
import { configure, seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { check } from '../support/random';

const CALLS = {
  count: (g) => g.count(),
  stdev: (g) => g.stdev(),
  first: (g) => g.first(),
  largeMean: (g) => g.filter((n) => n > 6).mean(),
  third: (g) => g.drop(2).first(),
  top: (g) => g.max(2),
};

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.record({ call: fc.constantFrom(...Object.keys(CALLS)) }),
    fc.record({ of: tie('expression'), fallback: fc.constantFrom(0, null, 'none') }),
    fc.record({ of: tie('expression'), other: tie('expression') }),
    fc.record({ of: tie('expression'), others: fc.array(tie('expression'), { maxLength: 2 }) }),
    fc.record({
      of: tie('expression'),
      piped: fc.constantFrom(
        (x) => [x],
        () => undefined,
      ),
    }),
  ),
}));

function onGroup(g, { call, of, fallback, other, others, piped }) {
  if (call) return CALLS[call](g);
  if (piped) return onGroup(g, of).pipe(piped);
  return onGroup(g, of).or(others?.map((each) => onGroup(g, each)) ?? (other ? onGroup(g, other) : fallback));
}

function onRows(rows, { call, of, fallback, other, others, piped }) {
  if (call) return CALLS[call](seq(rows));
  const result = onRows(rows, of);
  if (piped) return piped(result);
  if (result !== undefined) return result;
  return others?.map((each) => onRows(rows, each)) ?? (other ? onRows(rows, other) : fallback);
}

afterEach(() => configure({ compile: true }));

test('any nesting gives what the same calls give on the rows of each group', () =>
  check(
    fc.asyncProperty(fc.array(fc.nat(9)), expression, fc.boolean(), async (rows, tree, compile) => {
      configure({ compile });
      const describe = (g) => ({ it: onGroup(g, tree) });
      const expected = [0, 1, 2].map((key) => [
        key,
        {
          it: onRows(
            rows.filter((n) => n % 3 === key),
            tree,
          ),
        },
      ]);
      const inGroups = (chain) =>
        chain
          .per((n) => n % 3, { keys: [0, 1, 2] })
          .aggregate(describe)
          .toArray();
      for (const chain of [seq(rows), seq(() => rows.values()), asyncSeq(rows)]) {
        expect(await chain.aggregate(describe)).toStrictEqual({ it: onRows(rows, tree) });
        expect(await inGroups(chain)).toStrictEqual(expected);
        expect(await chain.aggregate(inGroups)).toStrictEqual(expected);
      }
    }),
  ));

test('a fallback may be another call', () => expect(seq([5]).aggregate((g) => g.stdev().or(g.mean()))).toBe(5));

describe.each([seq, asyncSeq])('%p', (wrap) => {
  test.each([
    (g) => g.sum().pipe((sum) => [sum, g.count()]),
    (g) => {
      const n = g.count();
      return g.sum().pipe((sum) => ({ sum, n }));
    },
    (g) => {
      const n = g.count();
      return g.map(() => n).toArray();
    },
  ])('no placeholder reaches the result of %s', async (describe) => {
    await expect(async () => wrap([1, 2]).aggregate(describe)).rejects.toThrow(/^aggregate: count on g .+ afterwards/);
  });

  test('two parts cannot both open one iterator', async () => {
    const both = (g) => [g.flatten().count(), g.flatten().sum()];
    await expect(async () => wrap([[1, 2].values()]).aggregate(both)).rejects.toThrow('has been run already');
    expect(await wrap([[1, 2], new Set([3])]).aggregate(both)).toEqual([3, 6]);
  });
});
