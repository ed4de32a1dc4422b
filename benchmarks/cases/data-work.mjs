import { readFileSync } from 'node:fs';
import * as arquero from 'arquero';
import { parse } from 'csv-parse/sync';
import { median } from 'd3-array';
import _ from 'lodash';
import { seq } from 'rubyseq';
import { dataset } from '../../docs/examples/datasets.mjs';
import { flights, routedFlights } from '../data.mjs';
import { fasterThan, figure, raceCase, timeOf } from '../figures.mjs';

function reportByHand(rows) {
  const groups = new Map();
  for (const row of rows) {
    let group = groups.get(row.origin);
    if (!group) {
      group = { n: 0, miles: 0, delay: 0, worst: [] };
      groups.set(row.origin, group);
    }
    group.n++;
    group.miles += row.distance;
    group.delay += row.delay;
    const { worst } = group;
    if (worst.length < 3 || row.delay > worst[2].delay) {
      let place = Math.min(worst.length, 2);
      for (; place > 0 && worst[place - 1].delay < row.delay; place--) worst[place] = worst[place - 1];
      worst[place] = row;
    }
  }
  for (const group of groups.values()) group.delay /= group.n;
  return Object.fromEntries(groups);
}

/** arquero has no top n among its aggregates, so it is let off with the maximum. */
function reportByArquero(rows) {
  const { op } = arquero;
  const table = arquero.from(rows, ['origin', 'distance', 'delay']).groupby('origin');
  const groups = table.rollup({
    n: op.count(),
    miles: op.sum('distance'),
    delay: op.mean('delay'),
    most: op.max('delay'),
  });
  return Object.fromEntries(groups.objects().map((group) => [group.origin, group]));
}

function report() {
  const rows = routedFlights();
  return {
    rubyseq: () =>
      seq(rows)
        .per('origin')
        .aggregate((g) => ({
          n: g.count(),
          miles: g.sum('distance'),
          delay: g.mean('delay'),
          worst: g.maxBy(3, 'delay'),
        }))
        .toObject(),
    'hand loop': () => reportByHand(rows),
    lodash: () =>
      _(rows)
        .groupBy('origin')
        .mapValues((group) => ({
          n: group.length,
          miles: _.sumBy(group, 'distance'),
          delay: _.meanBy(group, 'delay'),
          worst: _.orderBy(group, 'delay', 'desc').slice(0, 3),
        }))
        .value(),
    arquero: () => reportByArquero(rows),
  };
}

const comparable = (groups) =>
  _.mapValues(groups, ({ n, miles, delay, worst, most }) => [
    n,
    miles,
    Math.round(delay * 1e6 + 0.123),
    most ?? worst[0].delay,
  ]);

const medians = () => ({
  rubyseq: () => seq(flights).median('delay'),
  'd3-array': () => median(flights, (flight) => flight.delay),
  sorting() {
    const sorted = flights.map((flight) => flight.delay).sort((a, b) => a - b);
    return (sorted[sorted.length / 2 - 1] + sorted[sorted.length / 2]) / 2;
  },
});

const readCsv = (name) => parse(readFileSync(dataset(name)), { columns: true });

function join() {
  const [rows, airports] = [routedFlights(), readCsv('airports.csv')];
  return {
    rubyseq: () => seq(rows).innerJoin(airports, 'origin', 'iata').toArray(),
    'hand loop'() {
      const byCode = new Map(airports.map((airport) => [airport.iata, airport]));
      const pairs = [];
      for (const row of rows) {
        const airport = byCode.get(row.origin);
        if (airport) pairs.push([row, airport]);
      }
      return pairs;
    },
  };
}

function collated() {
  const airports = readCsv('airports.csv');
  const rows = flights.map((flight, i) => ({
    ...flight,
    name: `${airports[(i * 7919) % airports.length].name} ${flight.distance}`,
  }));
  const collator = new Intl.Collator('en', { numeric: true });
  return {
    rubyseq: () => seq(rows).minBy(10, 'name', { collator }),
    sorting: () => rows.toSorted((a, b) => collator.compare(a.name, b.name)).slice(0, 10),
  };
}

function mergeComparisons() {
  const [sources, length] = [100, 2000];
  const words = (source) =>
    Array.from({ length }, (_unused, i) => String(1e6 + i * sources + ((source * 37 + i) % sources)));
  let comparisons = 0;
  const collator = new Intl.Collator();
  const { compare } = collator;
  Object.defineProperty(collator, 'compare', { value: (a, b) => ++comparisons && compare(a, b) });
  const [first, ...others] = Array.from({ length: sources }, (_unused, source) => words(source));
  const count = seq(first)
    .mergeSorted(...others, { collator })
    .count();
  // One comparison checks the source's order, and log₂ 100 find the element's place.
  return { figures: [figure('comparisons an element', comparisons / count, '', { atMost: 8 })] };
}

export default [
  raceCase(
    'per(key).aggregate, 200,000 flights',
    report,
    [timeOf('hand loop', 2), fasterThan('lodash', 3), fasterThan('arquero', 1)],
    comparable,
  ),
  raceCase('median, 200,000 flights', medians, [fasterThan('d3-array', 1), fasterThan('sorting', 5)]),
  raceCase('innerJoin, 200,000 flights to 3,376 airports', join, [timeOf('hand loop', 1.5)]),
  raceCase('minBy(10) with a collator, 200,000 names', collated, [fasterThan('sorting', 8)]),
  { name: 'mergeSorted, 100 sources', measure: mergeComparisons },
];
