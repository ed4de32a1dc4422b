// Loads one library and makes one call. Prints the milliseconds that both took, and the result.
import { createRequire } from 'node:module';
import { inputsOf } from '../records.mjs';

const require = createRequire(import.meta.url);

const chain = (_, rows) =>
  _(rows)
    .filter('active')
    .groupBy('team')
    .mapValues((team) => _.sumBy(team, 'price'))
    .value();

const JOBS = {
  'a pipeline': {
    rubyseq: (rows) =>
      require('rubyseq')
        .seq(rows)
        .filter((r) => r.active)
        .map((r) => r.price)
        .sum(),
    lodash: (rows) =>
      require('lodash')(rows)
        .filter((r) => r.active)
        .map((r) => r.price)
        .sum(),
  },
  'a report': {
    rubyseq: (rows) =>
      require('rubyseq')
        .seq(rows)
        .per('team')
        .aggregate((g) => [g.count(), g.sum('price'), g.maxBy('score')])
        .toObject(),
    lodash(rows) {
      const _ = require('lodash');
      return _(rows)
        .groupBy('team')
        .mapValues((team) => [team.length, _.sumBy(team, 'price'), _.maxBy(team, 'score')])
        .value();
    },
  },
  'a sort by two keys': {
    rubyseq(rows) {
      const { desc, seq } = require('rubyseq');
      return seq(rows)
        .sortBy(['team', desc('score')])
        .map('id')
        .toArray();
    },
    lodash: (rows) => require('lodash')(rows).orderBy(['team', 'score'], ['asc', 'desc']).map('id').value(),
  },
  'a lodash chain': {
    rubyseq: (rows) => chain(require('rubyseq/lodash'), rows),
    lodash: (rows) => chain(require('lodash'), rows),
  },
};

const [job, library, size] = process.argv.slice(2);
const [rows] = inputsOf(Number(size));
const start = performance.now();
const result = JOBS[job][library](rows);
console.log(JSON.stringify({ ms: performance.now() - start, result }));
