// Each method that holds elements, at one size and at ten times that. Windows and counts grow with the input.
import { byValue, range, Seq, seq } from 'rubyseq';
import { scored, seededRandom } from '../data.mjs';
import { figure } from '../figures.mjs';
import { time } from '../timing.mjs';

const SIZE = 10_000;
/** Ten times the work, with room for a sort's logarithm and for the caches. A quadratic method gives about 100. */
const LIMIT = 35;

/** Each gets a chain of records that has a stage already, so that no shortcut for arrays applies, and a quarter of its size. */
// prettier-ignore
const JOBS = {
  ...Object.fromEntries(['first', 'last', 'sample'].map((name) => [name, (rows, n) => rows[name](n)])),
  ...Object.fromEntries(['take', 'dropLast', 'eachSlice'].map((name) => [name, (rows, n) => rows[name](n).count()])),
  ...Object.fromEntries(['minBy', 'maxBy', 'maxWithValue', 'wsample'].map((name) => [name, (rows, n) => rows[name](n, 'score')])),
  ...Object.fromEntries(['sortBy', 'withRank', 'groupBy', 'tallyBy', 'indexBy', 'uniq', 'chunk'].map((name) => [name, (rows) => rows[name]('score').count()])),
  ...Object.fromEntries(['reverse', 'shuffle', 'cache', 'tally'].map((name) => [name, (rows) => rows[name]().count()])),
  ...Object.fromEntries(['innerJoin', 'leftJoin', 'fullJoin', 'groupJoin', 'semiJoin', 'antiJoin', 'unionBy', 'intersectionBy', 'differenceBy', 'mergeSortedBy'].map((name) => [name, (rows) => rows[name](rows, 'id').count()])),
  'at(-n)': (rows, n) => rows.at(-n),
  only: (rows, n) => rows.only(4 * n),
  'maxBy, rising': (rows, n) => rows.maxBy(n, 'id'),
  'maxBy, strings': (rows, n) => rows.maxBy(n, (r) => String(r.score)),
  'maxBy, all ties': (rows) => rows.maxBy(3, () => 1, { ties: 'all' }),
  allMaxBy: (rows) => rows.allMaxBy((r) => r.id % 2),
  'sort with a comparator': (rows) => rows.sort((a, b) => a.score - b.score).count(),
  eachCons: (rows, n) => rows.eachCons(n, { step: n / 2 }).count(),
  'eachCons, partial at the start': (rows, n) => rows.eachCons(n, { partial: 'start', step: n / 2 }).count(),
  'eachCons, partial at the end': (rows, n) => rows.eachCons(n, { partial: 'end', step: n / 2 }).count(),
  withWindow: (rows) => rows.withWindow({ by: 'id', before: 5, after: 5 }).count(),
  'withWindow, the first few of long ones': (rows, n) => rows.withWindow({ before: n, after: n }).first(3),
  asOfJoin: (rows) => rows.asOfJoin(rows, 'score').count(),
  'asOfJoin with per': (rows) => rows.asOfJoin(rows, 'score', { per: (r) => r.id >> 4 }).count(),
  chunkWhile: (rows) => rows.chunkWhile(() => true).count(),
  cycle: (rows) => rows.cycle(2).count(),
  product: (rows) => seq([1, 2]).product(rows).count(),
  combination: (rows) => rows.combination(1).count(),
  permutation: (rows) => rows.permutation().first(2),
  transpose: (rows) => rows.withIndex().transpose().count(),
  percentile: (rows, n) => rows.percentile(range(0, n).map((i) => (100 * i) / n).toArray(), 'score'),
  'uniq(byValue)': (rows) => rows.uniq(byValue).count(),
  toLookup: (rows) => rows.tallyBy(['id', 'score']).toLookup(),
  'per, with keys': (rows, n) => rows.per('id', { keys: range(1, n) }).count().count(),
  'per, with only those keys': (rows, n) => rows.per((r) => [r.id], { keys: range(1, n).tuple(), others: 'skip' }).count().count(),
  'mergeSorted of many': (_rows, n) => seq([]).mergeSorted(...range(1, n / 10).map((i) => [i, i + n])).count(),
  ...Object.fromEntries(['depth', 'breadth', 'post'].map((order) => [`walk by ${order}`, (_rows, n) => Seq.walk([1], (i) => (i < n ? [i + 1, n + i] : null), { order, once: Number }).count()])),
};

function growthCase([name, job]) {
  function at(size) {
    const rows = seq(scored(size, seededRandom())).filter(Boolean);
    return () => job(rows, size / 4);
  }
  return {
    name: `growth: ${name}`,
    async measure() {
      const times = await time({ small: at(SIZE), large: at(10 * SIZE) }, { brief: true });
      return { figures: [figure('time at 100,000 ÷ at 10,000', times.large / times.small, '×', { atMost: LIMIT })] };
    },
  };
}

export default Object.entries(JOBS).map(growthCase);
