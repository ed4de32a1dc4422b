import { tagOf } from '../errors/describe';
import { checkDepth } from '../errors/limits';
import { Picks } from '../positions/picks';
import type { Callback } from '../protocol/callback';
import { isDate, isPlainObject, isTypedArray } from '../protocol/kinds';
import { NOTHING } from '../protocol/nothing';
import type { Reducer } from '../protocol/reducer';
import { asItIs } from './collect';

/** Calls the callback on every element, for its effects. */
export function each(name: string, callback: Callback | undefined, result?: () => unknown): Reducer {
  return { name, callback, actsOn: 'none', start: () => result?.(), step: asItIs, finish: asItIs };
}

function theAnswer(_state: unknown, _value: unknown, answer: unknown): unknown {
  return answer;
}

/** The last element. It has `picks` if it is a terminal, which need not read the others. */
export function latest(name: string): Reducer {
  return {
    name,
    keepsAnswer: true,
    stateIsResult: 'latest',
    start: () => undefined,
    step: theAnswer,
    finish: asItIs,
  };
}

const NO_ELEMENT = Symbol();

/** The last element. Unlike `latest`, it tells a state with no element from one whose element is `undefined`. */
export function lastOne(name: string): Reducer {
  return {
    name,
    picks: new Picks('last', 1),
    keepsAnswer: true,
    start: () => NO_ELEMENT,
    step: theAnswer,
    merge: (earlier, later) => (later === NO_ELEMENT ? earlier : later),
    finish: (state) => (state === NO_ELEMENT ? undefined : state),
  };
}

/** Keeps the latest answer of a `fold` callback. */
export function fold(name: string, callback: Callback, start: () => unknown): Reducer {
  return {
    name,
    callback,
    keepsAnswer: true,
    start: () => start(),
    step: theAnswer,
    finish: (state) => (state === NOTHING ? undefined : state),
  };
}

/** A deep copy of arrays, typed arrays, Dates, plain objects, Maps and Sets, so that groups share no accumulator. */
export function copyOf(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return value;
  checkDepth('reduce', depth);
  const copy = (inner: unknown): unknown => copyOf(inner, depth + 1);
  const pairs = <K>(entries: Iterable<[K, unknown]>): [K, unknown][] =>
    Array.from(entries, ([key, inner]) => [key, copy(inner)]);
  if (Array.isArray(value)) return value.map(copy);
  // A Buffer's own `slice` would share its memory.
  if (isTypedArray(value)) return Uint8Array.prototype.slice.call(value);
  if (isDate(value)) return new Date(value.getTime());
  if (tagOf(value) === 'Set') return new Set(value as Set<unknown>);
  if (tagOf(value) === 'Map') return new Map(pairs(value as Map<unknown, unknown>));
  if (!isPlainObject(value)) return value;
  return Object.setPrototypeOf(Object.fromEntries(pairs(Object.entries(value))), Object.getPrototypeOf(value));
}
