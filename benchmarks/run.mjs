// Usage: npm run bench -- [words that a case's name must contain; a|b for either | --record]
import { parseArgs } from 'node:util';
import asyncCases from './cases/async.mjs';
import coldStart from './cases/cold-start.mjs';
import dataWork from './cases/data-work.mjs';
import dbBenchmark from './cases/db-benchmark.mjs';
import extremes, { extremeMeans } from './cases/extremes.mjs';
import grid, { gridMeans } from './cases/grid.mjs';
import groups from './cases/groups.mjs';
import growth from './cases/growth.mjs';
import lodash from './cases/lodash.mjs';
import memory from './cases/memory.mjs';
import methods, { methodMeans } from './cases/methods.mjs';
import pipelines from './cases/pipelines.mjs';
import ranking from './cases/ranking.mjs';
import size from './cases/size.mjs';
import sources from './cases/sources.mjs';
import stages from './cases/stages.mjs';
import statics from './cases/statics.mjs';
import streams from './cases/streams.mjs';
import timeSeries from './cases/time-series.mjs';
import windows from './cases/windows.mjs';
import tpch, { tpchMeans } from './cases/tpch.mjs';
import types from './cases/types.mjs';
import { formatNumber, formatTime } from './format.mjs';
import { PIPELINES, warmUp } from './warm-up.mjs';

const all = [
  tpch,
  grid,
  methods,
  extremes,
  pipelines,
  sources,
  ranking,
  stages,
  dataWork,
  timeSeries,
  windows,
  groups,
  dbBenchmark,
  asyncCases,
  streams,
  lodash,
  statics,
  coldStart,
  growth,
  memory,
  size,
  types,
].flat();

const { positionals: words, values } = parseArgs({ allowPositionals: true, options: { record: { type: 'boolean' } } });
if (values.record && words.length > 0) {
  console.error('--record takes no words: the recorded figures come from one whole run.');
  process.exit(2);
}
const matches = (name, word) => word.split('|').some((choice) => name.toLowerCase().includes(choice.toLowerCase()));
const chosen = all.filter(({ name }) => words.every((word) => matches(name, word)));
if (chosen.length === 0) {
  console.error(`No case matches. The cases are:\n${all.map(({ name }) => `  ${name}`).join('\n')}`);
  process.exit(2);
}

console.log(`Node ${process.version}, after ${PIPELINES} other sets of pipelines\n`);
await warmUp();

function print({ name, times, figures }) {
  console.log(name);
  if (times)
    console.log(
      `  ${Object.entries(times)
        .map(([who, time]) => `${who} ${formatTime(time)}`)
        .join(', ')}`,
    );
  for (const { what, value, unit, goal, met } of figures) {
    console.log(`  ${what}: ${formatNumber(value)}${unit}${goal ? ` (goal ${goal}: ${met ? 'met' : 'MISSED'})` : ''}`);
  }
}

const results = [];
for (const { name, cell, measure } of chosen) {
  results.push({ name, cell, ...(await measure()) });
  print(results.at(-1));
}
const means = [...tpchMeans(results), ...gridMeans(results), ...methodMeans(results), ...extremeMeans(results)];
means.forEach(print);
results.push(...means);
if (values.record) {
  // It loads Prettier, which has no place in the process while it is timing.
  const { record } = await import('./record.mjs');
  await record(results);
}
