import { Temporal } from '@js-temporal/polyfill';
import { ObjectId } from 'bson';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { isDeepStrictEqual } from 'node:util';
import { byValue, desc, range, seq, TopN } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { collectGarbage } from '../support/streams';

const MAKERS = {
  ObjectId: (n) => new ObjectId(String(n).padStart(24, '0')),
  dayjs: (n) => dayjs(n),
  Luxon: (n) => DateTime.fromMillis(n),
  'Temporal.Instant': (n) => Temporal.Instant.fromEpochMilliseconds(n),
  'Temporal.PlainDate': (n) => new Temporal.PlainDate(2026, 1, n),
  Decimal: (n) => new Decimal(n),
  Buffer: (n) => Buffer.from([200, 200 + n]),
  Range: (n) => range(n, 1e15),
};
const itself = (key) => key;

describe.each(Object.entries(MAKERS))('%s', (_name, make) => {
  const rows = (...ns) => ns.map((n) => ({ n, at: make(n) }));
  const keys = ['at', (row) => ['part', row.at], (row) => byValue({ at: row.at })];

  test.each([seq, asyncSeq].flatMap((wrap) => keys.map((key) => [wrap, key])))(
    'is a key by value: %p, %p',
    async (wrap, key) => {
      const chain = wrap(rows(1, 1, 2, 1));
      expect(await chain.uniq(key).map('n').toArray()).toEqual([1, 2]);
      expect(await chain.per(key).count().map('1').toArray()).toEqual([3, 1]);
      expect(await chain.groupBy(key).count()).toBe(2);
      expect(await chain.indexBy(key).count()).toBe(2);
      expect(await chain.chunk(key).count()).toBe(3);
      expect(await chain.differenceBy(rows(1), key).map('n').toArray()).toEqual([2]);
      expect(await chain.intersectionBy(rows(2, 3), key).map('n').toArray()).toEqual([2]);
      expect(await chain.unionBy(rows(2, 3), key).map('n').toArray()).toEqual([1, 2, 3]);
      expect(await chain.innerJoin(rows(1, 3), key).count()).toBe(3);
    },
  );

  test('is an element by identity, unless byValue is its key', () => {
    const twins = seq([make(1), make(1)]);
    expect([twins.uniq().count(), twins.includes(make(1)), twins.uniq(byValue).count()]).toEqual([2, false, 1]);
  });

  test('is not joined to its text', () => {
    expect(() =>
      seq([make(1)])
        .innerJoin(['1'], itself)
        .toArray(),
    ).toThrow(/other side's kind \(string\)/);
  });
});

const distinct = (...keys) => seq(keys).uniq(itself).count();

test('what keeps its identity', () => {
  class Formed {
    valueOf = () => 1;
    toJSON = () => 1;
  }
  class Equalling {
    equals() {
      return true;
    }
  }
  const plain = () => ({ equals: () => true, valueOf: () => 1 });
  const invalid = dayjs('never');
  expect(distinct(new Formed(), new Formed(), new Equalling(), new Equalling(), plain(), plain())).toBe(6);
  expect(distinct(dayjs(1), DateTime.fromMillis(1), new Date(1), 1)).toBe(4);
  expect(distinct(DateTime.fromMillis(1, { zone: 'utc' }), DateTime.fromMillis(1, { zone: 'Asia/Tokyo' }))).toBe(2);
  expect([distinct(invalid, invalid), distinct(dayjs('never'), invalid, invalid)]).toEqual([1, 2]);
  expect(distinct(Uint8Array.of(1), Uint8Array.of(1))).toBe(2);
});

test.each([
  ['Buffers whose text is alike', Buffer.prototype, 'equals', (n) => Buffer.from([128 + (n & 63), 128 + (n >> 6)])],
  ['invalid dates', DateTime.prototype, 'equals', () => DateTime.invalid('none')],
])('%s take linear time', (_name, prototype, method, make) => {
  const spy = jest.spyOn(prototype, method);
  expect(range(0, 2000, true).map(make).uniq(itself).count()).toBe(2000);
  expect(spy.mock.calls.length).toBeLessThan(4001);
  spy.mockRestore();
});

describe('identity comes first', () => {
  class Named {
    constructor(public name) {}
    toString() {
      return this.name;
    }
    equals(other) {
      return this.name === other.name;
    }
  }

  test('but Dates, arrays and bytes are read each time', () => {
    const [named, date, array, bytes] = [new Named('a'), new Date(0), [0], Buffer.of(0)];
    const countAfter = (key, change) =>
      seq([0, 1, 2])
        .tap(change)
        .uniq(() => key)
        .count();
    expect(countAfter(named, (n) => (named.name = n))).toBe(1);
    expect(countAfter(date, (n) => date.setTime(n))).toBe(3);
    expect(countAfter(array, (n) => array.fill(n))).toBe(3);
    expect(countAfter(bytes, (n) => bytes.fill(n))).toBe(3);
    expect(
      seq([0, 1, 2])
        .uniq((n) => (n < 2 ? bytes.fill(n) : Buffer.of(0)))
        .count(),
    ).toBe(2);
  });

  test('an equality method that throws does not agree', () => {
    class Touchy extends Named {
      equals() {
        throw new Error('not comparable');
      }
    }
    const one = new Touchy('a');
    expect(distinct(one, new Touchy('a'), one)).toBe(2);
  });

  test('a hash alone does not make a value', () => {
    class Hashed {
      hashCode = () => 1;
      equals = () => true;
    }
    expect(distinct(new Hashed(), new Hashed())).toBe(2);
  });

  test('instances are remembered weakly', async () => {
    const references = [];
    const fresh = () => references[references.push(new WeakRef(new Named('a'))) - 1].deref();
    const alive = asyncSeq(range(1, 100))
      .per(fresh)
      .aggregate((g) =>
        g.count(
          async (n) => n === 100 && (await collectGarbage(), references.filter((each) => each.deref()).length < 5),
        ),
      );
    expect(await alive.map('1').toArray()).toEqual([1]);
  });

  test('a join has no quarrel with a base class that is no value', () => {
    class Base {}
    class Valued extends Base {
      toString = () => 'a';
      equals = () => true;
    }
    expect(seq([new Base()]).leftJoin([new Valued()], itself).count()).toBe(1);
    expect(seq([new Valued()]).leftJoin([new Base()], itself).count()).toBe(1);
  });
});

describe('byValue', () => {
  test('reads a part that a key shares once', () => {
    let reads = 0;
    const nested = (leaf) => {
      let record = Object.defineProperty({}, 'leaf', { get: () => (reads++, leaf), enumerable: true });
      for (let depth = 0; depth < 22; depth++) record = { left: record, right: record };
      return record;
    };
    expect(
      seq([nested(1), nested(2), nested(1)])
        .uniq(byValue)
        .count(),
    ).toBe(2);
    expect(
      seq([nested(2), nested(1)])
        .innerJoin([nested(1)], byValue)
        .count(),
    ).toBe(1);
    expect(reads).toBeLessThan(30);
  });

  test('reads a deep part anew for each key', () => {
    const deep = [0];
    expect(
      seq([1, 2])
        .uniq((n) => byValue({ a: [[deep.fill(n)]] }))
        .count(),
    ).toBe(2);
  });

  test('agrees with deep equality', () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(1, '1', 'a', null, undefined, NaN),
        fc.array(tie('value'), { maxLength: 2 }),
        fc.dictionary(fc.constantFrom('a', 'b', '__proto__'), tie('value'), { noNullPrototype: true }),
        fc.uint8Array({ maxLength: 1, max: 1 }),
        fc.int16Array({ maxLength: 1, min: 0, max: 1 }),
      ),
    }));
    fc.assert(
      fc.property(fc.array(value, { maxLength: 40, size: 'max' }), (values) => {
        const firsts = values.filter((a, i) => values.findIndex((b) => isDeepStrictEqual(a, b)) === i);
        expect(isDeepStrictEqual(seq(values).tallyBy(byValue).map('0').toArray(), firsts)).toBe(true);
        expect(seq(values).differenceBy(firsts, byValue).count()).toBe(0);
      }),
      { seed: 16, numRuns: 300 },
    );
  });

  test('leaves its argument as it was', () => {
    const twins = [Object.freeze({ a: 1, b: [2] }), { b: [2], a: 1 }];
    expect(seq(twins).uniq(byValue).count()).toBe(1);
    expect(distinct(...twins)).toBe(2);
    expect(seq(twins).count(byValue({ a: 1, b: [2] }))).toBe(2);
  });

  test('refuses a cycle', () => {
    const cyclic = {};
    cyclic.self = cyclic;
    expect(() => seq([cyclic]).uniq(byValue).count()).toThrow(/cyclic/);
  });

  test('matches nothing in a join if a part is missing', () => {
    const rows = [{ a: 1, b: null }];
    expect(seq(rows).innerJoin(rows, byValue).count()).toBe(0);
  });
});

describe('compare', () => {
  const compare = (a, b) => a.cmp(b);
  const rows = [9, null, 10, 2].map((n) => ({ n, total: n && new Decimal(n) }));
  const present = rows.filter((row) => row.n);
  const ns = (found) => [...found].map((row) => row.n);

  test('orders every ranking, with desc and missing', () => {
    expect(seq(present).maxBy('total', { compare }).n).toBe(10);
    expect(ns(seq(present).minmaxBy('total', { compare }))).toEqual([2, 10]);
    expect(ns(seq(rows).sortBy(desc('total'), { compare, missing: 'last' }))).toEqual([10, 9, 2, null]);
    expect(ns(seq(rows).minBy(2, (row) => desc(row.total), { compare, missing: 'first' }))).toEqual([null, 10]);
    expect(ns(seq(rows).sortBy('total', { compare, missing: 'skip' }).last(2))).toEqual([9, 10]);
    expect(seq(present).maxWithValue(desc('total'), { compare })[0].n).toBe(2);
    expect(ns(seq([rows[0]]).mergeSortedBy([rows[3], rows[2]], 'total', { compare }))).toEqual([2, 9, 10]);
    expect(ns(present.reduce((top, row) => top.add(row), new TopN(2, 'total', { compare })).result())).toEqual([10, 9]);
  });

  test('has its refusals', () => {
    expect(() => seq(rows).maxBy('total', { compare })).toThrow(/element 1 has the key null/);
    expect(() => seq(rows).maxBy('total', { compare, collator: new Intl.Collator() })).toThrow(/not both/);
    expect(() => seq(present).maxBy((row) => [desc(row.total)], { compare })).toThrow(/whole keys/);
    expect(() => seq([Temporal.PlainMonthDay.from('01-01')]).max()).toThrow(/PlainMonthDay.*\{ compare \}/);
  });

  test.each([3, 200])('calls valueOf on none of %i values', (size) => {
    class Sealed extends Date {
      valueOf() {
        throw new Error('valueOf was called');
      }
    }
    const dates = range(1, size)
      .map((n) => new Sealed(n))
      .toArray();
    const byTime = (a, b) => a.getTime() - b.getTime();
    expect(seq(dates).max(byTime, { missing: 'skip' })).toBe(dates.at(-1));
    expect(seq(dates).minBy(2, itself, { compare: byTime })[1]).toBe(dates[1]);
    const instants = dates.map((date) => Temporal.Instant.fromEpochMilliseconds(-date.getTime()));
    expect(
      seq([null, ...instants])
        .sort(Temporal.Instant.compare, { missing: 'last' })
        .first(),
    ).toBe(instants.at(-1));
  });
});

describe.each([seq, asyncSeq])('a join by %p', (wrap) => {
  test.each([
    [['A1', 1], [1], 1],
    [[1, 'A1'], [1], 1],
    [['404'], [404, 'ENOENT'], 0],
    [['', ' '], [1], 0],
    [[1], ['', null], 0],
    [['', 1], [''], 1],
    [[...Array(10_001).fill('n/a'), 1], [1], 1],
  ])('%#: works', async (keys, others, matches) => {
    expect(await wrap(keys).innerJoin(others, itself).count()).toBe(matches);
  });

  test.each([
    () => wrap(['1', '2']).innerJoin([1, 2, ''], itself).toArray(),
    () => wrap([1n]).groupJoin([1], itself).toArray(),
    () =>
      wrap([dayjs(1)])
        .innerJoin([DateTime.fromMillis(1)], itself)
        .toArray(),
    () =>
      wrap([[1, '2']])
        .innerJoin([[1, 2]], itself)
        .toArray(),
    () => wrap(['1', '2', '3']).leftJoin([1], itself).first(2),
    () => wrap(range(1, null)).innerJoin(['1'], itself).first(),
    async () => {
      for await (const pair of wrap(['1', '2']).leftJoin([1], itself)) if (pair) break;
    },
  ])('%#: finds no common kind', (run) => expect(async () => run()).rejects.toThrow(/Convert the keys to one kind/));
});

test('rows whose text says nothing are told apart by their ids, and unsaved ones by identity', () => {
  class Row {
    constructor(readonly id) {}
    toString() {
      return '[object Row]';
    }
    equals(other) {
      return String(other.id) === String(this.id);
    }
  }
  const count = (...ids) => distinct(...ids.map((id) => new Row(id)));
  expect(count(1, 2, 1)).toBe(2);
  expect(count(Buffer.from('a'), Buffer.from('b'), Buffer.from('a'))).toBe(2);
  expect(count(null, null)).toBe(2);
  expect(count(undefined, undefined)).toBe(1);
});

test('a symbol names a part of a record as a string does', () => {
  const part = Symbol();
  expect(distinct(...[1, 2, 1].map((n) => byValue({ [part]: n })))).toBe(2);
});
