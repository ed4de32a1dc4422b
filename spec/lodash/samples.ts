import { runInNewContext } from 'node:vm';
import { snapshot } from './snapshot';

const SYMBOL = Symbol('s');

function Point() {
  this.a = 1;
}
Point.prototype.b = 2;

class List extends Array {}

function argumentsOf(..._values) {
  // eslint-disable-next-line prefer-rest-params -- the object itself is the sample
  return arguments;
}

function cyclic() {
  const object = { a: 1, b: [] };
  object.b.push(object);
  return object;
}

const FOREIGN = runInNewContext(`[
  () => [1, 2], () => ({ a: 1 }), () => new Map([[1, 2]]), () => new Set([1]), () => new Date(2), () => /a/, () => new Error(),
  () => Object(1), () => Object('a'), () => Object(true), () => Object(Symbol.iterator), () => new WeakMap(), () => new WeakSet(),
  () => new ArrayBuffer(1), () => new Uint8Array(1),
]`);

const holes = () => Object.assign(new Array(4), { 0: 3, 2: 1 });

const NUMBERS = [
  0,
  -0,
  1,
  1,
  2,
  2,
  3,
  5,
  -1,
  -2,
  1.5,
  -2.5,
  4.016,
  12,
  40,
  NaN,
  Infinity,
  -Infinity,
  '2',
  '-1',
  ' 0x1f ',
  '0b11',
  '1e1',
  '-0x1',
  '0o7',
];
const STRINGS = [
  ...[
    '',
    'a',
    'b',
    'ab',
    'abc',
    ' a b ',
    'a-b-c',
    '__FOO_BAR__',
    'fooBar',
    'XMLHttp2Request',
    "don't 1st 12TH",
    '-_',
    ',',
    ' ',
  ],
  ...['ПриветМир 日本語x', '✈️a👍🏽b', "IT'S 21ST_x×y", 'ǅŉĲ ſ', '<%= 1 %><%- "<" %>${2}<% print(3) %>\n\\'],
  ...[
    'déjà Vu Æß',
    'a😀b👨‍👩‍👧',
    '😀',
    'e\u0301🇩🇪',
    '<a href="x">&amp;&#39;\'',
    '[a].(b)$',
    'hi there, neighbour of mine',
    '08',
    '\t\u00a0x\ufeff',
  ],
];
const PATHS = [
  ...[
    'a',
    'a',
    'b',
    'c',
    'length',
    'a.b',
    'b[0]',
    'a.b.c',
    'b[0].a',
    '[1]',
    'a["b"]',
    'a..b',
    '.a',
    'a[]',
    "a['x.y']",
    'a[-1.5]',
    '',
  ],
  ...['__proto__', '__proto__.polluted', 'constructor.prototype.polluted', 'f', 0, 1, -0, SYMBOL, 'desc', 'asc'],
];
const ODD = [undefined, undefined, null, null, true, false, SYMBOL, 1n];

/** Makes arguments. Two samplers with equal `random`s make equal values that share no object. */
export function sampler(random, _, calls = []) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const list = (make, most = 6) => Array.from({ length: Math.floor(random() * (most + 1)) }, make);
  const small = () => pick([0, 1, 2, 3, 4]);
  const primitive = () => pick(pick([NUMBERS, NUMBERS, STRINGS, ODD]));
  const row = () =>
    pick([
      () => ({ a: small(), b: pick(['x', 'y']) }),
      () => ({ a: { b: small() }, b: [small()] }),
      () => ({ a: primitive() }),
    ])();

  /** Records its calls, and answers as `answer` does. */
  const spy = (answer, length = pick([1, 1, 1, 2, 3, 0])) => {
    const fn = function (...args) {
      if (calls.length < 900)
        calls.push(snapshot([this, ...args.map((arg) => (arg?.length > 20 ? arg.length : arg))], _));
      return answer(...args);
    };
    return Object.defineProperty(fn, 'length', { value: length });
  };
  const number = (value) =>
    typeof value === 'number' ? value : typeof value?.a === 'number' ? value.a : (value?.length ?? 0);
  const ANSWERS = [
    (a) => a,
    (a) => number(a) % 2,
    (a) => number(a) > 1,
    (a) => number(a) < 3,
    (a) => [a, [a]],
    (a) => -number(a),
    (a, b) => b,
    (a, b) => a === b,
    (a, b) => number(a) + number(b),
    (a) => (typeof a === 'number' ? a * 2 : undefined),
    () => undefined,
    () => null,
  ];
  const fn = () => spy(pick(ANSWERS));

  const array = () =>
    pick([
      () => list(small),
      () => list(small).sort(),
      () => list(primitive),
      () => list(row),
      () => list(row),
      () => list(() => list(small, 3), 4),
      () => list(() => [pick(PATHS), small()], 3),
      () => list(() => pick(STRINGS), 4),
      () => list(() => pick([1, 2, NaN, null, undefined, -0, 0, SYMBOL, 'a'])),
      () => list(any, 3),
      () => [1, [2, [3, [4]], holes()], argumentsOf(5)],
      holes,
    ])();
  const object = () =>
    pick([
      row,
      row,
      () => ({}),
      () => ({ a: 1, b: 2, c: 1 }),
      () => ({ a: { b: { c: 3 } }, b: [{ a: 1 }, 2], 'a.b': 7 }),
      () => ({ a: any(), b: any() }),
      () => ({ x: row(), y: row(), 1: row() }),
      () => ({ a: undefined, f: fn(), [SYMBOL]: 1 }),
      () => ({ length: pick([2, 2, 0, '2']), 0: small(), 1: primitive() }),
      () => Object.assign(Object.create(null), { a: 1 }),
      () => new Point(),
      cyclic,
    ])();
  const exotic = () =>
    pick([
      () => Object(pick([1, 0, NaN, 'ab', false, SYMBOL])),
      () => new Date(pick([0, 3, NaN])),
      () => pick([/a/g, /,? +/, /\w+/g]),
      () => new Map(list(() => [small(), row()], 2)),
      () => new Set(list(small, 3)),
      () => pick([Uint8Array, Float64Array]).from(list(small, 3)),
      () => Uint8Array.from(list(small, 2)).buffer,
      () => new DataView(new ArrayBuffer(2)),
      () => Buffer.from([1, 2]),
      () => argumentsOf(...list(small, 3)),
      () => new TypeError('bad'),
      () => new WeakMap(),
      () => List.from([2, 1]),
      () => Object.assign([1, 2], { a: 3 }),
      () => /b/.exec('abc'),
      () => list(small).values(),
      () => ({ valueOf: () => 2 }),
      () => pick(FOREIGN)(),
      () => pick(FOREIGN)(),
      () => Object.assign(function () {}.prototype, { a: 1 }),
      () =>
        pick([
          { constructor: 1, a: 1 },
          { nodeType: 1 },
          { name: 'E', message: 'm' },
          { length: 0, splice() {} },
          { size: 1 },
        ]),
      () => Object.assign(new Point(), pick([{ nodeType: 1 }, { name: 'E', message: 'm' }, { length: 0 }])),
      () => pick([async function () {}, function* () {}, BigInt64Array.of(1n), new WeakSet(), Object.create({ a: 1 })]),
      () => Object.freeze({ a: 1, b: Object.freeze([1]) }),
      () => ({ [Symbol.toStringTag]: 'Custom', a: 1 }),
      () => JSON.parse('{"__proto__": {"polluted": 1}, "constructor": {"prototype": {"polluted": 1}}}'),
    ])();
  const path = () => pick([() => pick(PATHS), () => pick(PATHS), () => list(() => pick(PATHS), 3)])();
  const iteratee = () => pick([fn, fn, fn, path, row, () => [pick(PATHS), small()], () => undefined])();
  const any = () => pick([primitive, primitive, array, object, exotic, exotic, fn, path])();
  const options = () =>
    Object.fromEntries(
      list(
        () =>
          pick([
            ['length', pick([5, 12, 24, -1, '9'])],
            ['omission', pick(['', ' [..]', null])],
            ['separator', pick([' ', /,? +/, /e/g, '😀'])],
          ]),
        3,
      ),
    );

  return {
    pick,
    any,
    array,
    object,
    exotic,
    fn,
    path,
    iteratee,
    options,
    // Apart from other paths, since lodash would let `set` write through these to the built-in functions.
    method: () => pick([path, () => pick(['toFixed', 'join', 'b.join', 'a.toFixed'])])(),
    number: () => pick(NUMBERS),
    string: () => pick(STRINGS),
    collection: () => pick([array, array, array, object, exotic, () => pick(STRINGS)])(),
    large: () =>
      Array.from(
        { length: pick([200, 230, 640]) },
        pick([small, row, () => ({ a: small() }), primitive, () => random()]),
      ),
  };
}
