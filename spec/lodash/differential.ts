import { seededRandom } from '../support/random';
import { sampler } from './samples';
import { argumentsFor } from './signatures';
import { attempt, snapshot } from './snapshot';

/** Runs `scenario` on one library with the inputs of one seed, and gives all that could be observed, as text. */
export function observe(_, seed, scenario) {
  const random = seededRandom(seed * 7919 + 13);
  const calls = [];
  const make = sampler(random, _, calls);
  const inputs = [];
  const shown = [];
  /** Notes an input: as it is now, for the report, and as it is at the end, to see changes to it. */
  const note = (label, value) => (inputs.push(value), shown.push(`${label} ${snapshot(value, _).slice(0, 400)}`), value);
  const { random: realRandom } = Math;
  // A constant would be enough, but for telling one way of drawing from another.
  Math.random = seededRandom(seed + 99_991);
  try {
    let result;
    const failure = attempt(() => void (result = scenario({ make, random, note })));
    const seen = new Map();
    const after = snapshot(inputs, _, seen);
    return { shown, outcome: `${failure ?? snapshot(result, _, seen)}\n  inputs ${after}\n  calls ${calls.join(' ')}` };
  } finally {
    Math.random = realRandom;
  }
}

/** Calls a function, and then any function that it returns. */
export const callStatic = (_, name) => ({ make, random, note }) => {
  const args = note(name, argumentsFor(name, make, random));
  const result = _[name](...args);
  if (typeof result !== 'function' || args.includes(result)) return result;
  return [1, 2, 3].map(() => {
    const later = note('then', [make.object(), make.any(), make.any()].slice(make.pick([0, 0, 1, 2, 3])));
    return attempt(() => result.apply({ self: 1 }, later));
  });
};

/** Reports of the seeds on which two libraries differ. */
export function differences(ours, lodash, seeds, scenarioFor) {
  const found = [];
  const first = Number(process.env.SEED ?? 1) * 1e4;
  for (let seed = first; seed < first + seeds * Number(process.env.RUNS ?? 1); seed++) {
    const expected = observe(lodash, seed, scenarioFor(lodash));
    const actual = observe(ours, seed, scenarioFor(ours));
    if (actual.outcome === expected.outcome) continue;
    let from = 0;
    while (actual.outcome[from] === expected.outcome[from]) from++;
    const [left, right] = [expected, actual].map(({ outcome }) => outcome.slice(Math.max(0, from - 60), from + 140));
    found.push(`seed ${seed}: ${expected.shown.join('; ')}\n lodash: ${left}\n   ours: ${right}`);
  }
  return found;
}
