import Decimal from 'decimal.js';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import _ from 'lodash';
import * as R from 'remeda';
import { seq } from 'rubyseq';
import { flights, scored, seededRandom } from '../data.mjs';
import { fasterThan, figure, raceCase, timeOf } from '../figures.mjs';
import { growthCase } from './pipelines.mjs';

const SIZE = 200_000;
const score = (row) => row.score;

function scanForMax(rows) {
  let best = rows[0];
  let bestScore = best.score;
  for (let i = 1; i < rows.length; i++) {
    if (rows[i].score > bestScore) {
      best = rows[i];
      bestScore = best.score;
    }
  }
  return best;
}

/** The scan finds only the best, so it is checked here, and then answers with the ten that a full sort gives. */
export function againstScan(rows, key) {
  const top = rows.toSorted((a, b) => b.score - a.score).slice(0, 10);
  return { rubyseq: () => seq(rows).maxBy(10, key), 'max scan': () => (scanForMax(rows) === top[0] ? top : []) };
}

function randomCase(name, key) {
  const setUp = () => {
    const rows = scored(SIZE, seededRandom());
    return {
      ...againstScan(rows, key),
      // remeda gives its n in no particular order.
      remeda: () => R.takeFirstBy(rows, 10, [score, 'desc']).sort((a, b) => b.score - a.score),
      lodash: () => _(rows).orderBy(key, 'desc').take(10).value(),
    };
  };
  return raceCase(name, setUp, [timeOf('max scan', 2), fasterThan('remeda', 1.5), fasterThan('lodash', 100)]);
}

function decimals() {
  const random = seededRandom();
  const rows = Array.from({ length: 20_000 }, (_unused, id) => ({
    id,
    price: new Decimal((random() * 1e4).toFixed(2)),
  }));
  return {
    rubyseq: () => seq(rows).sortBy('price').toArray(),
    'Array#sort': () => rows.toSorted((a, b) => a.price.comparedTo(b.price)),
  };
}

function hardCase(shape, scoreAt) {
  return raceCase(`maxBy(10), 200,000 ${shape}`, () => againstScan(scored(SIZE, scoreAt), score), [
    timeOf('max scan', 12),
  ]);
}

function nearest() {
  const random = seededRandom();
  const points = Array.from({ length: SIZE }, () => ({ x: random(), y: random() }));
  const away = (point) => Math.sqrt((point.x - 0.5) ** 2 + (point.y - 0.5) ** 2);
  return {
    rubyseq: () => seq(points).minWithValue(away),
    'hand loop'() {
      let best;
      let least = Infinity;
      for (let i = 0; i < points.length; i++) {
        const value = away(points[i]);
        if (value < least) {
          least = value;
          best = points[i];
        }
      }
      return [best, least];
    },
  };
}

function fullSort() {
  const rows = scored(SIZE, seededRandom());
  return { rubyseq: () => seq(rows).sortBy(score).toArray(), lodash: () => _.sortBy(rows, score) };
}

function perGroup() {
  const band = (flight) => Math.floor(flight.distance / 10);
  const worstThree = (rows) => _(rows).orderBy('delay', 'desc').take(3).value();
  return {
    rubyseq: () => seq(flights).per(band).maxBy(3, 'delay').toObject(),
    lodash: () => _(flights).groupBy(band).mapValues(worstThree).value(),
  };
}

function inFiveProcesses() {
  const script = fileURLToPath(new URL('../processes/top-ten.mjs', import.meta.url));
  const ratios = Array.from({ length: 5 }, () => Number(execFileSync(process.execPath, ['--expose-gc', script])));
  return { figures: [figure('highest time ÷ max scan', Math.max(...ratios), '×', { atMost: 1.5 })] };
}

export default [
  raceCase('sortBy, 20,000 Decimal keys', decimals, [timeOf('Array#sort', 1)]),
  { name: 'maxBy(10) in each of five processes, 200,000 random', measure: inFiveProcesses },
  randomCase('maxBy(10, function), 200,000 random', score),
  randomCase('maxBy(10, name), 200,000 random', 'score'),
  hardCase('ascending', (i) => i + 0.5),
  hardCase('equal keys', () => 0.5),
  hardCase('organ pipe', (i) => Math.min(i, SIZE - i) + 0.5),
  growthCase('maxBy(10), ten times the input', 'max scan', (scale) =>
    againstScan(scored(SIZE * scale, seededRandom()), score),
  ),
  raceCase('minWithValue, 200,000 points', nearest, [timeOf('hand loop', 1.5)]),
  raceCase('sortBy, 200,000 numeric keys', fullSort, [timeOf('lodash', 0.25)]),
  raceCase('per(key).maxBy(3), 200,000 flights by distance band', perGroup, [fasterThan('lodash', 10)]),
];
