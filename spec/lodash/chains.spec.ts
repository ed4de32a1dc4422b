import fc from 'fast-check';
import lodash from 'lodash';
import { Seq } from '../../lib';
import _, * as named from '../../lib/lodash';
import { Selection } from '../../lib/top-n/selection';
import { check } from '../support/random';

test('has every public name of lodash, with the same length, and no other but toSeq', () => {
  const lengths = (owner) => lodash.mapValues({ ...owner }, (value) => value?.length);
  expect(lengths(_)).toEqual(lengths(lodash));
  expect(Object.keys(_.prototype).sort()).toEqual(Object.keys(lodash.prototype).sort());
  expect(_.keysIn(_()).sort()).toEqual(lodash.keysIn(lodash()).sort());
  const added = lodash.difference(...[_, lodash].map(({ prototype }) => Object.getOwnPropertyNames(prototype)));
  expect(added).toEqual(['toSeq']);
  // The other exports are those of lodash-es, to which spec/package holds them.
  expect({ ...named }).toMatchObject({ ..._, default: _ });
});

test.each([
  [(_) => [_([3, NaN, 1, 2]).maxBy(), _([5, undefined, 3, null]).minBy()], [3, 3]],
  [(_) => _([3, NaN, undefined, null, 1]).sortBy().value(), [1, 3, null, undefined, NaN]],
  [
    (_) =>
      _([1, 2, 3])
        .drop(1)
        .filter((x, i) => i < 2)
        .value(),
    [2, 3],
  ],
  [
    (_, total = 0) =>
      _([1, 1, 2])
        .map((x) => ((total += x), x))
        .map((x) => x / total)
        .value(),
    [0.25, 0.25, 0.5],
  ],
  [
    (_, calls = 0) => [
      _([1, 2, 3, 4])
        .map((x) => (calls++, x))
        .take(2)
        .value(),
      calls,
    ],
    [[1, 2], 2],
  ],
  [
    (_, rows = _(['a', 'b', ''])) => [
      [...rows.sortBy('length').reverse().take(2)],
      [...rows.orderBy('length', 'desc').take(2)],
    ],
    [
      ['b', 'a'],
      ['a', 'b'],
    ],
  ],
  [
    (_, sorted = _([3, 1, 4, 2, 5]).sortBy()) => [sorted.take(2), sorted.takeRight(2), sorted].map(String),
    ['1,2', '4,5', '1,2,3,4,5'],
  ],
  [
    (_, w = _([1, 2]).map(String)) => [JSON.stringify(w), `${w}`, _(w) === w, w instanceof _, [...w], [...w]],
    ['["1","2"]', '1,2', true, true, ['1', '2'], []],
  ],
  [(_) => _(undefined).map(String).value(), []],
  [(_, source = [1], w = _(source).map(String)) => (source.push(2), w.value()), ['1', '2']],
  [
    (_) => [
      _.isEqual(_([1]), [1]),
      _(lodash([1, 2]).map(String).take(1))
        .concat(2)
        .value(),
    ],
    [true, ['1', 2]],
  ],
])('%s', (call, expected) => expect([call(_), call(lodash)]).toEqual([expected, expected]));

describe('top n', () => {
  const IDIOMS = [
    (w, n) => w.take(n),
    (w, n) => w.takeRight(n),
    (w) => w.head(),
    (w) => w.last(),
    (w, n) => w.slice(2, n),
    (w, n) => w.drop(2).take(n),
    (w, n) => w.slice(1).take(n),
    (w, n) => w.reverse().take(n),
    (w, n) => w.reverse().slice(1, n),
  ];
  const starts = [(_, rows) => _(rows), (_, rows) => _.chain(rows).filter(Boolean), (_, rows) => _({ ...rows })];

  test.each(IDIOMS)('%s selects, and does not sort', (idiom) => {
    const rows = lodash.times(2000, (id) => ({ id, a: (id * 7919) % 101 }));
    const result = jest.spyOn(Selection.prototype, 'result');
    for (const start of starts) {
      for (const sort of [(w) => w.sortBy('a'), (w) => w.orderBy([(row) => String(row.a), 'id'], 'desc')]) {
        result.mockClear();
        expect(JSON.stringify(idiom(sort(start(_, rows)), 5))).toBe(
          JSON.stringify(idiom(sort(start(lodash, rows)), 5)),
        );
        expect(result.mock.results.at(-1).value.length).toBeLessThan(10);
      }
    }
    result.mockRestore();
  });

  test('large sorts, which reuse memory, give the results of lodash and call each key once', () => {
    const rows = lodash.times(5000, (id) => ({ id, a: (id * 7919) % 101, late: id === 4000 ? 'x' : id % 7 }));
    for (const name of ['a', 'late', 'a']) {
      const run = (library, calls = 0) => {
        const key = (row) => (calls++, row.id === 9 && library.sortBy(rows, 'id'), row[name]);
        return JSON.stringify([
          library(rows).sortBy(key).take(5),
          library.orderBy(rows, [key, 'a'], 'desc'),
          library.filter(rows, 'late'),
          calls,
        ]);
      };
      expect(run(_)).toBe(run(lodash));
    }
  });

  test("gives lodash's results, for ties, and for missing and mixed keys", () => {
    const small = fc.integer({ min: -2, max: 2 });
    const kinds = [
      small,
      fc.option(small),
      fc.string({ maxLength: 1 }),
      small.map((n) => new Date(n)),
      fc.constantFrom(1, 2, NaN, 'a', '1', undefined),
    ];
    const column = fc.constantFrom(...kinds);
    const rows = fc
      .tuple(column, column)
      .chain(([a, b]) => fc.array(fc.record({ a, b }), { maxLength: 150, size: 'max' }));
    const orders = fc.array(fc.constantFrom('asc', 'desc'), { maxLength: 2 });
    return check(
      fc.property(
        rows,
        fc.constantFrom(['a'], ['a', 'b']),
        orders,
        fc.constantFrom(...IDIOMS),
        fc.nat(9),
        (values, keys, order, idiom, n) => {
          const numbered = values.map((row, id) => ({ ...row, id }));
          const run = (library) => JSON.stringify(idiom(library(numbered).orderBy(keys, order), n));
          expect(run(_)).toBe(run(lodash));
        },
      ),
      1000,
    );
  });
});

test('toSeq gives a Seq that runs the chain each time it is run', () => {
  const source = [3, 1];
  const onward = _(source).sortBy().toSeq();
  source.push(2);
  expect(onward).toBeInstanceOf(Seq);
  expect([onward.max(2), onward.toArray()]).toEqual([
    [3, 2],
    [1, 2, 3],
  ]);
  expect(_.chain(['a', 'a']).countBy().toSeq().toArray()).toEqual([['a', 2]]);
  expect(_(undefined).toSeq().toArray()).toEqual([]);
});
