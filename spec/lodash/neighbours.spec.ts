import lodash from 'lodash';
import { runInNewContext } from 'node:vm';
import { reactive } from 'vue';
import _ from '../../lib/lodash';

const expectAsLodash = (call) => expect(call(_)).toEqual(call(lodash));

test.each(
  `difference differenceBy differenceWith intersection intersectionBy union unionBy xor xorBy without pull pullAll pullAt at pick omit zip
   zipWith unzip zipObject concat flatten flattenDeep flatMap max min mean sum merge assign defaults keysIn valuesIn`.split(
    /\s+/,
  ),
)('%s spreads no large input into arguments [slow]', (name) => {
  const large = lodash.range(130_000);
  const tooSlow = /^pull/.test(name);
  expectAsLodash((library) => JSON.stringify(library[name]([-1], large)));
  expectAsLodash((library) => JSON.stringify(library[name](tooSlow ? large.slice() : large.map((n) => [n]), [-1])));
});

test.each(['size', 'isEmpty', 'toPairs', 'toPairsIn', 'toArray', 'isMap', 'isSet', 'keys', 'isPlainObject'])(
  '%s takes proxies and odd objects for what lodash does',
  (name) => {
    const owner = {};
    owner.prototype = { constructor: owner };
    const values = [
      reactive(new Map([[1, 2]])),
      reactive(new Set([1])),
      reactive(new Map()),
      reactive({ a: 1 }),
      Object.create(Object.create(null)),
      owner.prototype,
    ];
    for (const value of values) expectAsLodash((library) => library[name](value));
  },
);

test("attempt gives another realm's error itself", () => {
  const error = runInNewContext('new TypeError("foreign")');
  expect(
    _.attempt(() => {
      throw error;
    }),
  ).toBe(error);
});

test('unescape and merge', () => {
  expectAsLodash((library) => library.unescape('&#039;&#39;&amp;lt;'));
  const bare = Object.create(Object.create(null));
  expect(_.merge({}, { bare }).bare).toBe(bare);
});

test('runInContext has its own Math, cache and ids', () => {
  expectAsLodash((library) => {
    const own = library.runInContext({ Math: Object.create(Math, { random: { value: () => 0.5 } }) });
    own.memoize.Cache = WeakMap;
    const caches = [own, library].map((each) => each.memoize(String).cache instanceof WeakMap);
    return [own.random(10), own.sample([1, 2, 3]), own.shuffle([1, 2, 3]), own.uniqueId(), caches];
  });
});

test('lodash can go on with our chains', () => {
  for (const chain of [
    (w) => w.map((n) => n + 1),
    (w) => w.sortBy().take(1),
    (w) => w.filter(Boolean).sortBy(),
    (w) => w.uniq(),
  ]) {
    expectAsLodash((library) =>
      lodash(chain(library([2, 1])))
        .concat(0)
        .value(),
    );
  }
});

test.each(['flow', 'flowRight'])('%s fuses steps whose methods have been replaced by their curried forms', (name) => {
  expectAsLodash((original) => {
    const library = original.runInContext();
    const seen = [];
    const steps = [
      ['map', (n) => seen.push(n) && n * n],
      ['take', 2],
    ].map(([method, argument]) => {
      library[method] = library.curry(library.rearg(library.ary(library[method], 2), 1, 0), 2);
      return library[method](argument);
    });
    return [library[name](name === 'flow' ? steps : steps.reverse())(lodash.range(200)), seen];
  });
});

test.each(['flow', 'flowRight'])('%s fuses as in lodash', (name) => {
  for (const data of [lodash.range(200), { a: 1, b: 2, c: 3 }]) {
    expectAsLodash((library) => {
      const dataLast = (fn) => library.curry(library.rearg(library.ary(fn, 2), 1, 0), 2);
      const seen = [];
      const steps = [
        dataLast(library.map)((n) => seen.push(n) && n * n),
        library.compact,
        dataLast(library.take)(2),
        (list) => list.join(),
      ];
      return [library[name](name === 'flow' ? steps : steps.reverse())(data), seen];
    });
  }
});
