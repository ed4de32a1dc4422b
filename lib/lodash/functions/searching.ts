import { eq, identity } from 'es-toolkit/compat';
import { toInteger } from '../semantics/coercion';
import { toIteratee } from '../semantics/iteratees';
import { lengthOf, sortRank, toOffset } from '../semantics/values';
import type { Fn, Iteratee, List, Numeric, Value } from '../semantics/types';

function scan(array: Value, test: Fn, from: number, step: number): number {
  const { length } = array;
  for (let i = from; step > 0 ? i < length : i >= 0; i += step) if (test(array[i], i, array)) return i;
  return -1;
}

function lastOffset(fromIndex: Value, length: number): number {
  if (fromIndex === undefined) return length - 1;
  const index = toInteger(fromIndex);
  return fromIndex < 0 ? Math.max(length + index, 0) : Math.min(index + 0, length - 1);
}

export function findIndex(array: List, predicate: Iteratee, fromIndex: Numeric): number {
  const length = lengthOf(array);
  return length ? scan(array, toIteratee(predicate, 3), toOffset(fromIndex, length), 1) : -1;
}

export function findLastIndex(array: List, predicate: Iteratee, fromIndex: Numeric): number {
  const length = lengthOf(array);
  return length ? scan(array, toIteratee(predicate, 3), lastOffset(fromIndex, length), -1) : -1;
}

export function indexOf(array: List, value: Value, fromIndex: Numeric): number {
  const length = lengthOf(array);
  if (!length) return -1;
  for (let i = toOffset(fromIndex, length); i < length; i++) if (eq(array[i], value)) return i;
  return -1;
}

export function lastIndexOf(array: List, value: Value, fromIndex: Numeric): number {
  const length = lengthOf(array);
  if (!length) return -1;
  // Without a start index, lodash begins one position past the end, so a search for `undefined` matches there.
  return scan(
    array,
    (other) => eq(other, value),
    fromIndex === undefined ? length : lastOffset(toInteger(fromIndex), length),
    -1,
  );
}

/** The index at which to insert `value` into a sorted array: before any equal elements, or with `after`, after them. */
function bisect(array: Value, value: Value, keyOf: Fn, after: boolean): number {
  let low = 0;
  let high = lengthOf(array);
  if (high === 0) return 0;
  const key = keyOf(value);
  const rank = sortRank(key);
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const other = keyOf(array[middle]);
    const order = sortRank(other) - rank;
    if (order === 0 ? (rank > 0 ? after : after ? other <= key : other < key) : order < 0) low = middle + 1;
    else high = middle;
  }
  return Math.min(high, 2 ** 32 - 2);
}

export function sortedIndexBy(array: List, value: Value, iteratee: Iteratee): number {
  return bisect(array, value, toIteratee(iteratee, 2), false);
}

export function sortedLastIndex(array: List, value: Value): number {
  return bisect(array, value, identity, true);
}

export function sortedLastIndexBy(array: List, value: Value, iteratee: Iteratee): number {
  return bisect(array, value, toIteratee(iteratee, 2), true);
}

export function sortedIndex(array: List, value: Value): number {
  return bisect(array, value, identity, false);
}

export function sortedIndexOf(array: List, value: Value): number {
  const index = lengthOf(array) ? sortedIndex(array, value) : Infinity;
  return index < lengthOf(array) && eq(array[index], value) ? index : -1;
}

export function sortedLastIndexOf(array: List, value: Value): number {
  const index = lengthOf(array) ? sortedLastIndex(array, value) - 1 : undefined;
  return index !== undefined && eq(array[index], value) ? index : -1;
}
