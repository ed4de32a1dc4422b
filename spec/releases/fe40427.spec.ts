// Programs that the first release compiled and ran, with the answers that it gave.
import { range, seq, Seq, TopN, type Per } from '../../lib';
import { asyncSeq, type AsyncSeq } from '../../lib/async';

/** A program in JavaScript, or one with a cast. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
const untyped = (source: unknown): any => seq(source as never);

describe('a key of two parameters', () => {
  test('may have a default, as a minifier writes it', () => {
    expect(seq([{ n: 2 }]).sum((row, scale?: number) => (typeof scale > 'u' ? row.n : row.n * scale!))).toBe(2);
  });

  test('may spell its second one in a literal', () => {
    expect(
      seq(['Ann', 'bob'])
        .groupBy((s: string, _i?: number) => /^a/i.test(s))
        .count(),
    ).toBe(2);
    expect(
      untyped([{ dir: 'a' }])
        .uniq(new Function('row', 'index', 'return `${row.dir}/index.html`'))
        .count(),
    ).toBe(1);
  });

  test('is not read as text', () => {
    const key = new Function('s', 'i', `return /'${'\\d'.repeat(35)}/.test(s)`);
    expect(untyped(['a']).tallyBy(key).toArray()).toEqual([[false, 1]]);
  });
});

test('a value that looks like a shorthand is a value', () => {
  expect(seq<object>([{ id: 1 }]).findIndex({})).toBeUndefined();
  expect(seq(['ok', { error: 'x' }]).count('error')).toBe(0);
  expect(untyped([{ age: 1, id: 2 }]).any({ age: 1 })).toBe(false);
  expect(seq<unknown>(['a', 1]).count(/a/)).toBe(0);
  expect(seq<unknown>([1]).findIndex(range(1, 2))).toBeUndefined();
});

test('a name may give a function', () => {
  class Route {
    handler() {}
    get guard() {
      return Boolean;
    }
  }
  class Redirect extends Route {
    override handler() {}
  }
  const routes = seq([new Route(), new Route(), new Redirect()]);
  expect([routes.uniq('handler').count(), routes.uniq('guard').count()]).toEqual([2, 1]);
});

test('a name is just a name', () => {
  expect(
    seq([{ No: 1 }, { 'No.': 2 }])
      .groupBy('No.')
      .count(),
  ).toBe(2);
  expect(
    untyped([new Map([['id', 1]])])
      .tallyBy('id')
      .toArray(),
  ).toEqual([[undefined, 1]]);
});

test('any sequence may be combined with any other', () => {
  expect(
    untyped([{ header: true }])
      .chain({ a: 1 })
      .count(),
  ).toBe(2);
  expect(seq([{}, ' ']).difference([], ' \n').count()).toBe(1);
  expect(
    seq([1, ['a', 1]])
      .difference(new Map([['a', 1]]))
      .toArray(),
  ).toEqual([1]);
});

test('NaN goes through a sum and a mean', () => {
  expect([seq([1, NaN]).sum(), seq([NaN, 1]).mean(), seq([Infinity, -Infinity]).sum()]).toEqual([NaN, NaN, NaN]);
});

test('seq ignores a second argument', () => {
  expect(Reflect.apply(seq, undefined, [[1], {}]).toArray()).toEqual([1]);
});

test('filterMap yields promises', async () => {
  expect(await Promise.all(seq([1]).filterMap(async (n) => n + 1))).toEqual([2]);
});

test('methods can be called on a union of sequences', async () => {
  const either = seq([{ id: 1, n: 2 }]) as Seq<{ id: number; n: number }> | Seq<{ id: string }>;
  const ids: Seq<string | number> = either.map((row) => row.id);
  expect(ids.toArray()).toEqual([1]);
  expect(either.flatMap((row) => [row.id]).toArray()).toEqual([1]);
  expect(either.sortBy('id').toArray()).toHaveLength(1);
  const later = asyncSeq([{ id: 1, n: 2 }]) as AsyncSeq<{ id: number; n: number }> | AsyncSeq<{ id: string }>;
  expect(await later.map((row) => row.id, { concurrency: 2 }).toArray()).toEqual([1]);
  expect(await later.flatMap((row) => [row.id]).toArray()).toEqual([1]);
});

test('a window is sought by any array', () => {
  const wanted: number[] = [2, 3];
  const windows = seq([1, 2, 3]).eachCons(2);
  const asArrays: Seq<number[]> = windows;
  expect([windows.includes(wanted), windows.count(wanted), windows.findIndex(wanted)]).toEqual([true, 1, 1]);
  expect(asArrays.count()).toBe(2);
});

test('type arguments and exported types', () => {
  const groups: Per<number, string> = seq(['a', 'bb']).per('length');
  expect(groups.count().toArray()).toEqual([
    [1, 1],
    [2, 1],
  ]);
  expect(seq([1]).map<string>(String).toArray()).toEqual(['1']);
  expect(
    seq([1, null])
      .sortBy<'skip'>((n) => n, { missing: 'skip' })
      .toArray(),
  ).toEqual([1]);
  expect(new TopN<string>(1, 'length').add('a').result()).toEqual(['a']);
  expect(
    Seq.of(1, 2)
      .per(() => 0)
      .reduce((total, _n, index) => total + index, 0)
      .toArray(),
  ).toEqual([[0, 1]]);
});
