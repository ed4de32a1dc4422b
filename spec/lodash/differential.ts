import realLodash from 'lodash';
import { seededRandom } from '../support/random';
import { sampler } from './samples';
import { argumentsFor } from './signatures';
import { attempt, snapshot } from './snapshot';

// lodash keeps the `Math.random` that it finds when it is made, so the oracle is made after this is in place.
let draw = Math.random;
Math.random = () => draw();
export const lodash = realLodash.runInContext();

/** Runs `scenario` on one library with the inputs of one seed, and gives all that could be observed, as text. */
export function observe(_, seed, scenario) {
  const random = seededRandom(1 + (Math.imul(seed, seed ^ 0x5bd1e995) >>> 2));
  const calls = [];
  const make = sampler(random, _, calls);
  const inputs = [];
  const shown = [];
  /** Notes an input: as it is now, for the report, and as it is at the end, to see changes to it. */
  const note = (label, value) => (
    inputs.push(value),
    shown.push(`${label} ${snapshot(value, _).slice(0, 400)}`),
    value
  );
  draw = seededRandom(seed + 99_991);
  let result;
  const failure = attempt(() => void (result = scenario({ make, random, note })));
  const seen = new Map();
  const after = snapshot(inputs, _, seen);
  return { shown, outcome: `${failure ?? snapshot(result, _, seen)}\n  inputs ${after}\n  calls ${calls.join(' ')}` };
}

/** Calls a function, and then any function that it returns. */
export const callStatic =
  (_, name) =>
  ({ make, random, note }) => {
    const args = note(name, argumentsFor(name, make, random));
    const result = _[name](...args);
    if (typeof result !== 'function' || args.includes(result)) return result;
    return [1, 2, 3].map(() => {
      const later = note('then', [make.object(), make.any(), make.any()].slice(make.pick([0, 0, 1, 2, 3])));
      return attempt(() => result.apply({ self: 1 }, later));
    });
  };

/** The two differences of docs/from-lodash.md that these inputs can reach. */
function isDocumented({ shown, outcome }) {
  const crashes = /^(bindKey|orderBy|has|hasIn|pick|iteratee|matchesProperty) /;
  if (outcome.includes('throws TypeError ') && shown.some((call) => crashes.test(call))) return true;
  return shown.some((call) => /^invertBy .*__proto__/.test(call));
}

/** Reports of the seeds on which two libraries differ. */
export function differences(ours, seeds, scenarioFor) {
  const found = [];
  const first = Number(process.env.SEED ?? 1) * 1e4;
  for (let seed = first; seed < first + seeds * Number(process.env.RUNS ?? 1); seed++) {
    const expected = observe(lodash, seed, scenarioFor(lodash));
    const actual = observe(ours, seed, scenarioFor(ours));
    if (actual.outcome === expected.outcome || isDocumented(expected)) continue;
    let from = 0;
    while (actual.outcome[from] === expected.outcome[from]) from++;
    const [left, right] = [expected, actual].map(({ outcome }) => outcome.slice(Math.max(0, from - 60), from + 140));
    found.push(`seed ${seed}: ${expected.shown.join('; ')}\n lodash: ${left}\n   ours: ${right}`);
  }
  return found;
}

const source = ({ make, random }) =>
  random() < 0.3 ? make.large() : random() < 0.8 ? make.array() : make.collection();

/** Calls a wrapper method, in an implicit or an explicit chain. */
export const callWrapped =
  (_, name) =>
  ({ make, random, note }) => {
    const [value, ...args] = note(name, argumentsFor(name, make, random));
    return (random() < 0.5 ? _(value) : _.chain(value))[name](...args);
  };

/** Calls a function on an array of 200 or more. */
export const callOnLarge =
  (_, name) =>
  ({ make, random, note }) =>
    _[name](
      ...note(name, [
        make.large(),
        ...argumentsFor(name, make, random, 1).map((arg) =>
          Array.isArray(arg) && random() < 0.3 ? make.large() : arg,
        ),
      ]),
    );

/** Builds a chain of one to six steps, then runs it twice, and once more from its middle. */
export const callChain = (_, names) => (tools) => {
  const { make, random, note } = tools;
  const wrappers = [(random() < 0.7 ? _ : _.chain)(note('source', source(tools)))];
  for (let steps = 1 + Math.floor(random() * 6); steps > 0 && wrappers.at(-1) instanceof _; steps--) {
    const name = make.pick(names);
    const args = note(name, name === 'plant' ? [source(tools)] : argumentsFor(name, make, random, 1));
    wrappers.push(wrappers.at(-1)[name](...args));
  }
  return [wrappers.at(-1), wrappers.at(-1), make.pick(wrappers)].map((end) => (end instanceof _ ? end.value() : end));
};
