import _ from 'lodash';
import { seq } from 'rubyseq';
import { routedFlights } from '../data.mjs';
import { raceCase, timeOf } from '../figures.mjs';
import { growthCase } from './pipelines.mjs';

function countDistinct() {
  const rows = routedFlights();
  return {
    rubyseq: () => seq(rows).per('origin').uniq('destination').count().toObject(),
    lodash: () =>
      _(rows)
        .groupBy('origin')
        .mapValues((group) => _.uniqBy(group, 'destination').length)
        .value(),
    'hand loop'() {
      const groups = new Map();
      for (const { origin, destination } of rows) {
        const seen = groups.get(origin);
        if (seen) seen.add(destination);
        else groups.set(origin, new Set([destination]));
      }
      return Object.fromEntries(Array.from(groups, ([origin, seen]) => [origin, seen.size]));
    },
  };
}

function filteredParts() {
  const rows = routedFlights();
  const isLate = (flight) => flight.delay > 15;
  const isLong = (flight) => flight.distance > 1000;
  return {
    rubyseq: () =>
      seq(rows)
        .per('origin')
        .aggregate((g) => ({ late: g.filter(isLate).count(), delay: g.filter(isLong).sum('delay') }))
        .toObject(),
    lodash: () =>
      _(rows)
        .groupBy('origin')
        .mapValues((group) => ({ late: _.filter(group, isLate).length, delay: _(group).filter(isLong).sumBy('delay') }))
        .value(),
    'hand loop'() {
      const groups = new Map();
      for (const row of rows) {
        let group = groups.get(row.origin);
        if (!group) {
          group = { late: 0, delay: 0 };
          groups.set(row.origin, group);
        }
        if (row.delay > 15) group.late++;
        if (row.distance > 1000) group.delay += row.delay;
      }
      return Object.fromEntries(groups);
    },
  };
}

function singleRows(length) {
  const rows = Array.from({ length }, (_unused, id) => ({ id, name: `name ${id}` }));
  return {
    rubyseq: () =>
      seq(rows)
        .per('id')
        .filter((row) => row.id >= 0)
        .uniq('name')
        .count()
        .count(),
    lodash: () =>
      _(rows)
        .groupBy('id')
        .map(
          (group) =>
            _.uniqBy(
              group.filter((row) => row.id >= 0),
              'name',
            ).length,
        )
        .size(),
  };
}

const GOALS = [timeOf('lodash', 1), timeOf('hand loop', 3)];

export default [
  raceCase('per(key).uniq.count, 200,000 flights', countDistinct, GOALS),
  raceCase('per(key).aggregate of two filtered parts, 200,000 flights', filteredParts, GOALS),
  growthCase('two stages in groups of one row, ten times the input', 'lodash', (scale) => singleRows(50_000 * scale)),
];
