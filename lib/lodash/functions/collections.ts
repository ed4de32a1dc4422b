import { isArrayLike } from 'es-toolkit/compat';
import { keys } from '../semantics/listing';
import { isMapOrSet, isString } from '../semantics/kinds';
import { toInteger } from '../semantics/coercion';
import { toIteratee, toVisitor, valuesOf, walk } from '../semantics/iteratees';
import { COUNT, FILTER, GROUP, KEY, MAP, type Kernel } from '../semantics/kernels';
import { invokePath } from '../semantics/paths';
import { specialise } from '../semantics/specialise';
import { toSymbols } from '../semantics/unicode';
import { flattenInto, isIterateeCall, put, toOffset, withLength } from '../semantics/values';
import { flatten } from './arrays';
import { findIndex, findLastIndex, indexOf } from './searching';
import type { CallGuard, Collection, Fn, Iteratee, List, Numeric, Path, Value } from '../semantics/types';

export function map(collection: Collection, iteratee: Iteratee): Value[] {
  if (Array.isArray(collection)) {
    return specialise(MAP, collection.length, iteratee)(collection, toIteratee(iteratee, 3, collection.length));
  }
  const fn = toIteratee(iteratee, 3);
  const result: Value[] = [];
  walk(collection, (value, key, all) => void result.push(fn(value, key, all)));
  return result;
}

function select(collection: Value, predicate: Value, wanted: boolean): Value[] {
  if (Array.isArray(collection)) {
    const { length } = collection;
    return specialise(FILTER, length, predicate)(collection, toIteratee(predicate, 3, length), wanted);
  }
  const test = toIteratee(predicate, 3);
  const result: Value[] = [];
  walk(collection, (value, key, all) => void (!test(value, key, all) !== wanted && result.push(value)));
  return result;
}

export function filter(collection: Collection, predicate: Iteratee): Value[] {
  return select(collection, predicate, true);
}

export function reject(collection: Collection, predicate: Iteratee): Value[] {
  return select(collection, predicate, false);
}

function aggregator(kernel: Kernel<Fn>): Fn {
  return (collection: Collection, iteratee: Iteratee) => {
    const values = valuesOf(collection);
    return specialise(kernel, values.length, iteratee)(values, toIteratee(iteratee, 2, values.length), put);
  };
}

export const groupBy = aggregator(GROUP);
export const countBy = aggregator(COUNT);
export const keyBy = aggregator(KEY);

export function partition(collection: Collection, predicate: Iteratee): Value[][] {
  const test = toIteratee(predicate, 2);
  const sides: Value[][] = [[], []];
  walk(collection, (value) => void sides[test(value) ? 0 : 1].push(value));
  return sides;
}

export function forEach(collection: Collection, iteratee: Iteratee): Value {
  walk(collection, toVisitor(iteratee, 3));
  return collection;
}

export function forEachRight(collection: Collection, iteratee: Iteratee): Value {
  walk(collection, toVisitor(iteratee, 3), true);
  return collection;
}

/** Whether the predicate's result, as a boolean, equals `wanted` for some element. */
function exists(collection: Value, predicate: Value, guard: Value, wanted: boolean): boolean {
  const test = toIteratee(guard && isIterateeCall(collection, predicate, guard) ? undefined : predicate, 3);
  let found = false;
  walk(collection, (value, key, all) => !(found = !test(value, key, all) !== wanted));
  return found;
}

export function some(collection: Collection, predicate: Iteratee, guard: CallGuard): boolean {
  return exists(collection, predicate, guard, true);
}

export function every(collection: Collection, predicate: Iteratee, guard: CallGuard): boolean {
  return !exists(collection, predicate, guard, false);
}

function finder(findPosition: Fn): Fn {
  return (collection: Collection, predicate: Iteratee, fromIndex: Numeric) => {
    if (isArrayLike(collection)) {
      const index = findPosition(collection, predicate, fromIndex);
      return index < 0 ? undefined : (collection as List)[index];
    }
    const [test, object, names] = [toIteratee(predicate, 3), Object(collection), keys(collection)];
    const index = findPosition(names, (key: string) => test(object[key], key, object), fromIndex);
    return index < 0 ? undefined : object[names[index]];
  };
}

export const find = finder(findIndex);
export const findLast = finder(findLastIndex);

export function flatMap(collection: Collection, iteratee: Iteratee): Value[] {
  return flatten(map(collection, iteratee));
}

export function flatMapDeep(collection: Collection, iteratee: Iteratee): Value[] {
  return flattenInto([], map(collection, iteratee), Infinity);
}

export function flatMapDepth(collection: Collection, iteratee: Iteratee, depth: Numeric): Value[] {
  const levels = depth === undefined ? 1 : toInteger(depth);
  return flattenInto([], map(collection, iteratee), levels);
}

export function includes(collection: Collection, value: Value, fromIndex: Numeric, guard: CallGuard): boolean {
  const values: Value = isArrayLike(collection) ? collection : valuesOf(collection);
  const from = fromIndex && !guard ? toOffset(fromIndex, values.length) : 0;
  return isString(values)
    ? from <= values.length && values.indexOf(value, from) >= 0
    : indexOf(values, value, from) >= 0;
}

export function size(collection: Collection): number {
  if (isArrayLike(collection)) return isString(collection) ? toSymbols(String(collection)).length : collection.length;
  return isMapOrSet(collection) ? (collection as Set<unknown>).size : keys(collection).length;
}

export const invokeMap = withLength(
  0,
  function invokeMap(collection: Collection, path: Path | Fn, ...args: Value[]): Value[] {
    return map(valuesOf(collection), (value: Value) =>
      typeof path === 'function' ? path.apply(value, args) : invokePath(value, path, args),
    );
  },
);

function folder(fromRight: boolean): Fn {
  return withLength(3, (collection: Collection, iteratee: Iteratee, ...initial) => {
    const fn = toIteratee(iteratee, 4);
    let started = initial.length > 0;
    let [accumulator] = initial;
    const visit: Fn = (value, key, all) => {
      accumulator = started ? fn(accumulator, value, key, all) : value;
      started = true;
    };
    walk(collection, visit, fromRight);
    return accumulator;
  });
}

export const reduce = folder(false);
export const reduceRight = folder(true);
