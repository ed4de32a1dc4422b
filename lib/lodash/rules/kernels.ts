// The hot loops. Each may be copied by `specialise`, and so stands alone. Like lodash, they read the length just once.
import type { Fn, Value } from './values';

export function mapLoop(array: Value[], fn: Fn): Value[] {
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

export function filterLoop(array: Value[], fn: Fn, wanted: boolean): Value[] {
  const { length } = array;
  // Growing a large array costs more than cutting one down.
  const result = length > 4096 ? new Array(length) : [];
  let count = 0;
  for (let i = 0; i < length; i++) {
    const value = array[i];
    if (!fn(value, i, array) !== wanted) result[count++] = value;
  }
  if (length > 4096) result.length = count;
  return result;
}

export function groupLoop(array: Value[], fn: Fn, put: Fn): Value {
  const groups: Value = {};
  for (let i = 0, { length } = array; i < length; i++) {
    const value = array[i];
    const key = fn(value);
    if (Object.hasOwn(groups, key)) groups[key].push(value);
    else put(groups, key, [value]);
  }
  return groups;
}

export function countLoop(array: Value[], fn: Fn, put: Fn): Value {
  const counts: Value = {};
  for (let i = 0, { length } = array; i < length; i++) {
    const key = fn(array[i]);
    if (Object.hasOwn(counts, key)) counts[key]++;
    else put(counts, key, 1);
  }
  return counts;
}

export function keyLoop(array: Value[], fn: Fn, put: Fn): Value {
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
  let sum;
  for (let i = 0, { length } = array; i < length; i++) {
    const term = fn(array[i]);
    if (term !== undefined) sum = sum === undefined ? term : sum + term;
  }
  return sum;
}

export function getterOf(key: Value): Fn {
  return (object) => (object === null || object === undefined ? undefined : object[key]);
}

export function hasValue(key: Value, wanted: Value): Fn {
  return (object) =>
    object !== null && object !== undefined && object[key] === wanted && (wanted !== undefined || key in Object(object));
}
