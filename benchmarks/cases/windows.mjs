import { seq } from 'rubyseq';
import { routedFlights } from '../data.mjs';
import { raceCase, timeOf } from '../figures.mjs';

const moving = (rows, size) =>
  seq(rows)
    .withAggregate((g) => ({ mean: g.mean('delay'), worst: g.map('delay').max() }), { before: size - 1 })
    .toArray();

/** Keeps a running sum, and a deque of the positions whose delays could still be the maximum. */
function movingByHand(rows, size) {
  const pairs = [];
  const candidates = new Int32Array(rows.length);
  let [head, tail, sum] = [0, 0, 0];
  for (let i = 0; i < rows.length; i++) {
    const { delay } = rows[i];
    sum += delay;
    if (i >= size) sum -= rows[i - size].delay;
    while (tail > head && rows[candidates[tail - 1]].delay < delay) tail--;
    candidates[tail++] = i;
    if (candidates[head] <= i - size) head++;
    pairs.push([rows[i], { mean: sum / Math.min(i + 1, size), worst: rows[candidates[head]].delay }]);
  }
  return pairs;
}

function balancesByHand(rows) {
  const sums = new Map();
  return rows.map((row) => {
    const sum = (sums.get(row.origin) ?? 0) + row.delay;
    sums.set(row.origin, sum);
    return [row, sum];
  });
}

function totalsByHand(rows) {
  const sums = new Map();
  for (const { origin, delay } of rows) sums.set(origin, (sums.get(origin) ?? 0) + delay);
  return rows.map((row) => [row, sums.get(row.origin)]);
}

/** Comparing 200,000 nested results deeply would take minutes. */
const digest = (pairs) => JSON.stringify(pairs.map(([{ delay }, result]) => [delay, result]));

function windowCase(name, peer, atMost, ours, theirs, normalise = digest) {
  function setUp() {
    const rows = routedFlights();
    return { rubyseq: () => ours(rows), [peer]: () => theirs(rows) };
  }
  return raceCase(`windows: ${name}, 200,000 flights`, setUp, [timeOf(peer, atMost)], normalise);
}

export default [
  windowCase(
    'moving mean and maximum of 100',
    'hand loop',
    8,
    (rows) => moving(rows, 100),
    (rows) => movingByHand(rows, 100),
  ),
  // The two windows hold the same rows only at the start.
  windowCase(
    'moving mean and maximum of 10,000',
    'a window of 100',
    1.5,
    (rows) => moving(rows, 10_000),
    (rows) => moving(rows, 100),
    (pairs) => digest(pairs.slice(0, 100)),
  ),
  windowCase(
    'per(key).withScan.ungroup',
    'hand loop',
    2.5,
    (rows) =>
      seq(rows)
        .per('origin')
        .withScan((sum, row) => sum + row.delay, 0)
        .ungroup()
        .toArray(),
    balancesByHand,
  ),
  windowCase(
    "each row with its group's total",
    'hand loop',
    2.5,
    (rows) =>
      seq(rows)
        .per('origin')
        .withAggregate((g) => g.sum('delay'))
        .ungroup()
        .toArray(),
    totalsByHand,
  ),
];
