import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { timeOf } from '../figures.mjs';
import { timesOf } from '../timing.mjs';

const SCRIPT = fileURLToPath(new URL('../processes/first-call.mjs', import.meta.url));
const JOBS = ['a pipeline', 'a report', 'a sort by two keys', 'a lodash chain'];

/** A fresh process loads the package and makes one call. */
function coldCase(job, size) {
  const name = `cold start: ${job}, ${size.toLocaleString('en-US')} records`;
  const firstCall = (library) => JSON.parse(execFileSync(process.execPath, [SCRIPT, job, library, String(size)]));
  function round() {
    const [ours, theirs] = ['rubyseq', 'lodash'].map(firstCall);
    deepStrictEqual(ours.result, theirs.result, name);
    return [ours.ms / 1000, theirs.ms / 1000];
  }
  return {
    name,
    measure() {
      const [rubyseq, lodash] = timesOf(Array.from({ length: 7 }, round));
      const times = { rubyseq, lodash };
      return { times, figures: [timeOf('lodash', 1.1)(times)] };
    },
  };
}

export default JOBS.flatMap((job) => [1000, 20_000].map((size) => coldCase(job, size)));
