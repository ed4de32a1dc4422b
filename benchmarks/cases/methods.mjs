import { deepStrictEqual } from 'node:assert';
import * as R from 'remeda';
import { byValue, configure, desc, seq } from 'rubyseq';
import { figure, meanOf } from '../figures.mjs';
import { givenFor, ROWS } from '../method-rows.mjs';
import { inputsOf, rotating } from '../records.mjs';
import { time } from '../timing.mjs';

const inputs = new Map();
const records = (size) => `${size.toLocaleString('en-US')} records`;

/** Only one size is kept, so that the heap stays small. */
function inputsFor(size) {
  if (!inputs.has(size)) {
    inputs.clear();
    inputs.set(
      size,
      inputsOf(size).map((rows) => [rows, givenFor(rows)]),
    );
  }
  return inputs.get(size);
}

async function raceRow(name, { compared = (result) => result, ...contenders }, size) {
  const all = inputsFor(size);
  const [ours, theirs] = Object.values(contenders).map((run) => compared(run(...all[0])));
  deepStrictEqual(ours, theirs, name);
  const timed = Object.entries(contenders).map(([who, run]) => [
    who,
    rotating(([rows, given]) => run(rows, given), all),
  ]);
  return time(Object.fromEntries(timed), { brief: true });
}

const peerOf = (row) => Object.keys(ROWS[row])[1];

/** The tables of all rows. `goals` are for the mean and the worst of the methods that lodash has. */
const TABLES = [
  { size: 20, goals: [] },
  { size: 1000, goals: [0.75, 1.3] },
  { size: 20_000, goals: [0.75, 1.3] },
  { size: 1000, goals: [1.1, 2.5], compile: false },
];

const labelOf = ({ size, compile = true }) => records(size) + (compile ? '' : ', compile: false');

function methodCase(row, table) {
  const name = `method: ${row}, ${labelOf(table)}`;
  const peer = peerOf(row);
  return {
    name,
    async measure() {
      configure({ compile: table.compile ?? true });
      const times = await raceRow(name, ROWS[row], table.size).finally(() => configure({ compile: true }));
      const atMost = peer === 'lodash' ? table.goals[1] : undefined;
      return { times, figures: [figure(`time ÷ ${peer}`, times.rubyseq / times[peer], '×', { atMost })] };
    },
  };
}

/** Small jobs of application code, in which building the chain is most of the cost. */
const EVERYDAY = [
  'map(function)',
  'filter',
  'takeWhile → map',
  'uniq(name)',
  'sortBy(name)',
  'groupBy → toObject',
  'indexBy(number) → toObject',
  'tallyBy',
  'per',
  'maxBy(function)',
  'reduce',
  'sum',
  'count',
  'first',
  'find',
  'any',
  'partition',
  'join',
];

/** The mean and the worst of each set of rows that has been measured whole. */
export function methodMeans(results) {
  const beside = (peer) => Object.keys(ROWS).filter((row) => peerOf(row) === peer);
  const over = (title, rows, table, goals) =>
    meanOf(
      `${title}, ${labelOf(table)}`,
      rows.map((row) => `method: ${row}, ${labelOf(table)}`),
      results,
      goals,
    );
  return [
    ...TABLES.flatMap((table) => over('methods that lodash has', beside('lodash'), table, table.goals)),
    ...TABLES.flatMap((table) => over('methods that lodash lacks', beside('lodash, composed'), table, [])),
    ...over('everyday jobs', EVERYDAY, TABLES[0], [1.3]),
  ];
}

const PICKS = {
  'last()': (rows) => seq(rows).last(),
  'last(3)': (rows) => seq(rows).last(3),
  'count()': (rows) => seq(rows).count(),
  'reverse → first(3)': (rows) => seq(rows).reverse().first(3),
  'drop → take': (rows) =>
    seq(rows)
      .drop(rows.length - 10)
      .take(5)
      .toArray(),
};

function pickCase([name, pick]) {
  return {
    name: `by position: ${name}`,
    async measure() {
      const [short, long] = [20, 20_000].map((length) => Array.from({ length }, (_unused, id) => ({ id })));
      const times = await time({ short: () => pick(short), long: () => pick(long) }, { brief: true });
      return { times, figures: [figure('time at 20,000 ÷ at 20', times.long / times.short, '×', { atMost: 1.2 })] };
    },
  };
}

const COMPOSITE = {
  rubyseq: (rows) => seq(rows).minBy(3, (r) => [r.team, desc(r.score)]),
  remeda: (rows) =>
    R.sortBy(
      R.takeFirstBy(rows, 3, (r) => r.team, [(r) => r.score, 'desc']),
      (r) => r.team,
      [(r) => r.score, 'desc'],
    ),
};

function compositeCase(size) {
  const name = `top 3 by a key with a desc part, ${records(size)}`;
  return {
    name,
    async measure() {
      const times = await raceRow(name, COMPOSITE, size);
      return { times, figures: [figure('time ÷ remeda', times.rubyseq / times.remeda, '×', { atMost: 1.3 })] };
    },
  };
}

/** Each key of several parts, beside the function that a user would write in its place. */
const SEVERAL = {
  'sortBy a list': {
    rubyseq: (rows) =>
      seq(rows)
        .sortBy(['team', desc('score')])
        .toArray(),
    function: (rows) =>
      seq(rows)
        .sortBy((r) => [r.team, desc(r.score)])
        .toArray(),
  },
  'minBy(3) a list': {
    rubyseq: (rows) => seq(rows).minBy(3, ['team', desc('score')]),
    function: COMPOSITE.rubyseq,
  },
  'uniq a list': {
    rubyseq: (rows) => seq(rows).uniq(['team', 'active']).toArray(),
    function: (rows) =>
      seq(rows)
        .uniq((r) => [r.team, r.active])
        .toArray(),
  },
  'per a record': {
    rubyseq: (rows) =>
      seq(rows)
        .per({ team: 'team', cheap: (r) => r.price < 50 })
        .count()
        .toArray(),
    function: (rows) =>
      seq(rows)
        .per((r) => byValue({ team: r.team, cheap: r.price < 50 }))
        .count()
        .toArray(),
  },
};

function severalCase([job, contenders]) {
  const name = `keys of several parts: ${job}, ${records(1000)}`;
  return {
    name,
    async measure() {
      const times = await raceRow(name, contenders, 1000);
      return { times, figures: [figure('time ÷ a function', times.rubyseq / times.function, '×', { atMost: 1 })] };
    },
  };
}

export default [
  ...TABLES.flatMap((table) => Object.keys(ROWS).map((row) => methodCase(row, table))),
  ...Object.entries(PICKS).map(pickCase),
  ...[100, 1000, 20_000].map(compositeCase),
  ...Object.entries(SEVERAL).map(severalCase),
];
