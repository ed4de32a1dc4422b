import { toInteger } from '../semantics/coercion';
import { toIteratee } from '../semantics/iteratees';
import { PendingSort } from '../semantics/pending-sort';
import { isIndex, isIterateeCall, lengthOf } from '../semantics/values';
import type { CallGuard, Fn, Iteratee, List, Numeric, Value } from '../semantics/types';

/** Like `Array#slice`, but holes become `undefined`. A `PendingSort` is narrowed, and stays pending. */
function sliceOf(array: Value, start: number, end: number): Value {
  const { length } = array;
  const from = start < 0 ? Math.max(length + start, 0) : start;
  const to = end < 0 ? end + length : end > length ? length : end;
  const count = from > to ? 0 : (to - from) >>> 0;
  if (array instanceof PendingSort) return array.narrow(from, count);
  const result = new Array(count);
  for (let i = 0; i < count; i++) result[i] = array[from + i];
  return result;
}

export function slice(array: List, start: Numeric, end: Numeric): Value[] {
  const length = lengthOf(array);
  if (!length) return [];
  if (end && typeof end !== 'number' && isIterateeCall(array, start, end)) return sliceOf(array, 0, length);
  return sliceOf(array, toInteger(start), end === undefined ? length : toInteger(end));
}

/**
 * Makes `take`, `drop`, `takeRight` or `dropRight`. Each splits the array `n` elements from one end, and keeps one
 * side.
 */
function slicer(fromEnd: boolean, keepsFront: boolean): Fn {
  return (array: List, n: Numeric, guard: CallGuard) => {
    const length = lengthOf(array);
    if (!length) return [];
    const count = guard || n === undefined ? 1 : toInteger(n);
    const boundary = Math.max(fromEnd ? length - count : count, 0);
    return keepsFront ? sliceOf(array, 0, boundary) : sliceOf(array, boundary, length);
  };
}

export const take = slicer(false, true);
export const drop = slicer(false, false);
export const takeRight = slicer(true, false);
export const dropRight = slicer(true, true);

function whileSlicer(fromEnd: boolean, keepsFront: boolean): Fn {
  return (array: List, predicate: Iteratee) => {
    const length = array && array.length;
    if (!length) return [];
    const test = toIteratee(predicate, 3);
    let i = fromEnd ? length - 1 : 0;
    while (i >= 0 && i < length && test(array[i], i, array)) i += fromEnd ? -1 : 1;
    const boundary = fromEnd ? i + 1 : i;
    return keepsFront ? sliceOf(array, 0, boundary) : sliceOf(array, boundary, length);
  };
}

export const takeWhile = whileSlicer(false, true);
export const dropWhile = whileSlicer(false, false);
export const takeRightWhile = whileSlicer(true, false);
export const dropRightWhile = whileSlicer(true, true);

export function initial(array: List): Value[] {
  return lengthOf(array) ? sliceOf(array, 0, -1) : [];
}

export function tail(array: List): Value[] {
  return drop(array);
}

export function nth(array: List, n: Numeric): Value {
  const length = array && array.length;
  if (!length) return undefined;
  const index = toInteger(n) + (toInteger(n) < 0 ? length : 0);
  return isIndex(index, length) ? array[index] : undefined;
}

export function chunk(array: List, size: Numeric, guard: CallGuard): Value[][] {
  const step = (guard ? isIterateeCall(array, size, guard) : size === undefined) ? 1 : toInteger(size);
  const length = lengthOf(array);
  if (!length || step < 1) return [];
  const result = new Array(Math.ceil(length / step));
  for (let i = 0; i * step < length; i++) result[i] = sliceOf(array, i * step, (i + 1) * step);
  return result;
}

export function reverse(array: List | PendingSort): Value {
  if (array instanceof PendingSort) return array.reverse();
  return array === null || array === undefined ? array : Array.prototype.reverse.call(array);
}

export function head(array: List): Value {
  return array && array.length ? array[0] : undefined;
}

export function last(array: List): Value {
  return lengthOf(array) ? array[array.length - 1] : undefined;
}
