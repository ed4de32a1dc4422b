// One smallest or largest element, for each kind of key, size and order of the input.
import { deepStrictEqual } from 'node:assert';
import _ from 'lodash';
import { configure, seq } from 'rubyseq';
import { figure, meanOf } from '../figures.mjs';
import { inputsOf, rotating } from '../records.mjs';
import { time } from '../timing.mjs';

const KEYS = {
  numbers: ['score', (r) => r.score],
  strings: ['name', (r) => r.name],
  Dates: ['joined', (r) => r.joined],
};
const ORDERS = {
  shuffled: (rows) => rows,
  rising: (rows, name) => _.sortBy(rows, name),
  falling: (rows, name) => _.orderBy(rows, name, 'desc'),
};
const withKey = (row, name) => [row, row[name]];

/** Ours and lodash's. Each gets the `rows`, their `keys`, and the key as a `name` and as a function. */
// prettier-ignore
const CALLS = {
  'max()': [({ keys }) => seq(keys).max(), ({ keys }) => _(keys).max()],
  'minmax()': [({ keys }) => seq(keys).minmax(), ({ keys }) => [_(keys).min(), _(keys).max()]],
  'maxBy(function)': [({ rows, fn }) => seq(rows).maxBy(fn), ({ rows, fn }) => _(rows).maxBy(fn)],
  'minBy(name)': [({ rows, name }) => seq(rows).minBy(name), ({ rows, name }) => _(rows).minBy(name)],
  'minmaxBy(function)': [({ rows, fn }) => seq(rows).minmaxBy(fn), ({ rows, fn }) => [_(rows).minBy(fn), _(rows).maxBy(fn)]],
  'maxWithValue(name)': [({ rows, name }) => seq(rows).maxWithValue(name), ({ rows, name }) => withKey(_(rows).maxBy(name), name)],
};

function extremeCase(call, kind, size, order, loops) {
  const title = `one extreme: ${call}, ${size} ${order} ${kind}, ${loops}`;
  const [name, fn] = KEYS[kind];
  return {
    name: title,
    async measure() {
      const inputs = inputsOf(size)
        .slice(0, size > 100 ? 2 : 64)
        .map((records) => {
          // A copy lies in memory in its own order, as rows that were read in that order do.
          const rows = structuredClone(ORDERS[order](records, name));
          return { rows, keys: rows.map(fn), name, fn };
        });
      const [ours, theirs] = CALLS[call];
      configure({ compile: loops === 'with loops' });
      deepStrictEqual(ours(inputs[0]), theirs(inputs[0]), title);
      const times = await time({ rubyseq: rotating(ours, inputs), lodash: rotating(theirs, inputs) }, { brief: true });
      configure({ compile: true });
      return { times, figures: [figure('time ÷ lodash', times.rubyseq / times.lodash, '×', { atMost: 1.2 })] };
    },
  };
}

const TABLES = ['with loops', 'without loops'].map((loops) => {
  const cases = seq(Object.keys(CALLS)).product(Object.keys(KEYS), [10, 100, 20_000], Object.keys(ORDERS), [loops]);
  return { loops, cases: cases.splat().map(extremeCase).toArray() };
});

export function extremeMeans(results) {
  return TABLES.flatMap(({ loops, cases }) =>
    meanOf(
      `min, max and their family, ${loops}`,
      cases.map(({ name }) => name),
      results,
      [0.7, 1.2],
    ),
  );
}

export default TABLES.flatMap(({ cases }) => cases);
