// Reports over several tables. They are derived from TPC-H, and the figures are no official TPC-H result.
import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { seq } from 'rubyseq';
import { figure, geometricMean, raceCase, timeOf } from '../figures.mjs';
import { ID_KINDS } from '../id-kinds.mjs';
import { timesOf } from '../timing.mjs';
import byHand from '../tpch/by-hand.mjs';
import { rounded } from '../tpch/conditions.mjs';
import lodash from '../tpch/lodash.mjs';
import rubyseq from '../tpch/rubyseq.mjs';
import { tablesAt } from '../tpch/tables.mjs';

const SCALE = 0.05;
const QUERIES = Object.keys(rubyseq);

function outputOf(script, ...args) {
  const path = fileURLToPath(new URL(`../processes/${script}.mjs`, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', path, ...args]));
}

function queryCase(query) {
  function setUp() {
    const tables = tablesAt(SCALE);
    return {
      rubyseq: () => rubyseq[query](tables),
      lodash: () => lodash[query](tables),
      'hand loop': () => byHand[query](tables),
    };
  }
  return raceCase(`TPC-H, warm: query ${query}`, setUp, [timeOf('lodash', 1.3), timeOf('hand loop')], rounded);
}

function firstCallCase(query) {
  const name = `TPC-H, first call: query ${query}`;
  function round() {
    const [ours, theirs] = ['rubyseq', 'lodash'].map((library) => outputOf('first-query', library, query, SCALE));
    deepStrictEqual(ours.result, theirs.result, name);
    return [ours.ms / 1000, theirs.ms / 1000];
  }
  return {
    name,
    measure() {
      const [ours, theirs] = timesOf(Array.from({ length: 3 }, round));
      const times = { rubyseq: ours, lodash: theirs };
      return { times, figures: [timeOf('lodash')(times)] };
    },
  };
}

const SUMMED = ['quantity', 'extendedprice', 'discount', 'tax', 'linenumber', 'orderkey', 'partkey', 'suppkey'];

function eightSumsByHand(lineitem) {
  const groups = new Map();
  for (const line of lineitem) {
    const key = line.returnflag + line.linestatus;
    let sums = groups.get(key);
    if (!sums) groups.set(key, (sums = new Float64Array(SUMMED.length)));
    sums[0] += line.quantity;
    sums[1] += line.extendedprice;
    sums[2] += line.discount;
    sums[3] += line.tax;
    sums[4] += line.linenumber;
    sums[5] += line.orderkey;
    sums[6] += line.partkey;
    sums[7] += line.suppkey;
  }
  return [...groups.values()];
}

function eightSums() {
  const { lineitem } = tablesAt(SCALE);
  const groups = seq(lineitem).per({ flag: 'returnflag', status: 'linestatus' });
  return {
    rubyseq: () =>
      groups
        .aggregate((g) => SUMMED.map((name) => g.sum(name)))
        .values()
        .toArray(),
    'hand loop': () => eightSumsByHand(lineitem),
  };
}

function flatRows() {
  const { lineitem, orders, customer } = tablesAt(SCALE);
  const joined = seq(lineitem).innerJoin(orders, 'orderkey');
  return {
    rubyseq: () =>
      joined
        .rows('line', 'order')
        .innerJoin(customer, (r) => r.order.custkey, 'custkey')
        .rows(null, 'buyer')
        .per((r) => r.buyer.mktsegment)
        .sum((r) => r.line.quantity)
        .toArray(),
    'nested pairs': () =>
      joined
        .innerJoin(customer, ([, order]) => order.custkey, 'custkey')
        .per(([, buyer]) => buyer.mktsegment)
        .sum(([[line]]) => line.quantity)
        .toArray(),
  };
}

function tableCase(kind) {
  const bytesOf = (method) => figure(`bytes a row, in ${method}`, outputOf('join-table', kind, method), ' B');
  return {
    name: `memory: a join's table, ids: ${kind}`,
    measure: () => ({ figures: ['innerJoin', 'semiJoin'].map(bytesOf) }),
  };
}

/** The results that sum up the queries, for each set of them that has been measured whole. */
export function tpchMeans(results) {
  function ratios(when, position) {
    const measured = QUERIES.map((query) => results.find(({ name }) => name === `TPC-H, ${when}: query ${query}`));
    return measured.includes(undefined) ? undefined : measured.map(({ figures }) => figures[position].value);
  }
  const [toLodash, toHand, first] = [ratios('warm', 0), ratios('warm', 1), ratios('first call', 0)];
  const figures = [
    toLodash && figure('geometric mean of time ÷ lodash', geometricMean(toLodash), '×', { atMost: 0.6 }),
    toLodash && figure('worst time ÷ lodash', Math.max(...toLodash), '×', { atMost: 1.3 }),
    toHand && figure('geometric mean of time ÷ hand loops', geometricMean(toHand), '×', { atMost: 1.6 }),
    first && figure("geometric mean of a first call's time ÷ lodash", geometricMean(first), '×', { atMost: 1.3 }),
  ].filter(Boolean);
  return figures.length > 0 ? [{ name: 'nine reports derived from TPC-H, 300,000 line items', figures }] : [];
}

export default [
  ...QUERIES.map(queryCase),
  raceCase('TPC-H, warm: per of two names, then eight sums', eightSums, [timeOf('hand loop', 2.5)], rounded),
  raceCase('TPC-H, warm: two joins, with rows after each', flatRows, [timeOf('nested pairs', 1.3)]),
  ...QUERIES.map(firstCallCase),
  ...Object.keys(ID_KINDS).map(tableCase),
];
