// What every stage must do, as checks that each give a list of faults. `add(chain, ...makers)` adds the stage to a chain.
import { seq } from '../../lib';
import { givesGroups, stagesOf } from '../../lib/engine/plan';
import { PLAN } from '../../lib/seq/pipeline';
import { takeMismatch } from './audited-loops';
import { BACK_ENDS, rig } from './back-ends';
import { tracked } from './tracked';

const same = (value) => value;
const PLAIN = [same, same, same];

/** The arguments of a call, with each number one higher and each text longer. Options that are words stay. */
export function otherArguments(args) {
  const vary = (value, inOptions) => {
    if (typeof value === 'number') return value + 1;
    if (typeof value === 'string') return inOptions ? value : `${value}2`;
    const isOptions = value?.constructor === Object && Object.getOwnPropertySymbols(value).length === 0;
    return isOptions
      ? Object.fromEntries(Object.entries(value).map(([name, part]) => [name, vary(part, true)]))
      : value;
  };
  return args.map((value) => vary(value, false));
}

/** Before `take(k)`, for each k, every back end gives what the sinks give, and calls, pulls and closes as they do. */
export async function faultsWhenStopped(add, elements) {
  async function observe(backEnd, k) {
    const { chain, makers, calls, sources } = rig(backEnd, elements);
    const result = await backEnd.read(add(chain, ...makers).take(k));
    return JSON.stringify([result, calls, sources.map(({ log }) => log)]);
  }
  const faults = new Set();
  const size = add(seq(elements), ...PLAIN).count();
  for (let k = 1; k <= size; k++) {
    const expected = await observe(BACK_ENDS.sinks, k);
    for (const [name, backEnd] of Object.entries(BACK_ENDS)) {
      if ((await observe(backEnd, k)) !== expected) faults.add(`does not stop as its sink does: ${name}`);
    }
  }
  return [...faults];
}

/** Two calls that share a generated loop would write the same code. */
export function faultsOfSharedLoop(adds, elements) {
  for (const add of adds) add(seq(tracked(elements).large), ...PLAIN).count();
  return takeMismatch() ? ['writes an argument into its code'] : [];
}

/** It declares `readsAll` just if it gives nothing until a long input has ended. */
export function faultsOfReadsAll(add, elementAt) {
  const source = tracked(Array.from({ length: 40 }, (_unused, i) => elementAt(i)));
  const chain = add(seq(source.sync), ...PLAIN);
  chain.first();
  const declared = stagesOf(chain[PLAN]).some(({ readsAll }) => readsAll);
  return declared === source.log.ends > 0 ? [] : [`${declared ? 'declares' : 'does not declare'} readsAll`];
}

/** If its output still counts as the pairs of a grouping, it has one pair for each key. */
export function faultsOfGroups(add) {
  const chain = add(seq([1, 2, 3, 4, 5, 6]).tally(), ...PLAIN);
  if (!givesGroups(chain[PLAN])) return [];
  const pairs = chain.toArray();
  const keys = pairs.map((pair) => (Array.isArray(pair) && pair.length === 2 ? JSON.stringify(pair[0]) : undefined));
  const isGrouping = !keys.includes(undefined) && new Set(keys).size === keys.length;
  return isGrouping ? [] : ['adds elements, and does not declare groups = false'];
}
