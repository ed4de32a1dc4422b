// Programs that the second release compiled and ran, with the answers that it gave.
import dayjs from 'dayjs';
import { desc, seq, type MissingOptions, type Per, type Seq, type TopOptions } from '../../lib';
import { asyncSeq } from '../../lib/async';

const ROWS = [
  { shop: 'a', total: 3 },
  { shop: 'b', total: 5 },
  { shop: 'a', total: 1 },
];

test('elements that are compared with no key keep their identity', () => {
  const pool = [Buffer.alloc(4), Buffer.alloc(4), Buffer.alloc(4)];
  const rest = seq(pool).difference([pool[0]]).toArray();
  expect(rest.map((buffer) => pool.indexOf(buffer))).toEqual([1, 2]);
  expect([seq(pool).uniq().count(), seq(pool).tally().count(), seq(pool).count(pool[0])]).toEqual([3, 3, 1]);
  expect(
    seq(pool)
      .map((buffer) => [buffer])
      .uniq()
      .count(),
  ).toBe(3);
});

test('an invalid date of a library is missing, also under a comparator', () => {
  const days = [dayjs(2), dayjs('never'), dayjs(1)];
  expect(
    seq(days)
      .sort((a, b) => a.diff(b), { missing: 'skip' })
      .map(Number)
      .toArray(),
  ).toEqual([1, 2]);
});

test('straight after per, a reducer counts all rows', () => {
  expect(
    seq(ROWS)
      .per('shop')
      .count((_row, index) => index > 0)
      .toObject(),
  ).toEqual({ a: 1, b: 1 });
  const indexes = seq(ROWS)
    .per('shop')
    .aggregate((g) => [
      g.fold<number[]>(
        () => [],
        (all, _row, i) => [...all, i],
      ),
    ]);
  expect(indexes.toObject()).toEqual({ a: [[0, 2]], b: [[1]] });
});

test('a group always has a first element', async () => {
  const best: [string, { total: number }][] = seq(ROWS).per('shop').maxBy('total').toArray();
  const groups: Per<string, { total: number }, false, true> = asyncSeq(ROWS).per('shop');
  const means: Record<string, number> = await groups.mean('total').toObject();
  expect([best.length, means]).toEqual([2, { a: 2, b: 5 }]);
});

test('groups of narrow keys are groups of wide ones', () => {
  const narrow = seq(ROWS).per((row): 'low' | 'high' => (row.total > 2 ? 'high' : 'low'));
  const wide: Per<string, { total: number }> = narrow;
  expect(wide.sum('total').toObject()).toEqual({ high: 8, low: 1 });
});

test('generic code, and options in variables', () => {
  function best<T extends { total: number }>(rows: Seq<T>, options: TopOptions<never>): T[] {
    return rows.sortBy(desc('total')).maxBy(2, 'total', options);
  }
  function pluck<T, K extends keyof T & string>(rows: Seq<T>, name: K): Seq<T[K]> {
    return rows.map(name);
  }
  const last: MissingOptions<'last'> = { missing: 'last' };
  expect(pluck(seq(best(seq(ROWS), { ties: 'all' })), 'total').toArray()).toEqual([5, 3]);
  expect(
    seq([null, 1])
      .sortBy((n) => n, last)
      .toArray(),
  ).toEqual([1, null]);
});

declare module '../../lib' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- an augmentation repeats every type parameter
  interface Per<K, T, S extends boolean, A extends boolean> {
    sizes(): A extends true ? never : Seq<[K, number]>;
  }
}

test('a program adds a method to Per', () => {
  Object.getPrototypeOf(seq([]).per(String)).sizes = function (this: Per<unknown, unknown>) {
    return this.count();
  };
  const sizes: [string, number][] = seq(ROWS).per('shop').sizes().toArray();
  expect(sizes).toEqual([
    ['a', 2],
    ['b', 1],
  ]);
});

describe("a key that is an ORM's object", () => {
  class Document {
    spent = 0;
    constructor(readonly id: number | null) {}
    toString(): string {
      return JSON.stringify(this);
    }
    equals(other: Document): boolean {
      return this.id === other.id;
    }
  }
  class Row extends Document {
    override toString(): string {
      return '[object Row]';
    }
  }

  test('stays itself when the run changes it', () => {
    const user = new Document(1);
    const orders = [1, 2, 3, 4, 5, 6].map((n) => ({ n, user }));
    const pairs = seq(orders)
      .tap((order) => order.user.spent++)
      .innerJoin([{ user }], 'user');
    expect(pairs.count()).toBe(6);
  });

  test('is its own while it is unsaved, or cannot be compared', () => {
    class Touchy extends Document {
      override equals(): boolean {
        throw new Error('not comparable');
      }
    }
    const keys = [new Row(null), new Row(null), new Touchy(1), new Touchy(1)];
    expect(
      seq(keys)
        .uniq((key) => key)
        .count(),
    ).toBe(4);
  });

  test('can be joined to those of its base class', () => {
    const row = new Row(1);
    expect(
      seq([row])
        .leftJoin([new Document(2)], (key) => key)
        .toArray(),
    ).toEqual([[row, undefined]]);
  });
});

test('a predicate finds a web stream unlocked', async () => {
  const streams = ['a', 'b'].map((text) => new Blob([text]).stream());
  expect(
    await asyncSeq(streams)
      .filter((stream) => !stream.locked)
      .flatten(1)
      .count(),
  ).toBe(2);
});
