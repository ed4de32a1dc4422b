// The ten grouping questions of db-benchmark (H2O.ai, kept by DuckDB Labs). Arquero's table is built before the timing.
import { deepStrictEqual } from 'node:assert';
import * as aq from 'arquero';
import _ from 'lodash';
import { seq } from 'rubyseq';
import { seededRandom } from '../data.mjs';
import { figure, geometricMean } from '../figures.mjs';
import { timesOf } from '../timing.mjs';

const SIZE = 500_000;
const ROUNDS = 3;
const ALL_SIX = ['id1', 'id2', 'id3', 'id4', 'id5', 'id6'];
const { op } = aq;

function makeRows() {
  const random = seededRandom();
  const upTo = (n) => 1 + Math.floor(random() * n);
  const names = Array.from({ length: SIZE / 100 + 1 }, (_unused, i) => `id${i}`);
  return Array.from({ length: SIZE }, () => ({
    id1: names[upTo(100)],
    id2: names[upTo(100)],
    id3: names[upTo(SIZE / 100)],
    id4: upTo(100),
    id5: upTo(100),
    id6: upTo(SIZE / 100),
    v1: upTo(5),
    v2: upTo(15),
    v3: random() * 100,
  }));
}

function medianAndDeviation(group) {
  const sorted = _.sortBy(_.map(group, 'v3'));
  const mean = _.mean(sorted);
  const middle = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return [middle, Math.sqrt(_.sumBy(sorted, (v) => (v - mean) ** 2) / (sorted.length - 1))];
}

const squaredCorrelation = (n, x, y, xy, xx, yy) => (n * xy - x * y) ** 2 / ((n * xx - x * x) * (n * yy - y * y));
const MOMENTS = [() => 1, (r) => r.v1, (r) => r.v2, (r) => r.v1 * r.v2, (r) => r.v1 * r.v1, (r) => r.v2 * r.v2];
const results = (pairs) => pairs.map((pair) => pair[1]).toArray();
const grouped = (rows, key, summary) => _(rows).groupBy(key).map(summary).value();
const rolled = (table, keys, columns) => {
  const result = table.groupby(keys).rollup({ ...columns });
  return columns.map((_column, i) => result.array(String(i)));
};

// Each gives its groups' numbers, in any arrangement.
// prettier-ignore
const QUESTIONS = {
  'sum by one key': {
    rubyseq: (rows) => results(seq(rows).per('id1').sum('v1')),
    lodash: (rows) => grouped(rows, 'id1', (g) => _.sumBy(g, 'v1')),
    Arquero: [['id1'], [op.sum('v1')]],
  },
  'sum by two keys': {
    rubyseq: (rows) => results(seq(rows).per((r) => [r.id1, r.id2]).sum('v1')),
    lodash: (rows) => grouped(rows, (r) => `${r.id1}|${r.id2}`, (g) => _.sumBy(g, 'v1')),
    Arquero: [['id1', 'id2'], [op.sum('v1')]],
  },
  'sum and mean by id3': {
    rubyseq: (rows) => results(seq(rows).per('id3').aggregate((g) => [g.sum('v1'), g.mean('v3')])),
    lodash: (rows) => grouped(rows, 'id3', (g) => [_.sumBy(g, 'v1'), _.meanBy(g, 'v3')]),
    Arquero: [['id3'], [op.sum('v1'), op.mean('v3')]],
  },
  'three means by id4': {
    rubyseq: (rows) => results(seq(rows).per('id4').aggregate((g) => [g.mean('v1'), g.mean('v2'), g.mean('v3')])),
    lodash: (rows) => grouped(rows, 'id4', (g) => [_.meanBy(g, 'v1'), _.meanBy(g, 'v2'), _.meanBy(g, 'v3')]),
    Arquero: [['id4'], [op.mean('v1'), op.mean('v2'), op.mean('v3')]],
  },
  'three sums by id6': {
    rubyseq: (rows) => results(seq(rows).per('id6').aggregate((g) => [g.sum('v1'), g.sum('v2'), g.sum('v3')])),
    lodash: (rows) => grouped(rows, 'id6', (g) => [_.sumBy(g, 'v1'), _.sumBy(g, 'v2'), _.sumBy(g, 'v3')]),
    Arquero: [['id6'], [op.sum('v1'), op.sum('v2'), op.sum('v3')]],
  },
  'median and deviation by two keys': {
    rubyseq: (rows) => results(seq(rows).per((r) => [r.id4, r.id5]).aggregate((g) => [g.median('v3'), g.stdev('v3')])),
    lodash: (rows) => grouped(rows, (r) => `${r.id4}|${r.id5}`, medianAndDeviation),
    Arquero: [['id4', 'id5'], [op.median('v3'), op.stdev('v3')]],
  },
  'largest less smallest by id3': {
    rubyseq: (rows) => seq(rows).per('id3').aggregate((g) => [g.maxBy('v1'), g.minBy('v2')]).map(([, [high, low]]) => high.v1 - low.v2).toArray(),
    lodash: (rows) => grouped(rows, 'id3', (g) => _.maxBy(g, 'v1').v1 - _.minBy(g, 'v2').v2),
    Arquero: [['id3'], ['d => op.max(d.v1) - op.min(d.v2)']],
  },
  'top two by id6': {
    rubyseq: (rows) => seq(rows).per('id6').maxBy(2, 'v3').flatMap((pair) => pair[1]).map('v3').toArray(),
    lodash: (rows) => grouped(rows, 'id6', (g) => _(g).orderBy('v3', 'desc').take(2).map('v3').value()),
    Arquero: (table) => table.groupby('id6').orderby(aq.desc('v3')).filter('op.row_number() <= 2').array('v3'),
  },
  'r² by two keys': {
    rubyseq: (rows) => seq(rows).per((r) => [r.id2, r.id4]).aggregate((g) => MOMENTS.map((term) => g.sum(term))).map(([, sums]) => squaredCorrelation(...sums)).toArray(),
    lodash: (rows) => grouped(rows, (r) => `${r.id2}|${r.id4}`, (g) => squaredCorrelation(...MOMENTS.map((term) => _.sumBy(g, term)))),
    Arquero: [['id2', 'id4'], ['d => op.corr(d.v1, d.v2) ** 2']],
  },
  'sum and count by six keys': {
    rubyseq: (rows) => results(seq(rows).per((r) => [r.id1, r.id2, r.id3, r.id4, r.id5, r.id6]).aggregate((g) => [g.sum('v3'), g.count()])),
    lodash: (rows) => grouped(rows, (r) => `${r.id1}|${r.id2}|${r.id3}|${r.id4}|${r.id5}|${r.id6}`, (g) => [_.sumBy(g, 'v3'), g.length]),
    Arquero: [ALL_SIX, [op.sum('v3'), op.count()]],
  },
};

const checksum = (result) => {
  const numbers = result.flat();
  return [numbers.length, _.sum(numbers).toPrecision(9)];
};

/** A call takes up to seconds, so it is timed alone. The first round checks the results, and warms up. */
function raceOnce(name, contenders) {
  const [expected, ...others] = contenders.map((run) => checksum(run()));
  for (const other of others) deepStrictEqual(other, expected, name);
  const seconds = (run) => {
    globalThis.gc?.();
    const start = performance.now();
    run();
    return (performance.now() - start) / 1000;
  };
  return timesOf(Array.from({ length: ROUNDS }, () => contenders.map(seconds)));
}

export default [
  {
    name: 'db-benchmark, 500,000 rows',
    measure() {
      const rows = makeRows();
      const table = aq.from(rows);
      const figures = Object.entries(QUESTIONS).map(([name, { rubyseq, lodash, Arquero }]) => {
        const inArquero = Array.isArray(Arquero) ? () => rolled(table, ...Arquero) : () => Arquero(table);
        const [ours, ...peers] = raceOnce(name, [() => rubyseq(rows), () => lodash(rows), inArquero]);
        return figure(`${name}: time ÷ the faster of lodash and Arquero`, ours / Math.min(...peers), '×', {
          atMost: 1,
        });
      });
      const mean = geometricMean(figures.map(({ value }) => value));
      return {
        figures: [
          ...figures,
          figure('geometric mean of time ÷ the faster of lodash and Arquero', mean, '×', { atMost: 0.35 }),
        ],
      };
    },
  },
];
