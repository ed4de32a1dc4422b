import fc from 'fast-check';

/** The same numbers in (0, 1) on every run. */
export function seededRandom(seed = 1) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/** Checks a property on a fixed seed. SEED and RUNS (a multiplier) in the environment widen the search. */
export function check(property, runs = 300) {
  return fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Math.ceil(runs * Number(process.env.RUNS ?? 1)),
  });
}
