import * as toolkit from 'es-toolkit';
import _ from 'lodash';
import * as R from 'remeda';
import { seq } from 'rubyseq';
import { flights, tenfoldFlights } from '../data.mjs';
import { fasterThan, figure, raceCase, timeOf } from '../figures.mjs';
import { race } from '../timing.mjs';

const late = (flight) => flight.delay > 0;
const distance = (flight) => flight.distance;

function milesLate(rows) {
  let total = 0;
  for (let i = 0; i < rows.length; i++) if (rows[i].delay > 0) total += rows[i].distance;
  return total;
}

function againstLoop(rows) {
  return { rubyseq: () => seq(rows).filter(late).map(distance).sum(), 'hand loop': () => milesLate(rows) };
}

function againstAll(rows) {
  return {
    ...againstLoop(rows),
    'Array methods': () =>
      rows
        .filter(late)
        .map(distance)
        .reduce((a, b) => a + b, 0),
    lodash: () => _(rows).filter(late).map(distance).sum(),
    remeda: () => R.pipe(rows, R.filter(late), R.map(distance), R.sum()),
    'es-toolkit': () => toolkit.sumBy(rows.filter(late), distance),
  };
}

/** How much our ratio to `peer` grows from one input to another, ten times as large. */
export function growthCase(name, peer, setUp) {
  return {
    name,
    async measure() {
      const ratios = [];
      for (const scale of [1, 10]) ratios.push(timeOf(peer)(await race(name, setUp(scale))).value);
      return { figures: [figure(`growth of time ÷ ${peer}`, ratios[1] / ratios[0], '×', { atMost: 1.3 })] };
    },
  };
}

function* filtered(rows, test) {
  for (const row of rows) if (test(row)) yield row;
}

function* mapped(rows, fn) {
  for (const row of rows) yield fn(row);
}

export default [
  raceCase('filter → map → sum, 200,000 flights', () => againstAll(flights), [
    timeOf('hand loop', 1.3),
    fasterThan(['lodash', 'remeda', 'es-toolkit'], 2),
  ]),
  raceCase('filter → map → sum, 16 flights', () => againstAll(flights.slice(0, 16)), [
    timeOf('lodash'),
    timeOf('Array methods'),
    fasterThan(['remeda', 'es-toolkit']),
  ]),
  growthCase('filter → map → sum, ten times the input', 'hand loop', (scale) =>
    againstLoop(scale === 1 ? flights : tenfoldFlights()),
  ),
  raceCase(
    'for…of over filter → map, 200,000 flights',
    () => ({
      rubyseq() {
        let total = 0;
        for (const miles of seq(flights).filter(late).map(distance)) total += miles;
        return total;
      },
      generators() {
        let total = 0;
        for (const miles of mapped(filtered(flights, late), distance)) total += miles;
        return total;
      },
    }),
    [fasterThan('generators', 1.5)],
  ),
];
