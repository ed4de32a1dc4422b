import { Seq, seq } from 'rubyseq';
import { routedFlights } from '../data.mjs';
import { raceCase, timeOf } from '../figures.mjs';

const HOUR = 3_600_000;

/** The ten copies follow each other in time. */
function timedFlights() {
  return routedFlights().map(({ date, origin, delay }, i) => ({
    at: Date.parse(`${date} UTC`) + Math.floor(i / 20_000) * 2400 * HOUR,
    origin,
    delay,
  }));
}

function runningSums(rows) {
  const pairs = [];
  let sum = 0;
  for (const row of rows) pairs.push([row, (sum += row.delay)]);
  return pairs;
}

function windowsByRows(rows, before, after) {
  const pairs = [];
  for (let i = 0; i < rows.length; i++) pairs.push([rows[i], rows.slice(Math.max(i - before, 0), i + after + 1)]);
  return pairs;
}

function windowsByTime(rows, before) {
  const pairs = [];
  let start = 0;
  let end = 0;
  for (const row of rows) {
    while (rows[start].at < row.at - before) start++;
    while (end < rows.length && rows[end].at <= row.at) end++;
    pairs.push([row, rows.slice(start, end)]);
  }
  return pairs;
}

function latestOf(sorted, at) {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle].at > at) high = middle;
    else low = middle + 1;
  }
  return low > 0 ? sorted[low - 1] : undefined;
}

function asOf(rows, others) {
  const sorted = others.toSorted((a, b) => a.at - b.at);
  return rows.map((row) => [row, latestOf(sorted, row.at)]);
}

function asOfPerOrigin(rows, others) {
  const byOrigin = new Map();
  for (const other of others.toSorted((a, b) => a.at - b.at)) {
    if (!byOrigin.has(other.origin)) byOrigin.set(other.origin, []);
    byOrigin.get(other.origin).push(other);
  }
  return rows.map((row) => [row, latestOf(byOrigin.get(row.origin) ?? [], row.at)]);
}

function pathFrom(node) {
  const path = [];
  for (let at = node; at; at = at.parent) path.push(at);
  return path;
}

/** Ours and the hand loop. Each gets the flights, the late ones, and the last of a list in which each names its parent. */
const JOBS = {
  withScan: [
    ({ rows }) =>
      seq(rows)
        .withScan((sum, row) => sum + row.delay, 0)
        .toArray(),
    ({ rows }) => runningSums(rows),
  ],
  'withWindow by rows': [
    ({ rows }) => seq(rows).withWindow({ before: 3, after: 3 }).toArray(),
    ({ rows }) => windowsByRows(rows, 3, 3),
  ],
  'withWindow by time': [
    ({ rows }) => seq(rows).withWindow({ by: 'at', before: HOUR }).toArray(),
    ({ rows }) => windowsByTime(rows, HOUR),
  ],
  asOfJoin: [({ rows, late }) => seq(rows).asOfJoin(late, 'at').toArray(), ({ rows, late }) => asOf(rows, late)],
  'asOfJoin with per': [
    ({ rows, late }) => seq(rows).asOfJoin(late, 'at', { per: 'origin' }).toArray(),
    ({ rows, late }) => asOfPerOrigin(rows, late),
  ],
  successors: [({ leaf }) => Seq.successors(leaf, (node) => node.parent).toArray(), ({ leaf }) => pathFrom(leaf)],
};

/** Comparing 200,000 nested results deeply would take minutes, so they are compared by their numbers. */
const digest = (results) =>
  results
    .map(
      (result) =>
        result.id ??
        [result[1]]
          .flat()
          .map((part) => part?.at ?? part)
          .join(),
    )
    .join(' ');

export default Object.entries(JOBS).map(([name, [ours, byHand]]) => {
  function setUp() {
    const rows = timedFlights();
    const leaf = rows.reduce((parent, _row, id) => ({ id, parent }), null);
    const given = { rows, late: rows.filter((row) => row.delay > 15), leaf };
    return { rubyseq: () => ours(given), 'hand loop': () => byHand(given) };
  }
  return raceCase(`time series: ${name}, 200,000 flights`, setUp, [timeOf('hand loop', 2)], digest);
});
