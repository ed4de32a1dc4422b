import type { Fn, Value } from './types';

// The hot loops of the lodash entry. Like lodash, they read the length only once. `specialise` copies them from their
// source text, which a user's compiler and polyfills never see. So each may use only its parameters and ES5's
// built-ins.

function mapLoop(array: Value[], fn: Fn): Value[] {
  const { length } = array;
  const result = new Array(length);
  for (let i = 0; i < length; i++) result[i] = fn(array[i], i, array);
  return result;
}

/** `mapLoop` for the methods that pass the value alone. */
export function keysLoop(array: Value[], fn: Fn): Value[] {
  const { length } = array;
  const result = new Array(length);
  for (let i = 0; i < length; i++) result[i] = fn(array[i]);
  return result;
}

/**
 * Fills `numbers` with the keys. At the first key that is not a number, it stops and returns that key's index and
 * value.
 */
function numbersLoop(array: Value[], fn: Fn, numbers: Float64Array): [number, Value] | undefined {
  for (let i = 0, { length } = array; i < length; i++) {
    const key = fn(array[i]);
    if (typeof key !== 'number' || key !== key) return [i, key];
    numbers[i] = key;
  }
  return undefined;
}

function filterLoop(array: Value[], fn: Fn, wanted: boolean): Value[] {
  const { length } = array;
  const result = [];
  let count = 0;
  for (let i = 0; i < length; i++) {
    const value = array[i];
    if (!fn(value, i, array) === wanted) continue;
    // Growing a large array step by step is most of the cost, so this grows it to the size that the pass rate predicts.
    if (count >= 2048 && count === result.length)
      result.length = Math.min(length, Math.ceil((1.2 * count * length) / i));
    result[count++] = value;
  }
  if (count > 2048) result.length = count;
  return result;
}

function groupLoop(array: Value[], fn: Fn, put: Fn): Value {
  const groups: Value = {};
  const hasOwn = groups.hasOwnProperty;
  for (let i = 0, made = 0, { length } = array; i < length; i++) {
    const value = array[i];
    const key = fn(value);
    // A number is never an inherited name, so it can skip `hasOwn`. That is faster as long as most keys find a group.
    const group = (typeof key === 'number' && i > 8 * made) || hasOwn.call(groups, key) ? groups[key] : undefined;
    if (group) group.push(value);
    else {
      put(groups, key, [value]);
      made++;
    }
  }
  return groups;
}

function countLoop(array: Value[], fn: Fn, put: Fn): Value {
  const counts: Value = {};
  const hasOwn = counts.hasOwnProperty;
  for (let i = 0, { length } = array; i < length; i++) {
    const key = fn(array[i]);
    if (hasOwn.call(counts, key)) counts[key]++;
    else put(counts, key, 1);
  }
  return counts;
}

function keyLoop(array: Value[], fn: Fn, put: Fn): Value {
  const result: Value = {};
  for (let i = 0, { length } = array; i < length; i++) {
    const value = array[i];
    const key = fn(value);
    if (typeof key === 'number') result[key] = value;
    else put(result, key, value);
  }
  return result;
}

export function uniqLoop(array: Value[], fn: Fn, isNew: Fn): Value[] {
  const result = [];
  for (let i = 0, { length } = array; i < length; i++) {
    const value = array[i];
    if (isNew(fn(value))) result.push(value === 0 ? 0 : value);
  }
  return result;
}

export function sumLoop(array: Value[], fn: Fn): Value {
  const { length } = array;
  let sum: Value;
  // While the terms are numbers, they are added in a separate variable, which the JIT can keep unboxed.
  let total = -0;
  let numbers = 0;
  for (let i = 0; i < length; i++) {
    const term = fn(array[i]);
    if (typeof term === 'number' && numbers === i) {
      total += term;
      numbers++;
      continue;
    }
    if (numbers === i && i > 0) sum = total;
    if (term !== undefined) sum = sum === undefined ? term : sum + term;
  }
  return numbers > 0 && numbers >= length ? total : sum;
}

function getterOf(key: Value): Fn {
  return (object) => (object === null || object === undefined ? undefined : object[key]);
}

function hasValue(key: Value, wanted: Value): Fn {
  return (object) =>
    object !== null &&
    object !== undefined &&
    object[key] === wanted &&
    (wanted !== undefined || key in Object(object));
}

/** A loop as a function, and as the source text from which `specialise` makes copies. */
export interface Kernel<F extends Fn> {
  readonly run: F;
  readonly inline: string;
}

/**
 * Our build replaces each call with its result, so the source text is a string literal before a user's tools can
 * rewrite it.
 */
function kernel<F extends Fn>(run: F): Kernel<F> {
  return { run, inline: String(run) };
}

export const MAP = kernel(mapLoop);
export const KEYS = kernel(keysLoop);
export const NUMBERS = kernel(numbersLoop);
export const FILTER = kernel(filterLoop);
export const GROUP = kernel(groupLoop);
export const COUNT = kernel(countLoop);
export const KEY = kernel(keyLoop);
export const UNIQ = kernel(uniqLoop);
export const SUM = kernel(sumLoop);
export const GETTER = kernel(getterOf);
export const HAS_VALUE = kernel(hasValue);
