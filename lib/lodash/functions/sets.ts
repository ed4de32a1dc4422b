import { eq, identity, isArrayLikeObject } from 'es-toolkit/compat';
import { IntegerTable } from '../../keys/integer-table';
import { toIteratee } from '../semantics/iteratees';
import { keysLoop, UNIQ, uniqLoop } from '../semantics/kernels';
import { specialise } from '../semantics/specialise';
import { copyArray, flattenInto, withLength } from '../semantics/values';
import type { Comparator, Fn, Iteratee, List, Value } from '../semantics/types';

/** Up to this many keys, a linear search is faster than a Set. */
const SEARCH_UP_TO = 32;

/** How elements are compared: by a key, by a comparator, or directly. */
interface Sameness {
  readonly keyOf?: Fn;
  readonly same?: Fn;
}

/** lodash returns 0 in place of -0, unless the caller gave a comparator. */
function normalised(value: Value, { same }: Sameness): Value {
  return same || value !== 0 ? value : 0;
}

function holds(keys: Value[], key: Value): boolean {
  if (key !== key) return keys.includes(key);
  for (let i = 0; i < keys.length; i++) if (keys[i] === key) return true;
  return false;
}

function membersOf(values: Value, { keyOf = identity, same }: Sameness): (key: Value) => boolean {
  const keys = keyOf === identity ? copyArray(values) : keysLoop(values, keyOf);
  if (same) return (key) => keys.some((other) => same(key, other));
  if (keys.length <= SEARCH_UP_TO) return (key) => holds(keys, key);
  const set = new Set(keys);
  return (key) => set.has(key);
}

/** Makes a function that returns `true` the first time that it is given each key. */
function firstSighting(size: number): Fn {
  if (size <= SEARCH_UP_TO) {
    const keys: Value[] = [];
    return (key) => !holds(keys, key) && keys.push(key);
  }
  const seen = new Set();
  const integers = new IntegerTable();
  return (key) => {
    if (typeof key !== 'number' || (key | 0) !== key) return seen.size < seen.add(key).size;
    const isNew = integers.get(key | 0) < 0;
    if (isNew) integers.add(key | 0, 0);
    return isNew;
  };
}

function distinct(array: Value, { keyOf = identity, same }: Sameness, loop = uniqLoop): Value[] {
  const length = array ? array.length : 0;
  if (!length) return [];
  if (!same) return loop(array, keyOf, firstSighting(length));
  const result: Value[] = [];
  for (const value of copyArray(array)) if (!result.some((kept) => same(value, kept))) result.push(value);
  return result;
}

function excluding(array: Value, others: Value[], how: Sameness): Value[] {
  if (!array.length) return [];
  const { keyOf } = how;
  const isUnwanted = membersOf(others, how);
  const kept: Value[] = [];
  for (let i = 0, { length } = array; i < length; i++) {
    const value = array[i];
    if (!isUnwanted(keyOf ? keyOf(value) : value)) kept.push(normalised(value, how));
  }
  return kept;
}

function joined(arrays: Value[]): Value[] {
  const all: Value[] = [];
  for (const array of arrays) if (isArrayLikeObject(array)) flattenInto(all, array, 0);
  return all;
}

function subtract([array, ...others]: Value[], how: Sameness): Value[] {
  return isArrayLikeObject(array) ? excluding(array, joined(others), how) : [];
}

function intersect(args: Value[], how: Sameness): Value[] {
  if (!isArrayLikeObject(args[0])) return [];
  const [first, ...others] = args.map((array): Value => (isArrayLikeObject(array) ? array : []));
  const { keyOf = identity, same } = how;
  const tests = others.reverse().map((other) => membersOf(other, how));
  const most = Math.min(first.length, ...others.map((other) => other.length));
  const result: Value[] = [];
  const seen = new Set();
  for (let i = 0; i < first.length && result.length < most; i++) {
    const value = first[i];
    const key = keyOf(value);
    if ((same ? result.some((kept) => same(key, kept)) : seen.has(key)) || !tests.every((has) => has(key))) continue;
    seen.add(key);
    result.push(normalised(value, how));
  }
  return result;
}

function exclusive(args: Value[], how: Sameness): Value[] {
  const arrays: Value[] = args.filter(isArrayLikeObject);
  if (arrays.length < 2) return distinct(arrays[0], {});
  const own = arrays.map((array, i) =>
    arrays.reduce((left, other, j) => (i === j ? left : excluding(left, other, how)), array),
  );
  return distinct(joined(own), how);
}

/** Takes the last argument as the iteratee, unless it is an array. */
function byLast(args: Value[]): Sameness {
  return { keyOf: toIteratee(isArrayLikeObject(args.at(-1)) ? undefined : args.at(-1), 2) };
}

function withLast(args: Value[]): Sameness {
  return { same: typeof args.at(-1) === 'function' ? args.at(-1) : undefined };
}

export const difference = withLength(0, function difference(array: List, ...others: List[]): Value[] {
  return isArrayLikeObject(array) ? excluding(array, joined(others), {}) : [];
});

export const without = withLength(0, function without(array: List, ...unwanted: Value[]): Value[] {
  return subtract([array, unwanted], {});
});

export function intersection(...arrays: List[]): Value[] {
  return intersect(arrays, {});
}

export function union(...arrays: List[]): Value[] {
  return distinct(joined(arrays), {});
}

export function unionWith(...args: (List | Comparator)[]): Value[] {
  return distinct(joined(args), withLast(args));
}

export function xor(...arrays: List[]): Value[] {
  return exclusive(arrays, {});
}

export const differenceBy = withLength(0, function differenceBy(array: List, ...rest: Value[]): Value[] {
  return subtract([array, ...rest], byLast(rest));
});

export const differenceWith = withLength(0, function differenceWith(array: List, ...rest: Value[]): Value[] {
  return subtract([array, ...rest], { same: (!isArrayLikeObject(rest.at(-1)) && rest.at(-1)) || undefined });
});

export function intersectionBy(...args: Value[]): Value[] {
  return intersect(isArrayLikeObject(args.at(-1)) ? args : args.slice(0, -1), byLast(args));
}

export function intersectionWith(...args: Value[]): Value[] {
  return intersect(typeof args.at(-1) === 'function' ? args.slice(0, -1) : args, withLast(args));
}

export function unionBy(...args: Value[]): Value[] {
  return distinct(joined(args), byLast(args));
}

export function xorBy(...args: Value[]): Value[] {
  return exclusive(args, byLast(args));
}

export function xorWith(...args: Value[]): Value[] {
  return exclusive(args, withLast(args));
}

export function uniq(array: List): Value[] {
  return distinct(array, {});
}

export function uniqBy(array: List, iteratee: Iteratee): Value[] {
  const length = array ? array.length : 0;
  return distinct(array, { keyOf: toIteratee(iteratee, 2, length) }, specialise(UNIQ, length || 0, iteratee));
}

export function uniqWith(array: List, comparator: Comparator): Value[] {
  return distinct(array, withLast([comparator]));
}

function withoutRepeats(array: Value, keyOf: Fn): Value[] {
  const result: Value[] = [];
  for (let i = 0, length = array ? array.length : 0, previous; i < length; i++) {
    const value = array[i];
    const key = keyOf(value);
    if (i === 0 || !eq(key, previous)) result.push(normalised(value, {}));
    previous = key;
  }
  return result;
}

export function sortedUniq(array: List): Value[] {
  return withoutRepeats(array, identity);
}

export function sortedUniqBy(array: List, iteratee: Iteratee): Value[] {
  return withoutRepeats(array, toIteratee(iteratee, 2));
}
