import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { range, seq } from '../../lib';
import { succ } from '../../lib/range/succ';
import { mod, weight } from '../support/weight';

const { inputs, ranges, cases } = JSON.parse(readFileSync(join(__dirname, 'ruby.json'), 'utf8'));
const upTo = (n) => range(0, n, true);
const above = (n) => (x) => weight(x) > n;
const byWeight = (a, b) => weight(a) - weight(b);
const fourth = (x) => mod(x, 4);

function visited(chain, method) {
  const seen = [];
  chain[method]((x) => seen.push(x));
  return seen;
}

/** The twins of the lambdas in generate.rb. */
const CALLS = {
  map: (s, n) => s.map((x) => weight(x) * n),
  flatMap: (s, n) => s.flatMap((x) => (mod(x, 2) === 0 ? [x, [n]] : x)),
  filterMap: (s, n) => s.filterMap((x) => mod(x, 3) !== n && weight(x)),
  flatten: (s) => s.flatten(),
  flattenDepth: (s, n) => s.flatten(n),
  withIndex: (s, n) => s.withIndex(n),
  filter: (s, n) => s.filter(above(n)),
  reject: (s, n) => s.reject(above(n)),
  compact: (s) => s.compact(),
  grepRegExp: (s) => s.grep(/a/),
  grepRange: (s, n) => s.grep(range(n, 5), (x) => -x),
  grepClass: (s) => s.grepV(String),
  uniq: (s) => s.uniq(),
  uniqBy: (s, n) => s.uniq((x) => mod(x, n + 1)),
  take: (s, n) => s.take(n),
  takeWhile: (s, n) => s.takeWhile((x) => fourth(x) !== n),
  drop: (s, n) => s.drop(n),
  dropWhile: (s, n) => s.dropWhile((x) => fourth(x) !== n),
  eachSlice: (s, n) => s.eachSlice(n + 1),
  eachCons: (s, n) => s.eachCons(n + 1),
  chunk: (s, n) => s.chunk((x) => (fourth(x) === n ? undefined : [weight(x) > 2])),
  chunkWhile: (s, n) => s.chunkWhile((a, b) => weight(a) + n > weight(b)),
  sliceWhen: (s, n) => s.sliceWhen((a, b) => weight(a) + n > weight(b)),
  sliceBefore: (s, n) => s.sliceBefore((x) => mod(x, 3) === n),
  sliceAfter: (s, n) => s.sliceAfter(range(n, 4)),
  chain: (s, n) => s.chain([n], ['a', [n]]),
  cycle: (s, n) => s.cycle(n),
  product: (s, n) => s.product(upTo(n), ['a']),
  union: (s, n) => s.union([n, 'a', [1, 2]]),
  intersection: (s, n) => s.intersection([3, n, 'a', [1, 2], undefined]),
  difference: (s, n) => s.difference([3, n], ['a', [1, 2]]),
  zip: (s, n) => s.zip(upTo(n), ['a']),
  sortBy: (s) => s.sortBy(fourth),
  reverse: (s) => s.reverse(),
  groupBy: (s, n) => s.groupBy((x) => [mod(x, n + 1)]),
  tally: (s) => s.tally(),
  tallyBy: (s, n) => s.tallyBy((x) => mod(x, n + 1)),
  combination: (s, n) => s.take(4).combination(n),
  permutation: (s, n) => s.take(3).permutation(n),
  transpose: (s, n) => s.map((x) => [x, n]).transpose(),

  sort: (s) => s.sort(),
  min: (s, n) => [s.min(), s.min(n)],
  max: (s, n) => [s.max(), s.max(n)],
  minmax: (s) => s.minmax(),
  minBy: (s, n) => [s.minBy(fourth), s.minBy(n, fourth)],
  maxBy: (s, n) => [s.maxBy(fourth), s.maxBy(n, fourth)],
  minmaxBy: (s) => s.minmaxBy(weight),
  compare: (s) => [s.min(byWeight), s.max(byWeight)],
  permutations: (s) => s.take(4).permutation(),
  toSet: (s) => [...s.toSet(weight)],
  toH: (s) => s.toH((x) => [`k${mod(x, 3)}`, x ?? null]),
  each: (s) => visited(s, 'eachEntry'),
  reverseEach: (s) => visited(s, 'reverseEach'),
  eachWithObject: (s, n) => s.eachWithObject([n], (x, memo) => memo.unshift(x)),
  reduce: (s, n) => [s.reduce(byWeight), s.reduce((a, x) => a * 2 - weight(x), n)],
  sum: (s) => s.sum((x) => weight(x) / 10),
  count: (s, n) => [s.count(), s.count(n), s.count([1, 2]), s.count(above(n))],
  first: (s, n) => [s.first(), s.first(n), s.last(), s.last(n)],
  find: (s, n) => [s.find(above(n)), s.findIndex(above(n)), s.findIndex(n)],
  includes: (s, n) => [s.includes(n), s.member([1, 2]), s.includes(undefined)],
  quantifiers: (s, n) => ['all', 'any', 'none', 'one'].map((m) => [s[m](above(n)), s[m](range(n, 3)), s[m](/b/)]),
  partition: (s, n) => s.partition(above(n)),
  join: (s) => [s.join(), s.join('-')],
};

const RANGE_CALLS = {
  toArray: (r) => r.first(40),
  ends: (r) => [r.first(), r.last()],
  last: (r) => r.last(2),
  min: (r) => r.min(),
  max: (r) => r.max(),
  minN: (r) => r.min(2),
  maxN: (r) => r.max(2),
  minmax: (r) => r.minmax(),
  count: (r) => (r.count() === Infinity ? 'Infinity' : r.count()),
  sum: (r) => r.sum(),
  toString: (r) => r.toString(),
};

const nilToUndefined = (value) => (Array.isArray(value) ? value.map(nilToUndefined) : (value ?? undefined));

/** For each kind of case: what we answer, given its arguments. The last of a case's fields is Ruby's answer. */
const KINDS = {
  pipeline: (input, steps) => steps.reduce((s, [name, n]) => CALLS[name](s, n), seq(nilToUndefined(inputs[input]))),
  sum: (terms) => seq(terms).sum(),
  range: (bounds, name) => RANGE_CALLS[name](range(...bounds)),
  cover: (bounds) => [
    [-3, 1, 2.5, 4].map((x) => range(...bounds).cover(x)),
    ranges.map((other) => Number(range(...bounds).cover(range(...other)))).join(''),
  ],
  includes: (bounds) => ['b', 'ba', '9', 'bb'].map((x) => [range(...bounds).includes(x), range(...bounds).cover(x)]),
  step: (bounds, step) => range(...bounds).step(step),
  bsearch: (bounds, goal) => [
    range(...bounds).bsearch((x) => x >= goal),
    range(...bounds).bsearch((x) => Math.sign(goal - x)),
  ],
  succ,
};

function answer(kind, args) {
  try {
    return JSON.stringify(KINDS[kind](...args) ?? null);
  } catch (error) {
    // Only a refusal of the library's own counts as Ruby's error.
    return /^\w+: /.test(error.message) ? '{"error":true}' : error.message;
  }
}

/** Ruby 4 reads a range of integers with no beginning from its end, where Ruby 3.1 raises. odd-ends.spec.ts has those. */
function isNewInRuby4([kind, bounds, name]) {
  return (
    kind === 'range' && bounds[0] === null && Number.isInteger(bounds[1]) && ['last', 'max', 'maxN'].includes(name)
  );
}

test.each(Object.keys(KINDS))("%s cases give Ruby's answers", (kind) => {
  const rows = cases.filter((row) => row[0] === kind && !isNewInRuby4(row));
  const differences = rows
    .map((row) => ({
      args: JSON.stringify(row.slice(1, -1)),
      ruby: JSON.stringify(row.at(-1)),
      ours: answer(kind, row.slice(1, -1)),
    }))
    .filter(({ ruby, ours }) => ruby !== ours)
    .map(({ args, ruby, ours }) => `${args}: Ruby ${ruby}, ours ${ours}`);
  expect(rows.length).toBeGreaterThan(20);
  expect(differences).toEqual([]);
});
