import { checkFunction, checkOptions, refuse, type UserFunction } from '../../errors/arguments';
import { byValue, isByValue } from '../../keys/by-value';
import { equal } from '../../keys/equality';
import { equalsKey } from '../../keys/key-index';
import { isMissing } from '../../keys/order';
import { callbackOf, valueCallback, type Callback } from '../../protocol/callback';
import { isDate } from '../../protocol/kinds';
import { copyOf } from '../../reducers/fold';
import { keptForLaterRuns, type InitialState } from '../../stages/initial-state';
import { EXECUTOR, PLAN, type Pipeline } from '../pipeline';
import type { RandomOptions } from '../types/options';
import { checkSynchronous } from './mistakes';

type Self = Pipeline<unknown>;

export const itself: Callback = valueCallback((value) => value);

export function toCallback(self: Self, method: string, fn: unknown): Callback {
  return callbackOf(method, checkFunction(method, fn), 'value', self[PLAN].splat);
}

export function toSplatted(method: string, fn: unknown): Callback {
  return callbackOf(method, checkFunction(method, fn), 'value', true);
}

export function toOptionalCallback(self: Self, method: string, fn: unknown): Callback | undefined {
  return fn === undefined ? undefined : toCallback(self, method, fn);
}

/** A function whose answer decides something, and so has to be awaited if it is a promise. */
export function checkTest(self: Self, method: string, fn: unknown): UserFunction {
  const test = checkFunction(method, fn);
  if (!self[EXECUTOR].async) checkSynchronous(method, test, 'predicate');
  return test;
}

export function toPredicate(self: Self, method: string, fn: unknown): Callback {
  return callbackOf(method, checkTest(self, method, fn), 'value', self[PLAN].splat);
}

/** A callback, or the name of a property to read. */
export function toMapper(self: Self, method: string, fn: unknown): Callback {
  return callbackOf(method, checkKey(method, fn), 'value', self[PLAN].splat);
}

export function toFold(self: Self, method: string, fn: unknown): Callback {
  const given = checkFunction(method, fn, 'The function comes before the initial value.');
  return callbackOf(method, given, 'fold', self[PLAN].splat);
}

/** What a fold starts from. Each group gets a copy, so that they share no accumulator. */
export function toInitial(self: Self, initial: unknown): () => unknown {
  return self[EXECUTOR].grouped ? () => copyOf(initial) : () => initial;
}

/** What a scan starts from. Unlike a fold's, its chain may run more than once. */
export function toInitialOfScan(self: Self, initial: unknown): InitialState {
  return self[EXECUTOR].grouped ? toInitial(self, initial) : keptForLaterRuns(initial);
}

export function checkKey(method: string, key: unknown, cure?: string): Callback['given'] {
  if (typeof key === 'function' || typeof key === 'string' || typeof key === 'symbol') return key as Callback['given'];
  return refuse(method, 'a key (a function or a property name)', key, Array.isArray(key) ? 'Use a function.' : cure);
}

/** `self` is `undefined` for a key that is not called on a pipeline's own elements, and so is never splatted. */
export function toKey(self: Self | undefined, method: string, key: unknown, cure?: string): Callback {
  const given = checkKey(method, key, cure);
  if (typeof given === 'function') checkSynchronous(method, given, 'key');
  return callbackOf(method, given, 'key', self?.[PLAN].splat);
}

export function toEquals(method: string, wanted: unknown): Callback {
  if (typeof wanted === 'object' && wanted !== null && isByValue(wanted)) {
    const equalsWanted = equalsKey(method, wanted);
    return valueCallback((value) => equalsWanted(byValue(value)));
  }
  const isStrict = !isMissing(wanted) && !Array.isArray(wanted) && !isDate(wanted);
  if (!isStrict) return valueCallback((value) => equal(method, wanted, value));
  const test = valueCallback((value) => value === wanted);
  return Object.assign(test, { sought: wanted! });
}

export function toRandom(method: string, options: unknown): () => number {
  const { random } = checkOptions<RandomOptions>(method, options, { random: 'function' });
  if (!random) return Math.random;
  return () => {
    const value = random();
    if (typeof value === 'number' && value >= 0 && value < 1) return value;
    return refuse(method, 'random() to give a number from 0 to below 1', value, '', RangeError);
  };
}
