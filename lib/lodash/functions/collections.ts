import { isArrayLike } from 'es-toolkit/compat';
import { keys } from '../rules/listing';
import { isMap, isSet, isString } from '../rules/kinds';
import { toInteger } from '../rules/coercion';
import { toIteratee, valuesOf, walk } from '../rules/iteratees';
import { countLoop, filterLoop, groupLoop, keyLoop, mapLoop } from '../rules/kernels';
import { invokePath } from '../rules/paths';
import { specialise } from '../rules/specialise';
import { toSymbols } from '../rules/unicode';
import { flattenInto, isIterateeCall, put, toOffset, type Fn, type Value } from '../rules/values';
import { flatten } from './arrays';
import { findIndex, findLastIndex, indexOf } from './searching';

export function map(collection: Value, iteratee: Value): Value[] {
  if (Array.isArray(collection)) {
    return specialise(mapLoop, collection.length, iteratee)(collection, toIteratee(iteratee, 3, collection.length));
  }
  const fn = toIteratee(iteratee, 3);
  const result: Value[] = [];
  walk(collection, (value, key, all) => void result.push(fn(value, key, all)));
  return result;
}

function select(collection: Value, predicate: Value, wanted: boolean): Value[] {
  if (Array.isArray(collection)) {
    const { length } = collection;
    return specialise(filterLoop, length, predicate)(collection, toIteratee(predicate, 3, length), wanted);
  }
  const test = toIteratee(predicate, 3);
  const result: Value[] = [];
  walk(collection, (value, key, all) => void (!test(value, key, all) !== wanted && result.push(value)));
  return result;
}

export function filter(collection: Value, predicate: Value): Value[] {
  return select(collection, predicate, true);
}

export function reject(collection: Value, predicate: Value): Value[] {
  return select(collection, predicate, false);
}

function aggregator(kernel: Fn): Fn {
  return (collection, iteratee) => {
    const values = valuesOf(collection);
    return specialise(kernel, values.length, iteratee)(values, toIteratee(iteratee, 2, values.length), put);
  };
}

export const groupBy = aggregator(groupLoop);
export const countBy = aggregator(countLoop);
export const keyBy = aggregator(keyLoop);

export function partition(collection: Value, predicate: Value): Value[][] {
  const test = toIteratee(predicate, 2);
  const sides: Value[][] = [[], []];
  walk(collection, (value) => void sides[test(value) ? 0 : 1].push(value));
  return sides;
}

export function forEach(collection: Value, iteratee: Value): Value {
  walk(collection, toIteratee(iteratee, 3));
  return collection;
}

export function forEachRight(collection: Value, iteratee: Value): Value {
  walk(collection, toIteratee(iteratee, 3), true);
  return collection;
}

/** Whether the truth of the predicate is `wanted` for some element. */
function exists(collection: Value, predicate: Value, guard: Value, wanted: boolean): boolean {
  const test = toIteratee(guard && isIterateeCall(collection, predicate, guard) ? undefined : predicate, 3);
  let found = false;
  walk(collection, (value, key, all) => !(found = !test(value, key, all) !== wanted));
  return found;
}

export function some(collection: Value, predicate: Value, guard: Value): boolean {
  return exists(collection, predicate, guard, true);
}

export function every(collection: Value, predicate: Value, guard: Value): boolean {
  return !exists(collection, predicate, guard, false);
}

function finder(findPosition: Fn): Fn {
  return (collection, predicate, fromIndex) => {
    if (isArrayLike(collection)) {
      const index = findPosition(collection, predicate, fromIndex);
      return index < 0 ? undefined : collection[index];
    }
    const [test, object, names] = [toIteratee(predicate, 3), Object(collection), keys(collection)];
    const index = findPosition(names, (key: string) => test(object[key], key, object), fromIndex);
    return index < 0 ? undefined : object[names[index]];
  };
}

export const find = finder(findIndex);
export const findLast = finder(findLastIndex);

export function flatMap(collection: Value, iteratee: Value): Value[] {
  return flatten(map(collection, iteratee));
}

export function flatMapDeep(collection: Value, iteratee: Value): Value[] {
  return flattenInto([], map(collection, iteratee), Infinity);
}

export function flatMapDepth(collection: Value, iteratee: Value, depth: Value): Value[] {
  const levels = depth === undefined ? 1 : toInteger(depth);
  return flattenInto([], map(collection, iteratee), levels);
}

export function includes(collection: Value, value: Value, fromIndex: Value, guard: Value): boolean {
  const values: Value = isArrayLike(collection) ? collection : valuesOf(collection);
  const from = fromIndex && !guard ? toOffset(fromIndex, values.length) : 0;
  return isString(values)
    ? from <= values.length && values.indexOf(value, from) >= 0
    : indexOf(values, value, from) >= 0;
}

export function size(collection: Value): number {
  if (isArrayLike(collection)) return isString(collection) ? toSymbols(String(collection)).length : collection.length;
  return isMap(collection) || isSet(collection) ? collection.size : keys(collection).length;
}

export function invokeMap(collection: Value, path: Value, ...args: Value[]): Value[] {
  return map(valuesOf(collection), (value: Value) =>
    typeof path === 'function' ? path.apply(value, args) : invokePath(value, path, args),
  );
}

function folder(fromRight: boolean): Fn {
  return (collection, iteratee, ...initial) => {
    const fn = toIteratee(iteratee, 4);
    let started = initial.length > 0;
    let [accumulator] = initial;
    const visit: Fn = (value, key, all) => {
      accumulator = started ? fn(accumulator, value, key, all) : value;
      started = true;
    };
    walk(collection, visit, fromRight);
    return accumulator;
  };
}

export const reduce = folder(false);
export const reduceRight = folder(true);
