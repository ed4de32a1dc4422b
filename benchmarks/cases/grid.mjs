// Everyday jobs on everyday sizes. Callbacks are written at the call, and each peer has its best idiom.
import { deepStrictEqual } from 'node:assert';
import * as toolkit from 'es-toolkit';
import _ from 'lodash';
import * as R from 'remeda';
import { seq } from 'rubyseq';
import { figure, geometricMean } from '../figures.mjs';
import { inputsOf, rotating } from '../records.mjs';
import { time } from '../timing.mjs';

/** For each size, the goal for any one cell and for the geometric mean, as multiples of the fastest peer's time. Ten has none. */
export const SIZES = new Map([
  [10, {}],
  [100, { each: 2, mean: 1.1 }],
  [400, { each: 2, mean: 1.1 }],
  [5000, { each: 1.5, mean: 0.7 }],
]);

const byText = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

export const JOBS = {
  'filter → map → toArray': {
    rubyseq: (rows) =>
      seq(rows)
        .filter((r) => r.active)
        .map((r) => r.name)
        .toArray(),
    lodash: (rows) =>
      _(rows)
        .filter((r) => r.active)
        .map((r) => r.name)
        .value(),
    remeda: (rows) =>
      R.pipe(
        rows,
        R.filter((r) => r.active),
        R.map((r) => r.name),
      ),
    // es-toolkit leaves this job to Array methods.
    Array: (rows) => rows.filter((r) => r.active).map((r) => r.name),
  },
  'three-stage sum': {
    rubyseq: (rows) =>
      seq(rows)
        .filter((r) => r.active)
        .map((r) => r.price * 2)
        .filter((n) => n > 100)
        .sum(),
    lodash: (rows) =>
      _(rows)
        .filter((r) => r.active)
        .map((r) => r.price * 2)
        .filter((n) => n > 100)
        .sum(),
    'es-toolkit': (rows) =>
      toolkit.sum(
        rows
          .filter((r) => r.active)
          .map((r) => r.price * 2)
          .filter((n) => n > 100),
      ),
    remeda: (rows) =>
      R.pipe(
        rows,
        R.filter((r) => r.active),
        R.map((r) => r.price * 2),
        R.filter((n) => n > 100),
        R.sum(),
      ),
    Array: (rows) =>
      rows
        .filter((r) => r.active)
        .map((r) => r.price * 2)
        .filter((n) => n > 100)
        .reduce((a, b) => a + b, 0),
  },
  maxBy: {
    rubyseq: (rows) => seq(rows).maxBy((r) => r.score),
    lodash: (rows) => _(rows).maxBy((r) => r.score),
    'es-toolkit': (rows) => toolkit.maxBy(rows, (r) => r.score),
    remeda: (rows) => R.firstBy(rows, [(r) => r.score, 'desc']),
    Array: (rows) => rows.reduce((a, b) => (b.score > a.score ? b : a)),
  },
  // remeda gives its n in no particular order, so they are sorted after.
  'maxBy(3), number': {
    rubyseq: (rows) => seq(rows).maxBy(3, (r) => r.score),
    lodash: (rows) =>
      _(rows)
        .orderBy((r) => r.score, 'desc')
        .take(3)
        .value(),
    'es-toolkit': (rows) => toolkit.orderBy(rows, [(r) => r.score], ['desc']).slice(0, 3),
    remeda: (rows) => R.takeFirstBy(rows, 3, [(r) => r.score, 'desc']).sort((a, b) => b.score - a.score),
    Array: (rows) => rows.toSorted((a, b) => b.score - a.score).slice(0, 3),
  },
  'maxBy(3), string': {
    rubyseq: (rows) => seq(rows).maxBy(3, (r) => r.name),
    lodash: (rows) =>
      _(rows)
        .orderBy((r) => r.name, 'desc')
        .take(3)
        .value(),
    'es-toolkit': (rows) => toolkit.orderBy(rows, [(r) => r.name], ['desc']).slice(0, 3),
    remeda: (rows) => R.takeFirstBy(rows, 3, [(r) => r.name, 'desc']).sort((a, b) => byText(b.name, a.name)),
    Array: (rows) => rows.toSorted((a, b) => byText(b.name, a.name)).slice(0, 3),
  },
  'maxBy(3), Date': {
    rubyseq: (rows) => seq(rows).maxBy(3, (r) => r.joined),
    lodash: (rows) =>
      _(rows)
        .orderBy((r) => r.joined.getTime(), 'desc')
        .take(3)
        .value(),
    'es-toolkit': (rows) => toolkit.orderBy(rows, [(r) => r.joined.getTime()], ['desc']).slice(0, 3),
    remeda: (rows) =>
      R.takeFirstBy(rows, 3, [(r) => r.joined.getTime(), 'desc']).sort(
        (a, b) => b.joined.getTime() - a.joined.getTime(),
      ),
    Array: (rows) => rows.toSorted((a, b) => b.joined.getTime() - a.joined.getTime()).slice(0, 3),
  },
  'minBy(3), composite': {
    rubyseq: (rows) => seq(rows).minBy(3, (r) => [r.team, r.score]),
    lodash: (rows) =>
      _(rows)
        .sortBy([(r) => r.team, (r) => r.score])
        .take(3)
        .value(),
    'es-toolkit': (rows) => toolkit.sortBy(rows, [(r) => r.team, (r) => r.score]).slice(0, 3),
    remeda: (rows) =>
      R.takeFirstBy(
        rows,
        3,
        (r) => r.team,
        (r) => r.score,
      ).sort((a, b) => byText(a.team, b.team) || a.score - b.score),
    Array: (rows) => rows.toSorted((a, b) => byText(a.team, b.team) || a.score - b.score).slice(0, 3),
  },
  'sortBy, number': {
    rubyseq: (rows) =>
      seq(rows)
        .sortBy((r) => r.score)
        .toArray(),
    lodash: (rows) =>
      _(rows)
        .sortBy((r) => r.score)
        .value(),
    'es-toolkit': (rows) => toolkit.sortBy(rows, [(r) => r.score]),
    remeda: (rows) => R.sortBy(rows, (r) => r.score),
    Array: (rows) => rows.toSorted((a, b) => a.score - b.score),
  },
  'sortBy, string': {
    rubyseq: (rows) =>
      seq(rows)
        .sortBy((r) => r.name)
        .toArray(),
    lodash: (rows) =>
      _(rows)
        .sortBy((r) => r.name)
        .value(),
    'es-toolkit': (rows) => toolkit.sortBy(rows, [(r) => r.name]),
    remeda: (rows) => R.sortBy(rows, (r) => r.name),
    Array: (rows) => rows.toSorted((a, b) => byText(a.name, b.name)),
  },
  'sortBy, composite': {
    rubyseq: (rows) =>
      seq(rows)
        .sortBy((r) => [r.team, r.score])
        .toArray(),
    lodash: (rows) =>
      _(rows)
        .sortBy([(r) => r.team, (r) => r.score])
        .value(),
    'es-toolkit': (rows) => toolkit.sortBy(rows, [(r) => r.team, (r) => r.score]),
    remeda: (rows) =>
      R.sortBy(
        rows,
        (r) => r.team,
        (r) => r.score,
      ),
    Array: (rows) => rows.toSorted((a, b) => byText(a.team, b.team) || a.score - b.score),
  },
  'groupBy → toObject': {
    rubyseq: (rows) =>
      seq(rows)
        .groupBy((r) => r.team)
        .toObject(),
    lodash: (rows) =>
      _(rows)
        .groupBy((r) => r.team)
        .value(),
    'es-toolkit': (rows) => toolkit.groupBy(rows, (r) => r.team),
    remeda: (rows) => R.groupBy(rows, (r) => r.team),
    Array: (rows) =>
      rows.reduce((groups, r) => {
        (groups[r.team] ??= []).push(r);
        return groups;
      }, {}),
  },
  'uniq by key': {
    rubyseq: (rows) =>
      seq(rows)
        .uniq((r) => r.customer)
        .toArray(),
    lodash: (rows) =>
      _(rows)
        .uniqBy((r) => r.customer)
        .value(),
    'es-toolkit': (rows) => toolkit.uniqBy(rows, (r) => r.customer),
    remeda: (rows) => R.uniqueBy(rows, (r) => r.customer),
    Array(rows) {
      const seen = new Set();
      return rows.filter((r) => !seen.has(r.customer) && seen.add(r.customer));
    },
  },
};

function cell(job, size) {
  const name = `grid: ${job}, ${size} records`;
  return {
    name,
    cell: { job, size },
    async measure() {
      const inputs = inputsOf(size);
      const entries = Object.entries(JOBS[job]);
      for (const rows of inputs.slice(0, 8)) {
        for (const [who, run] of entries)
          deepStrictEqual({ ...run(rows) }, { ...JOBS[job].rubyseq(rows) }, `${name}: ${who}`);
      }
      const times = await time(Object.fromEntries(entries.map(([who, run]) => [who, rotating(run, inputs)])));
      const { rubyseq, ...peers } = times;
      const figures = [
        figure('time ÷ fastest peer', rubyseq / Math.min(...Object.values(peers)), '×', {
          atMost: SIZES.get(size).each,
        }),
        figure('time ÷ lodash', rubyseq / peers.lodash, '×', { atMost: size >= 100 ? 1 : undefined }),
      ];
      return { times, figures };
    },
  };
}

/** The geometric mean for each size whose cells have all been measured. */
export function gridMeans(results) {
  return [...SIZES].flatMap(([size, { mean }]) => {
    const ratios = results.filter(({ cell }) => cell?.size === size).map(({ figures }) => figures[0].value);
    if (ratios.length < Object.keys(JOBS).length) return [];
    const value = geometricMean(ratios);
    const figures = [figure('geometric mean of time ÷ fastest peer', value, '×', { atMost: mean })];
    return { name: `grid: all jobs, ${size} records`, figures };
  });
}

export default [...SIZES.keys()].flatMap((size) => Object.keys(JOBS).map((job) => cell(job, size)));
