import { eq, isArrayLike } from 'es-toolkit/compat';
import { isMapOrSet, isString } from '../semantics/kinds';
import { toPairs } from '../semantics/listing';
import { toInteger, toLength } from '../semantics/coercion';
import { toIteratee, valuesOf } from '../semantics/iteratees';
import { unsetPath } from '../semantics/paths';
import { toSymbols } from '../semantics/unicode';
import {
  compareAscending,
  copyArray,
  flattenInto,
  isFlattenable,
  isIndex,
  isIterateeCall,
  lengthOf,
  put,
  toOffset,
  withLength,
  write,
} from '../semantics/values';
import { at } from './properties';
import type { Comparator, Fn, Iteratee, List, Numeric, Value } from '../semantics/types';

const splice = Array.prototype.splice;

export function compact(array: List): Value[] {
  const result = [];
  for (let i = 0, length = lengthOf(array); i < length; i++) {
    const value = array[i];
    if (value) result.push(value);
  }
  return result;
}

export function concat(...args: Value[]): Value[] {
  if (args.length === 0) return [];
  const [first, ...others] = args;
  return flattenInto(Array.isArray(first) ? copyArray(first) : [first], others, 1);
}

/** Counts the elements first, so that the result is allocated once. */
export function flatten(array: List): Value[] {
  const length = lengthOf(array);
  let count = 0;
  for (let i = 0; i < length; i++) count += Array.isArray(array[i]) ? array[i].length : 0;
  const result = new Array(count);
  count = 0;
  for (let i = 0; i < length; i++) {
    const value = array[i];
    if (!Array.isArray(value) && !isFlattenable(value)) result[count++] = value;
    else for (let j = 0; j < value.length; j++) result[count++] = value[j];
  }
  return result;
}

export function flattenDeep(array: List): Value[] {
  return flattenDepth(array, Infinity);
}

export function flattenDepth(array: List, depth: Numeric): Value[] {
  return lengthOf(array) ? flattenInto([], array, depth === undefined ? 1 : toInteger(depth)) : [];
}

export function fromPairs(pairs: Value): Value {
  const result = {};
  for (let i = 0, length = lengthOf(pairs); i < length; i++) put(result, pairs[i][0], pairs[i][1]);
  return result;
}

export function join(array: List, separator: Value): string {
  return array === null || array === undefined ? '' : Array.prototype.join.call(array, separator);
}

export function toArray(value: Value): Value[] {
  if (!value) return [];
  if (isArrayLike(value)) return isString(value) ? toSymbols(String(value)) : copyArray(value);
  if (!value[Symbol.iterator]) return isMapOrSet(value) ? toPairs(value) : valuesOf(value);
  const iterator = value[Symbol.iterator]();
  return [...{ [Symbol.iterator]: () => iterator }];
}

export function fill(array: List, value: Value, start: Numeric, end: Numeric): Value {
  const length = lengthOf(array);
  if (!length) return [];
  if (start && typeof start !== 'number' && isIterateeCall(array, value, start)) [start, end] = [0, length];
  const from = toOffset(start, length);
  const to = end === undefined || end > length ? length : toInteger(end);
  for (let i = from, stop = toLength(to < 0 ? to + length : to); i < stop; i++) write(array, i, value);
  return array;
}

function pullEach(array: Value, values: Value, keyOf?: Fn, same: Fn = eq): Value {
  if (!(array && array.length && values && values.length)) return array;
  const unwanted = copyArray(values);
  const keys = keyOf ? copyArray(array).map((value) => keyOf(value)) : array;
  for (const value of unwanted) {
    const key = keyOf ? keyOf(value) : value;
    for (let i = 0; i < keys.length; i++) {
      if (!same(keys[i], key)) continue;
      if (keys !== array) keys.splice(i, 1);
      splice.call(array, i--, 1);
    }
  }
  return array;
}

export const pull = withLength(0, function pull(array: List, ...values: Value[]): Value {
  return pullEach(array, values);
});

export function pullAll(array: List, values: Value): Value {
  return pullEach(array, values);
}

export function pullAllBy(array: List, values: Value, iteratee: Iteratee): Value {
  return pullEach(array, values, toIteratee(iteratee, 2));
}

export function pullAllWith(array: List, values: Value, comparator: Comparator): Value {
  return pullEach(array, values, undefined, comparator || undefined);
}

/** Removes the elements at the given indexes or paths, which must be sorted. It starts from the last. */
function removeAt(array: Value, places: Value[]): void {
  for (let i = array ? places.length - 1 : -1; i >= 0; i--) {
    if (i < places.length - 1 && places[i] === places[i + 1]) continue;
    if (isIndex(places[i])) splice.call(array, places[i], 1);
    else unsetPath(array, places[i]);
  }
}

export const pullAt = withLength(0, function pullAt(array: List, ...indexes: (number | number[])[]): Value[] {
  const length = lengthOf(array);
  const removed = at(array, ...indexes);
  removeAt(
    array,
    flattenInto([], indexes, 1)
      .map((index) => (isIndex(index, length) ? +index : index))
      .sort(compareAscending),
  );
  return removed;
});

export function remove(array: List, predicate: Iteratee): Value[] {
  if (!(array && array.length)) return [];
  const test = toIteratee(predicate, 3);
  const [removed, indexes]: Value[][] = [[], []];
  for (let i = 0, { length } = array; i < length; i++) {
    const value = array[i];
    if (!test(value, i, array)) continue;
    removed.push(value);
    indexes.push(i);
  }
  removeAt(array, indexes);
  return removed;
}
