import * as toolkit from 'es-toolkit';
import _ from 'lodash';
import * as R from 'remeda';
import { seq } from 'rubyseq';
import { flights } from '../data.mjs';
import { fasterThan, raceCase, timeOf } from '../figures.mjs';
import { growthCase } from './pipelines.mjs';

const distance = (flight) => flight.distance;
const both = (flight) => [flight.delay, flight.distance];
const later = flights.toReversed();
const change = (a, b) => b.delay - a.delay;

/** Our groups are pairs, and the peers' are objects. */
const asObject = (groups) => (Array.isArray(groups) ? Object.fromEntries(groups) : { ...groups });

function stageCase(name, contenders, normalise) {
  const goals = [fasterThan(['lodash', 'remeda', 'es-toolkit'], 1)];
  return raceCase(`${name}, 200,000 flights`, () => contenders, goals, normalise);
}

function groupCase(name, ours, theirs, key) {
  const contenders = {
    rubyseq: () => seq(flights)[ours](key).toArray(),
    lodash: () => _[theirs](flights, key),
    remeda: () => R[theirs](flights, key),
    'es-toolkit': () => toolkit[theirs](flights, key),
  };
  return stageCase(name, contenders, asObject);
}

function sliceCase(n) {
  return stageCase(`eachSlice(${n})`, {
    rubyseq: () => seq(flights).eachSlice(n).toArray(),
    lodash: () => _.chunk(flights, n),
    remeda: () => R.chunk(flights, n),
    'es-toolkit': () => toolkit.chunk(flights, n),
  });
}

const status = (flight) => (flight.delay > 15 ? 'late' : flight.delay < 0 ? 'early' : 'on time');

function distinctPairs(length) {
  const rows = Array.from({ length }, (_unused, i) => ({ shop: `shop ${i % 1000}`, day: Math.floor(i / 1000) }));
  return {
    rubyseq: () =>
      seq(rows)
        .uniq((row) => [row.shop, row.day])
        .count(),
    lodash: () => _.uniqBy(rows, (row) => `${row.shop}|${row.day}`).length,
  };
}

export default [
  raceCase('uniq(array key), a million distinct', () => distinctPairs(1e6), [timeOf('lodash', 1)]),
  growthCase('uniq(array key), ten times the input', 'lodash', (scale) => distinctPairs(1e5 * scale)),
  groupCase('groupBy(number)', 'groupBy', 'groupBy', distance),
  groupCase('groupBy(string)', 'groupBy', 'groupBy', status),
  groupCase('tallyBy(number)', 'tallyBy', 'countBy', distance),
  groupCase('tallyBy(string)', 'tallyBy', 'countBy', status),
  stageCase('uniq(key)', {
    rubyseq: () => seq(flights).uniq(distance).toArray(),
    lodash: () => _.uniqBy(flights, distance),
    remeda: () => R.uniqueBy(flights, distance),
    'es-toolkit': () => toolkit.uniqBy(flights, distance),
  }),
  stageCase('flatMap', {
    rubyseq: () => seq(flights).flatMap(both).toArray(),
    lodash: () => _.flatMap(flights, both),
    remeda: () => R.flatMap(flights, both),
    'es-toolkit': () => toolkit.flatMap(flights, both),
  }),
  sliceCase(4),
  sliceCase(100),
  stageCase('zip → splat → map', {
    rubyseq: () => seq(flights).zip(later).splat().map(change).toArray(),
    lodash: () => _.zipWith(flights, later, change),
    remeda: () => R.zipWith(flights, later, change),
    'es-toolkit': () => toolkit.zipWith(flights, later, change),
  }),
];
