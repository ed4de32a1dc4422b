import { seededRandom } from './random';
import { mod, weight } from './weight';

const ALL = Infinity;
const odd = (value) => mod(value, 2) === 1;
const big = (value) => weight(value) > 2;
const small = (value) => weight(value) < 3;
const add = (a, b) => weight(a) + weight(b);
const third = (value) => mod(value, 3);
const byThird = (a, b) => third(a) - third(b);
const random = () => ({ random: () => 0.25 });

const COUNTS = [[-1], [1.5], [NaN], ['2'], [null]];
const FUNCTIONS = [[], [1], ['name'], [null]];
const GROUP_KEYS = [[], [1], [null], [[1]], [[['a']]], [{ a: null }]];
const RANKED_KEYS = [...GROUP_KEYS, [{}]];
const KEYS = [...RANKED_KEYS, [[]]];
const SOURCES = [[1], [null], [Promise.resolve([])]];
const TERMS = [[1], [null], [{ missing: 'last' }], [third, { skip: true }]];
const JOINS = [...SOURCES.map(([other]) => [other, third]), [[]], [[], 1], [[], third, 1]];
const KEYED_SETS = [[], [[1]], [1, third]];
const RANKS = [
  ...RANKED_KEYS,
  ...COUNTS.map(([n]) => [n, third]),
  [2, third, { order: 'up' }],
  [third, { ties: 'all' }],
];
const EXTREMES = [...COUNTS, [2, 'name'], [2, { tie: 'all' }], [{ missing: true }]];

/**
 * Every public method. `args` gets `f`, which wraps a callback that may be async, `k`, which wraps one that may not, and
 * `o`, which makes another source. Over the elements 1, 2, 3…, `pulls` is how many a stage needs for its first result, or a
 * terminal for its answer. `variants` are other `args`, for which it runs other code, and `sortedVariants` are
 * such that need their elements in order. `pairs` makes the elements `[1, 1]`, `[2, 2]`…
 */
export const STAGES = {
  map: { aliases: ['collect'], args: (f) => [f(weight)], pulls: 1, bad: KEYS },
  flatMap: {
    aliases: ['collectConcat'],
    args: (f, k, o) => [f((v) => (odd(v) ? o([v, v]) : v))],
    pulls: 1,
    bad: KEYS,
  },
  filterMap: { args: (f) => [f((v) => big(v) && [v])], pulls: 3, bad: FUNCTIONS },
  flatten: { args: () => [], variants: [() => [1]], pairs: true, pulls: 1, bad: COUNTS },
  scan: { args: (f) => [f(add)], pulls: 1, bad: FUNCTIONS },
  withIndex: { aliases: ['eachWithIndex'], args: () => [1], pulls: 1, bad: [[0.5], ['1'], [odd]] },
  mapValues: { args: (f) => [f(add)], pairs: true, pulls: 1, bad: FUNCTIONS },
  mapKeys: { args: (f) => [f(add)], pairs: true, pulls: 1, bad: FUNCTIONS },
  keys: { args: () => [], pairs: true, pulls: 1 },
  values: { args: () => [], pairs: true, pulls: 1 },
  rows: { args: () => ['key', 'value'], pairs: true, pulls: 1, bad: [[1], ['a', {}], ['a', 'a']] },
  intersperse: { args: () => [0], pulls: 1, bad: [[]] },
  withPrevious: { args: () => [], variants: [() => [2]], pulls: 1, bad: [[0], ...COUNTS] },
  withNext: { args: () => [], variants: [() => [2]], pulls: 2, bad: [[0], ...COUNTS] },
  withAggregate: {
    args: (f, k) => [(g) => [g.sum(k(weight)), g.filter(f(odd)).count()], { before: 1, after: 1 }],
    variants: [
      (f, k) => [(g) => [g.sum(k(weight)), g.any(f(big))]],
      (f, k) => [(g) => g.median(k(weight)), { before: 2 }],
    ],
    pulls: 2,
    bad: [...FUNCTIONS, [() => 1], [(g) => g.count(), 3], [(g) => g.count(), { before: -1 }]],
  },
  withScan: { args: (f) => [f(add), 10], pulls: 1, bad: [...FUNCTIONS, [add]] },
  withWindow: {
    args: () => [{ before: 1, after: 2 }],
    variants: [
      (f, k) => [{ by: k(() => 0), after: Infinity }],
      () => [{ before: Infinity }],
      () => [{ after: 2, excludeCurrent: true }],
    ],
    // Keys that fall are refused, so the random pipelines cannot use this one.
    sortedVariants: [(f, k) => [{ by: k((v) => weight(v) >> 1), before: 1 }]],
    pulls: 3,
    bad: [[], [3], ...COUNTS.map(([n]) => [{ before: n }]), [{ by: 1 }], [{ by: third, after: -1 }], [{ size: 2 }]],
  },
  withRank: {
    args: (f, k) => [k(third)],
    pulls: ALL,
    bad: [...RANKED_KEYS, [third, { dense: 1 }], [third, { ties: 'all' }]],
  },
  dropLast: { args: () => [2], pulls: 3, bad: [[], ...COUNTS] },
  slice: {
    args: () => [1, 4],
    variants: [() => [1, -1], () => [-2], () => [-3, -1], () => [-3, 4]],
    pulls: 2,
    bad: [[1.5], [NaN], ['2'], [null], [0, 1.5], [0, null]],
  },
  withMap: { args: (f) => [f(weight)], pulls: 1, bad: FUNCTIONS },
  tap: { args: (f) => [f(weight)], pulls: 1, bad: FUNCTIONS },
  p: { args: () => ['label'], pulls: 1, bad: [[1]] },
  filter: { aliases: ['select', 'findAll'], args: (f) => [f(big)], pulls: 3, bad: FUNCTIONS },
  reject: { args: (f) => [f(odd)], pulls: 2, bad: FUNCTIONS },
  compact: { args: () => [], pulls: 1 },
  grep: { args: (f) => [f(big)], pulls: 3, bad: [[], [1, 1]] },
  grepV: { args: (f) => [1, f(weight)], pulls: 2, bad: [[], [1, 1]] },
  uniq: { aliases: ['uniqBy'], args: (f, k) => [k(third)], pulls: 1, bad: KEYS.slice(1) },
  take: { args: () => [3], pulls: 1, bad: [[], ...COUNTS] },
  takeWhile: {
    args: (f) => [f(small)],
    variants: [(f) => [f(small), { inclusive: true }]],
    pulls: 1,
    bad: [...FUNCTIONS, [small, { inclusive: 1 }], [small, true]],
  },
  drop: { args: () => [2], pulls: 3, bad: [[], ...COUNTS] },
  dropWhile: { args: (f) => [f(small)], pulls: 3, bad: FUNCTIONS },
  eachSlice: {
    args: () => [4],
    variants: [(f, k) => [3, { weight: k((v) => Math.abs(weight(v))), maxWeight: 5 }]],
    pulls: 4,
    bad: [
      [],
      [0],
      ...COUNTS,
      [2, { weight }],
      [2, { maxWeight: 1 }],
      [2, { weight, maxWeight: -1 }],
      [2, { weight: 1, maxWeight: 1 }],
    ],
  },
  eachCons: {
    args: () => [3],
    variants: [() => [3, { partial: 'start' }], () => [3, { partial: 'end', step: 2 }]],
    pulls: 3,
    bad: [[], [0], ...COUNTS, [2, { partial: true }]],
  },
  chunk: { args: (f, k) => [k(big)], pulls: 3, bad: KEYS },
  chunkWhile: { args: (f) => [f((a, b) => small(b))], pulls: 3, bad: FUNCTIONS },
  sliceWhen: { args: (f) => [f((a, b) => odd(b))], pulls: 3, bad: FUNCTIONS },
  sliceBefore: { args: (f) => [f(odd)], pulls: 3, bad: [[]] },
  sliceAfter: { args: (f) => [f(big)], pulls: 3, bad: [[]] },
  chain: { aliases: ['concat'], args: (f, k, o) => [o([7, 8]), o([9])], pulls: 1, bad: SOURCES },
  cycle: { args: () => [2], pulls: 1, bad: COUNTS },
  product: { args: (f, k, o) => [o([7, 8])], pulls: 1, bad: SOURCES },
  union: { args: (f, k, o) => [o([2, 9])], pulls: 1, bad: SOURCES },
  intersection: { args: (f, k, o) => [o([4, 2])], pulls: 2, bad: SOURCES },
  difference: { args: (f, k, o) => [o([1, 4])], pulls: 2, bad: SOURCES },
  unionBy: { args: (f, k, o) => [o([2, 9]), k(third)], pulls: 1, bad: KEYED_SETS },
  intersectionBy: { args: (f, k, o) => [o([5, 3]), k(third)], pulls: 2, bad: KEYED_SETS },
  differenceBy: { args: (f, k, o) => [o([4]), k(third)], pulls: 2, bad: KEYED_SETS },
  innerJoin: { args: (f, k, o) => [o([5, 8, 3]), k(third)], pulls: 2, bad: JOINS },
  leftJoin: { args: (f, k, o) => [o([5, 8]), k(third), k(third)], pulls: 1, bad: JOINS },
  fullJoin: { args: (f, k, o) => [o([5, 8, 3]), k(third), k((v) => v % 4)], pulls: 1, bad: JOINS },
  groupJoin: { args: (f, k, o) => [o([5, 8]), k(third)], pulls: 1, bad: JOINS },
  semiJoin: { args: (f, k, o) => [o([5, 8, 3]), k(third)], pulls: 2, bad: JOINS },
  antiJoin: { args: (f, k, o) => [o([4, 7]), k(third), k(third)], pulls: 2, bad: JOINS },
  asOfJoin: {
    args: (f, k, o) => [o([5, 2, 3]), k(weight)],
    variants: [(f, k, o) => [o([5, 2, 3]), k(weight), k(third), { per: k(odd) }]],
    pulls: 1,
    bad: [...JOINS, [[], third, { by: third }], [[], third, { per: 1 }]],
  },
  indexBy: { aliases: ['keyBy'], args: (f, k) => [k(third)], pulls: ALL, bad: KEYS },
  mergeSorted: { args: (f, k, o) => [o([2, 9]), o([3])], pulls: 1, bad: SOURCES },
  mergeSortedBy: { args: (f, k, o) => [o([2, 9]), k(weight)], pulls: 1, bad: KEYED_SETS },
  splat: { args: () => [], pulls: 1 },
  tuple: { args: () => [], pulls: 1 },
  zip: { args: (f, k, o) => [o([7, 8])], pulls: 1, bad: SOURCES },
  zipExact: { args: (f, k, o) => [o([1, 2, 3, 4, 5, 6])], pulls: 1, bad: SOURCES },
  zipShortest: { args: (f, k, o) => [o([7, 8, 9]), o([7, 8])], pulls: 1, bad: SOURCES },
  zipLongest: { args: (f, k, o) => [o([1, 2, 3, 4, 5, 6, 7]), o([7])], pulls: 1, bad: SOURCES },
  zipWith: { args: (f, k, o) => [o([7, 8, 9]), f(add)], pulls: 1, bad: [[], [[1]], [1, add]] },
  sort: { args: (f, k) => [k(byThird)], pulls: ALL, bad: [[1], ['name'], [{ order: 'source' }]] },
  sortBy: { args: (f, k) => [k(third)], pulls: ALL, bad: RANKED_KEYS },
  reverse: { args: () => [], pulls: ALL },
  shuffle: { args: () => [random()], pulls: ALL, bad: [[1], [seededRandom()], [{ random: 1 }]] },
  groupBy: { args: (f, k) => [k(third)], pulls: ALL, bad: GROUP_KEYS },
  tally: { args: () => [], pulls: ALL },
  tallyBy: { args: (f, k) => [k(third)], pulls: ALL, bad: GROUP_KEYS },
  combination: { args: () => [2], pulls: ALL, bad: [[], ...COUNTS] },
  permutation: { args: () => [2], pulls: ALL, bad: COUNTS },
  transpose: { args: () => [], pairs: true, pulls: ALL },
  lazy: { args: () => [], pulls: 1 },
};

const ranked = { args: (f, k) => [2, k(third)], pulls: ALL, bad: RANKS };
const keyed = { args: (f, k) => [k(third)], pulls: ALL, bad: RANKED_KEYS };
const visiting = { args: (f) => [f(weight)], pulls: ALL, bad: FUNCTIONS };
const singular = { args: (f) => [f((v) => weight(v) === 4)], pulls: ALL, bad: FUNCTIONS.slice(1) };

export const TERMINALS = {
  min: { args: (f, k) => [2, k(byThird)], pulls: ALL, bad: EXTREMES },
  max: { args: (f, k) => [k(byThird)], pulls: ALL, bad: EXTREMES },
  minmax: { args: (f, k) => [k(byThird)], pulls: ALL, bad: [[1], ['name']] },
  minBy: ranked,
  maxBy: ranked,
  minWithValue: ranked,
  maxWithValue: ranked,
  minmaxBy: keyed,
  minmaxWithValue: keyed,
  allMinBy: keyed,
  allMaxBy: keyed,
  allMinWithValue: keyed,
  allMaxWithValue: keyed,
  sample: { args: () => [2, random()], pulls: ALL, bad: COUNTS },
  wsample: { args: (f, k) => [2, k(third), random()], pulls: ALL, bad: [[2], ...COUNTS.map(([n]) => [n, third])] },
  single: { aliases: ['sole'], ...singular },
  atMostOne: singular,
  singleOrUndefined: { ...singular, args: (f) => [f(odd)], pulls: 3 },
  singleOr: { args: () => [() => 'many'], pulls: 2, bad: FUNCTIONS },
  only: { args: () => [6], pulls: ALL, bad: COUNTS },
  toArray: { aliases: ['toA', 'force', 'entries'], args: () => [], pulls: ALL },
  toJSON: { args: () => [], pulls: ALL },
  toSet: { args: (f) => [f(third)], pulls: ALL, bad: [[1]] },
  toMap: { args: () => [], pairs: true, pulls: ALL, bad: [[1]] },
  toLookup: { args: () => [], pairs: true, pulls: ALL },
  toObject: { aliases: ['toH'], args: (f) => [f((v) => [weight(v), v])], pulls: ALL, bad: [[1]] },
  each: { aliases: ['forEach'], ...visiting },
  eachEntry: visiting,
  eachSplat: { ...visiting, bad: FUNCTIONS.slice(1) },
  reverseEach: visiting,
  eachWithObject: {
    args: (f) => [[], f((v, memo) => Array.isArray(memo) && weight(v))],
    pulls: ALL,
    bad: [[], [[], 1]],
  },
  reduce: { aliases: ['inject'], args: (f) => [f(add), 10], pulls: ALL, bad: FUNCTIONS },
  fold: { args: (f) => [() => 10, f(add)], pulls: ALL, bad: [[], [0, add], [() => 0]] },
  sum: { ...keyed, bad: TERMS },
  mean: { ...keyed, bad: TERMS },
  median: { ...keyed, bad: TERMS },
  percentile: { args: (f, k) => [[25, 90], k(third)], pulls: ALL, bad: [[], [101], [-1], [NaN], ['50'], [[1, 200]]] },
  variance: { ...keyed, bad: TERMS },
  stdev: { ...keyed, bad: TERMS },
  aggregate: {
    args: (f, k) => [(g) => ({ n: g.count(f(odd)), top: g.maxBy(2, k(third)), first: g.first() })],
    pulls: ALL,
    bad: [...FUNCTIONS, [() => 1], [() => ({ n: 1 })]],
  },
  count: { args: (f) => [f(odd)], pulls: ALL },
  first: { args: () => [2], pulls: 2, bad: COUNTS },
  last: { args: () => [2], pulls: ALL, bad: COUNTS },
  at: { args: () => [2], pulls: 3, bad: [[], [1.5], [NaN], [Infinity], ['2']] },
  findLast: { args: (f) => [f(small)], pulls: ALL, bad: FUNCTIONS },
  find: { aliases: ['detect'], args: (f) => [f(big)], pulls: 3, bad: FUNCTIONS },
  findIndex: { args: (f) => [f(big)], pulls: 3, bad: [[]] },
  findWithValue: { args: (f) => [f((v) => big(v) && 0)], pulls: 3, bad: FUNCTIONS },
  includes: { aliases: ['member', 'include'], args: () => [2], pulls: 2, bad: [[]] },
  all: { aliases: ['every'], args: (f) => [f(small)], pulls: 3 },
  any: { aliases: ['some'], args: (f) => [f(big)], pulls: 3 },
  none: { args: (f) => [f(big)], pulls: 3 },
  one: { args: (f) => [f(odd)], pulls: 3 },
  isEmpty: { args: () => [], pulls: 1 },
  partition: { args: (f) => [f(odd)], pulls: ALL, bad: FUNCTIONS },
  join: { args: () => ['-'], pulls: ALL, bad: [[1], [null]] },
};

/** Matches the methods that a group lacks, but for those of `PLANNING`. */
export const LACKING =
  /^(chain|cycle|product|union|intersection|difference|mergeSorted|zip)|Join$|^(each|eachEntry|eachSplat|reverseEach)$/;

/** spec/async covers these. */
export const ASYNC_ONLY = ['lines', 'merge'];

/** Methods that neither add a stage to a run nor end one. spec/seq/methods/planning.spec.ts covers their results. */
export const PLANNING = {
  per: {
    args: (f, k) => [k(third)],
    bad: [...GROUP_KEYS, [third, { keys: 1 }], [third, { keys: {} }], [third, { key: [] }]],
  },
  cache: { args: () => [] },
  size: { args: () => [] },
  explain: { args: () => [] },
  pipe: { args: () => [(self) => self], bad: FUNCTIONS },
};
