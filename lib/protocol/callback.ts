import type { UserFunction } from '../errors/arguments';
import { NOTHING } from './source';

/** A function or property name of the caller's, with the way it is to be called. */
export interface Callback {
  /** Calls it. Only a `fold` callback reads `state`. */
  readonly call: (value: unknown, index: number, state?: unknown) => unknown;
  /** What the caller gave, so that a generated loop can call it directly. */
  readonly given: UserFunction | string | symbol;
  /** `value` gets `(value, index)`, `key` gets `(value)`, `fold` gets `(state, value, index)`. */
  readonly style: 'value' | 'key' | 'fold';
  readonly splat: boolean;
}

/** The arguments that a splatted callback gets for an element. */
export function partsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [value];
}

export function valueCallback(given: Callback['call'], splat = false): Callback {
  const fn = given as UserFunction;
  return { call: splat ? (value) => fn(...partsOf(value)) : given, given: fn, style: 'value', splat };
}

export function keyCallback(given: Callback['given'], splat = false): Callback {
  let call: Callback['call'];
  if (typeof given !== 'function') call = (value) => (value as Record<PropertyKey, unknown> | undefined)?.[given];
  else call = splat ? (value) => given(...partsOf(value)) : (value) => given(value);
  return { call, given, style: 'key', splat };
}

/** While there is no state yet, the element itself is the answer and `given` is not called. */
export function foldCallback(given: UserFunction, splat: boolean): Callback {
  const call: Callback['call'] = (value, index, state) => {
    if (state === NOTHING) return value;
    return splat ? given(state, ...partsOf(value)) : given(state, value, index);
  };
  return { call, given, style: 'fold', splat };
}
