import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { figure } from '../figures.mjs';

const script = fileURLToPath(new URL('../processes/memory.mjs', import.meta.url));

/** Throws if the workload runs out of memory or gets a wrong result. */
function liveHeap(workload, length, limit) {
  const flags = ['--expose-gc', `--max-old-space-size=${limit}`];
  return Number(execFileSync(process.execPath, [...flags, script, workload, length], { encoding: 'utf8' }));
}

function limitCase(name, workload, length, limit) {
  const what = `live heap under --max-old-space-size=${limit}`;
  return {
    name: `memory: ${name}`,
    measure: () => ({ figures: [figure(what, liveHeap(workload, length, limit), ' MB', { atMost: limit })] }),
  };
}

function flatCase(stage) {
  const growth = () => liveHeap(stage, 5e6, 64) / liveHeap(stage, 5e5, 64);
  return {
    name: `memory: ${stage} over an endless generator`,
    measure: () => ({ figures: [figure('live heap at 5,000,000 ÷ at 500,000', growth(), '×', { atMost: 1.1 })] }),
  };
}

export default [
  limitCase('top 10 of 50 million', 'top', 5e7, 32),
  limitCase('per(key).maxBy(3) of 5 million streamed rows', 'perGroup', 5e6, 48),
  limitCase('per(key).aggregate of 5 million streamed rows', 'report', 5e6, 48),
  limitCase('per(key).maxBy(3) in a million groups', 'manyGroups', 1e6, 512),
  limitCase('stages in 100 groups of 5 million streamed rows', 'stagedReport', 5e6, 48),
  limitCase('withWindow by a key, in 300 groups of 5 million streamed rows', 'windows', 5e6, 48),
  limitCase('withAggregate and ungroup, in 300 groups of 5 million streamed rows', 'movingMeans', 5e6, 48),
  {
    name: 'memory: 500,000 groups of one row, with two stages each',
    measure: () => ({
      figures: [
        figure('live heap a group', (liveHeap('stagedGroups', 5e5, 1024) * 2 ** 20) / 5e5, ' B', { atMost: 1000 }),
      ],
    }),
  },
  ...['eachCons', 'chunkWhile', 'scan', 'cycle', 'withWindow'].map(flatCase),
];
