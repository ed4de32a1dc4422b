import { deepStrictEqual } from 'node:assert';
import Benchmark from 'benchmark';

const ROUNDS = 3;

/** Results land here, so that the JIT cannot drop the work that made them. */
export let lastResult;

/** Seconds for one sample, and for all of a contender's in one round. The tables of many rows go by the brief ones. */
const FULL = { minTime: 0.012, maxTime: 0.06 };
const BRIEF = { minTime: 0.003, maxTime: 0.012 };

function sample(fn, isAsync, pace) {
  const test = isAsync
    ? { defer: true, fn: (deferred) => void fn().then(() => deferred.resolve()) }
    : { fn: () => void (lastResult = fn()) };
  const bench = new Benchmark({ ...test, ...pace, minSamples: 2, delay: 0 });
  return new Promise((resolve, reject) => {
    bench.on('complete', () => (bench.error ? reject(bench.error) : resolve(bench.stats.sample))).run();
  });
}

/**
 * One time for each contender, from rounds in which all were timed. A shared machine can run at half speed for seconds on
 * end, so a time is compared only with the first contender's in the same round, and the median ratio counts.
 */
export function timesOf(rounds) {
  const fastest = Math.min(...rounds.map(([first]) => first));
  const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
  return rounds[0].map((_time, i) => fastest * median(rounds.map((round) => round[i] / round[0])));
}

/** Seconds a call for each contender, after checking that all give the same result. */
export async function race(name, contenders, normalise = (result) => result) {
  const entries = Object.entries(contenders);
  const first = entries[0][1]();
  const expected = normalise(await first);
  for (const [who, fn] of entries)
    deepStrictEqual(normalise(await fn()), expected, `${name}: ${who} gives another result`);
  return time(contenders, { isAsync: first instanceof Promise });
}

/** Seconds a call for each contender. */
export async function time(contenders, { isAsync = false, brief = false } = {}) {
  const entries = Object.entries(contenders);
  const rounds = Array.from({ length: ROUNDS }, () => []);
  for (const round of rounds) {
    for (const [, fn] of entries) {
      // This spares each the garbage of the one before, but throws optimised code away, so the fastest sample counts.
      if (!brief) globalThis.gc?.();
      round.push(Math.min(...(await sample(fn, isAsync, brief ? BRIEF : FULL))));
    }
  }
  return Object.fromEntries(timesOf(rounds).map((time, i) => [entries[i][0], time]));
}
