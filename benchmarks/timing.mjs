import { deepStrictEqual } from 'node:assert';
import Benchmark from 'benchmark';

const ROUNDS = 5;

/** Results land here, so that the JIT cannot drop the work that made them. */
export let lastResult;

function sample(fn, isAsync) {
  const test = isAsync
    ? { defer: true, fn: (deferred) => void fn().then(() => deferred.resolve()) }
    : { fn: () => void (lastResult = fn()) };
  const bench = new Benchmark({ ...test, minTime: 0.015, maxTime: 0.12, minSamples: 3, delay: 0 });
  return new Promise((resolve, reject) => {
    bench.on('complete', () => (bench.error ? reject(bench.error) : resolve(bench.stats.sample))).run();
  });
}

/**
 * Seconds a call for each contender, after checking that all give the same result. They take turns over several rounds,
 * and the fastest sample of each counts. Noise only adds time: a shared machine can run at half speed for seconds on end,
 * and a forced collection throws optimised code away.
 */
export async function race(name, contenders, normalise = (result) => result) {
  const entries = Object.entries(contenders);
  const first = entries[0][1]();
  const expected = normalise(await first);
  for (const [who, fn] of entries)
    deepStrictEqual(normalise(await fn()), expected, `${name}: ${who} gives another result`);

  const samples = entries.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, [, fn]] of entries.entries()) {
      globalThis.gc?.();
      samples[i].push(...(await sample(fn, first instanceof Promise)));
    }
  }
  return Object.fromEntries(entries.map(([who], i) => [who, Math.min(...samples[i])]));
}
