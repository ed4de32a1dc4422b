import { checkDepth } from '../errors/limits';
import { tagOf } from '../errors/describe';
import type { Callback } from '../protocol/callback';
import type { Reducer } from '../protocol/reducer';
import { isPlainObject, NOTHING } from '../protocol/source';

/** Calls the callback on every element, for its effects. */
export function each(callback: Callback, result?: unknown): Reducer {
  return { callback, start: () => result, step: (state) => state, finish: (state) => state };
}

export function reduce(callback: Callback, start: () => unknown): Reducer {
  return {
    callback,
    start,
    step: (_state, _value, answer) => answer,
    finish: (state) => (state === NOTHING ? undefined : state),
  };
}

/** A deep copy of arrays, plain objects, Maps and Sets, so that groups do not share an accumulator. */
export function copyOf(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return value;
  checkDepth('reduce', depth);
  const copy = (inner: unknown): unknown => copyOf(inner, depth + 1);
  const pairs = <K>(entries: Iterable<[K, unknown]>): [K, unknown][] =>
    Array.from(entries, ([key, inner]) => [key, copy(inner)]);
  if (Array.isArray(value)) return value.map(copy);
  if (tagOf(value) === 'Set') return new Set(value as Set<unknown>);
  if (tagOf(value) === 'Map') return new Map(pairs(value as Map<unknown, unknown>));
  if (!isPlainObject(value)) return value;
  return Object.setPrototypeOf(Object.fromEntries(pairs(Object.entries(value))), Object.getPrototypeOf(value));
}
