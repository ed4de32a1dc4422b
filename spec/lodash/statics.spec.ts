import fc from 'fast-check';
import lodash from 'lodash';
import ours from '../../lib/lodash';
import { check } from '../support/random';
import { attempt } from './snapshot';

/** Each scenario gets a `_` of its own, from us and from lodash. */
function expectSame(scenario, context?) {
  const [actual, expected] = [ours, lodash].map((_) => scenario(_.runInContext(context)));
  expect(actual).toEqual(expected);
}

const list = (...args) => args;

test.each([
  (_) => (_.mixin({ twice: (xs) => [xs, xs] }), [_.twice(1), _(1).twice().flatten().value()]),
  (_) => (_.mixin({ one: () => 1 }, { chain: false }), [_([]).one(), _.chain([]).one().value()]),
  (_) => (_.mixin({ map: () => 'mine' }), [_([1]).map().value(), _.flatMap([1], String)]),
  (_) => [Object.keys(_.mixin({}, { a() {}, b: 1 })), 'a' in _, 'twice' in _],
  (_) => [_.uniqueId(), _.uniqueId('id'), _.noConflict() === _],
  (_) => (
    (_.iteratee = (n) => () => n),
    [_.map([1], 5), _([1, 2]).map(6).take(1).value(), _.sumBy([1], 7), _.sortBy([2, 1], 0)]
  ),
  (_) => [_.partial(list, _, 2, _)(1), _.partialRight(list, _, 2)(0, 1), _.bind(list, null, _, 2)(1, 3)],
  (_) => [_.curry(list, 3)(_, 2)(_, 3)(1, 4), _.curryRight(list, 3)(2, _)(_, 3)(1), _.curry(list, 4)(1)(_, 3)(_, 4)(2)],
  (_) => ((_.partial.placeholder = 0), _.partial(list, 0, 2)(1)),
  (_) => ((_.placeholder = 0), [_.curry(list, 2)(0, 2)(1), _.partial(list, 0, 2)(1)]),
  (_) => [
    new (_.bind(Date, null, 2020))(1).getTime(),
    new (_.curry(Array, 2)(1))(2),
    new (_.partial(
      class {
        a = 1;
      },
    ))().a,
  ],
  (_) => _.curry(_.partial((a, b) => list(a, b), 1))(2)(3),
  (_, object = { a: list }, bound = _.bindKey(object, 'a', 1)) => ((object.a = Math.max), bound(2)),
  (_, memoized = _.memoize(list)) => [
    memoized(1, 2),
    memoized(1, 3),
    memoized.cache.has(1),
    memoized.cache.delete(1),
    memoized(1),
  ],
  (_) => [
    ['1', '10'].map(_.parseInt),
    [
      [1, 2],
      [3, 4],
    ].map(_.take),
    _.reduce([{ a: 1 }, { b: 2 }], _.merge, {}),
    [1, 2].map(_.range),
  ],
  (_) => [
    _.set({}, '__proto__.x', 1),
    _.merge({}, JSON.parse('{"constructor": {"prototype": {"x": 1}}}')),
    _.unset({}, 'constructor.keys'),
    {}.x,
  ],
])('%s', (scenario) => expectSame(scenario));

test.each([
  ['<%= a %>|<%- b %>|${a}|<%= none %>|\\${a}\n\u2028\'"'],
  ['<% _.each([1, 2], function (n) { %><%= n %>,<% }) %>'],
  ['<% if (a) { %>yes<% } else { %>no<% } // why %>.'],
  ['<% if (!a) { %>yes<% } %><% else { %>no<% } %>'],
  ['<% switch (a) { %><% case 1: %>one<% break; } %>'],
  ['<% var x = 1 %><% [2].forEach(function (y) { print(x, y) }) %><%= typeof this %><%= a ? a : b %>'],
  ['<%= data.a %>', { variable: 'data' }],
  ['{{a}} ${a} <%= a %>', { interpolate: /{{(.+?)}}/g }],
  ['<%= a %><%- b %>', { escape: null }],
  ['<%= up("x") %>', { imports: { up: (text) => text.toUpperCase() } }],
  ['<%= missing %>'],
  ['<% if x %>'],
  ['a', { variable: 'a = 1' }],
  ['a', { imports: { 'a = 1': 1 } }],
  ['a', { sourceURL: 'x\nthrow 1' }],
])('template(%j, %j)', (text, options = undefined) => {
  expectSame((_) => attempt(() => _.template(text, options)({ a: 1, b: '<&>', none: null })));
});

test('templateSettings are read at each call', () => {
  expectSame((_) => {
    _.templateSettings.interpolate = /{(.+?)}/g;
    _.templateSettings.imports.two = 2;
    return _.template('{two}')();
  });
});

test('text is cut and changed as lodash does it, for every code unit [slow]', () => {
  for (const name of ['deburr', 'words', 'toArray', 'startCase', 'trim', 'escape']) {
    for (let from = 0; from < 0x10000; from += 0x400) {
      const text = lodash.times(0x400, (i) => `${String.fromCharCode(from + i)}a${i % 2 ? 'B' : ' '}`).join('');
      expect(JSON.stringify(ours[name](text))).toBe(JSON.stringify(lodash[name](text)));
    }
  }
});

describe('timers', () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  test('debounce and throttle call at the same moments as lodash', () => {
    const options = fc.record(
      { leading: fc.boolean(), trailing: fc.boolean(), maxWait: fc.nat(40) },
      { requiredKeys: [] },
    );
    const events = fc.array(fc.tuple(fc.nat(15), fc.constantFrom('call', 'call', 'call', 'call', 'flush', 'cancel')), {
      size: 'medium',
    });
    return check(
      fc.property(
        fc.constantFrom('debounce', 'throttle'),
        fc.nat(20),
        options,
        events,
        (name, wait, settings, script) => {
          expectSame(
            (_) => {
              const [start, log] = [Date.now(), []];
              const limited = _[name]((i) => log.push([Date.now() - start, i]), wait, settings);
              for (const [i, [pause, event]] of script.entries()) {
                jest.advanceTimersByTime(pause);
                log.push(event === 'call' ? limited(i) : limited[event]());
              }
              jest.runAllTimers();
              return log;
            },
            { Date, setTimeout, clearTimeout },
          );
        },
      ),
      150,
    );
  });

  test('now, defer and delay use the timers of the moment', () => {
    const log = [];
    ours.delay((...args) => log.push(args), '20', 'a', 'b');
    ours.defer((...args) => log.push(args), 'c');
    jest.advanceTimersByTime(20);
    expect([log, ours.now()]).toEqual([[['c'], ['a', 'b']], Date.now()]);
    expect(() => ours.debounce('no')).toThrow('Expected a function');
  });
});

test('built-in objects are equal, and match, as in lodash', () => {
  const symbol = Symbol();
  const makers = [
    (n) => new DataView(new Uint8Array([n]).buffer),
    (n) => new Uint8Array([n]).buffer,
    (n) => Object(n === 1),
    (n) => Object(n),
    (n) => Object(String(n)),
    (n) => Object(n === 1 ? symbol : Symbol()),
    (n) => new Date(n),
    (n) => new Error(String(n)),
    (n) => new RegExp(String(n)),
    (n) => new Set([[n], 3].slice(0, n)),
    (n) => new Map([[{}, n]]),
    () => new WeakSet(),
  ];
  const values = () => makers.flatMap((make) => [make(1), make(2)]);
  const table = (_) => values().map((a) => values().map((b) => [_.isEqual(a, b), _.isMatch({ v: a }, { v: b })]));
  expect(table(ours)).toEqual(table(lodash));
});

test.each([' ', ', ', 'x', /,? +/])('truncate breaks at the separator %p as lodash does', (separator) => {
  const cuts = (_) =>
    lodash.range(3, 24).map((length) => _.truncate('one, two three, four five', { length, separator }));
  expect(cuts(ours)).toEqual(cuts(lodash));
});

test('new on a wrapped arrow function gives its result if that is an object', () => {
  expect([1, { a: 1 }].map((result) => new (ours.partial(() => result))())).toEqual([{}, { a: 1 }]);
});

test('runInContext takes from its context what lodash takes, and when lodash does', () => {
  function observe(library) {
    const random = jest.spyOn(Math, 'random').mockReturnValue(0.75);
    const seeded = library.runInContext();
    const taken = Math.random;
    random.mockRestore();
    taken.mockReturnValue(0.75);
    const timers = [];
    const clocked = library.runInContext({
      Date: Object.assign(class extends Date {}, { now: () => 7 }),
      setTimeout: (_fn, ms) => timers.push(ms),
    });
    clocked.delay(() => {}, 12);
    const numbers = [1, 2, 3, 4, 5];
    return [
      seeded.random(100),
      seeded.sample(numbers),
      seeded.shuffle(numbers),
      seeded.sampleSize(numbers, 2),
      clocked.now(),
      timers,
    ];
  }
  expect(observe(ours)).toEqual(observe(lodash));
});

test('an async generator function is a function, though lodash says that it is none', () => {
  async function* pages() {}
  expect([ours.isFunction(pages), lodash.isFunction(pages)]).toEqual([true, false]);
});
