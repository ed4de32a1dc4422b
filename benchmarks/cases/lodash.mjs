import { execFileSync } from 'node:child_process';
import lodash from 'lodash';
import ours from 'rubyseq/lodash';
import { flights } from '../data.mjs';
import { fasterThan, figure, geometricMean, raceCase } from '../figures.mjs';
import { race, timesOf } from '../timing.mjs';

const hour = (flight) => Math.floor(flight.time);
const late = (flight) => flight.delay > 0;
const hours = (flight) => flight.delay / 60;
const legs = (flight) => [flight.delay, flight.distance];
const count = (rows) => rows.length;

/** In a model-labelled sample of 131 chains from public code, `map` was in half, `filter` and `groupBy` in a fifth each. */
const CHAINS = {
  map: (_, rows) => _(rows).map(hours).value(),
  'map(name) → sum': (_, rows) => _(rows).map('distance').sum(),
  'filter → map': (_, rows) => _(rows).filter(late).map(hours).value(),
  'filter(matcher) → map(name)': (_, rows) => _(rows).filter({ delay: 0 }).map('distance').value(),
  'groupBy → mapValues': (_, rows) => _(rows).groupBy(hour).mapValues(count).value(),
  'groupBy(name) → map': (_, rows) => _.chain(rows).groupBy('distance').map(count).value(),
  'map → flatten': (_, rows) => _(rows).map(legs).flatten().value(),
  'sortBy → map': (_, rows) => _(rows).sortBy(hours).map('distance').value(),
  'orderBy two keys': (_, rows) => _(rows).orderBy(['distance', 'delay'], ['desc', 'asc']).value(),
  'countBy → toPairs → orderBy → take': (_, rows) =>
    _(rows).countBy('distance').toPairs().orderBy(1, 'desc').take(5).value(),
  keyBy: (_, rows) => _(rows).keyBy('distance').value(),
  'uniqBy → map': (_, rows) => _(rows).uniqBy('distance').map(hours).value(),
  'object source: filter → map': (_, _rows, byId) => _(byId).filter(late).map('distance').value(),
};

const IDIOMS = {
  'orderBy → take': (_) => _(flights).orderBy('delay', 'desc').take(10).value(),
  'sortBy → takeRight': (_) => _(flights).sortBy(hours).takeRight(10).value(),
  'sortBy → head': (_) => _(flights).sortBy('delay').head(),
  'sortBy → drop → take': (_) => _(flights).sortBy('distance').drop(20).take(10).value(),
  'sortBy → reverse → slice': (_) => _(flights).sortBy('delay').reverse().slice(0, 10).value(),
  'orderBy two keys → take': (_) => _(flights).orderBy(['delay', 'distance'], ['desc', 'asc']).take(10).value(),
};

const both = (chain, ...inputs) => ({ rubyseq: () => chain(ours, ...inputs), lodash: () => chain(lodash, ...inputs) });

function everydayCase(size) {
  return {
    name: `lodash entry: everyday chains, ${size.toLocaleString('en-US')} flights`,
    async measure() {
      // Every so many, so that a small input spans the day as the whole does.
      const rows = flights.filter((_flight, i) => i % (flights.length / size) === 0);
      const byId = Object.fromEntries(rows.map((row, i) => [`flight${i}`, row]));
      const figures = [];
      for (const [name, chain] of Object.entries(CHAINS)) {
        const times = await race(name, both(chain, rows, byId));
        figures.push(figure(`${name}: speed ÷ lodash`, times.lodash / times.rubyseq, '×', { atLeast: 0.9 }));
      }
      const mean = geometricMean(figures.map(({ value }) => value));
      return { figures: [...figures, figure('geometric mean of speed ÷ lodash', mean, '×', { atLeast: 1.5 })] };
    },
  };
}

function loadCase(how, load) {
  const time = (entry) => {
    const script = `(async () => { const t = performance.now(); ${load}('${entry}'); console.log(performance.now() - t) })()`;
    return Number(execFileSync(process.execPath, ['-e', script]));
  };
  return {
    name: `lodash entry: time to ${how}`,
    measure() {
      const pairs = Array.from({ length: 15 }, () => [time('rubyseq/lodash'), time('lodash')]);
      const [mine, theirs] = timesOf(pairs).map((time) => time / 1000);
      return {
        times: { rubyseq: mine, lodash: theirs },
        figures: [figure('time ÷ lodash', mine / theirs, '×', { atMost: 1 })],
      };
    },
  };
}

export default [
  ...[20, 1000, 200_000].map(everydayCase),
  ...Object.entries(IDIOMS).map(([name, chain]) =>
    raceCase(`lodash entry: top n, ${name}, 200,000 flights`, () => both(chain), [fasterThan('lodash', 50)]),
  ),
  loadCase('require', 'require'),
  loadCase('import', 'await import'),
];
