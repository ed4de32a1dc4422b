import { isBuffer, isFunction, isObject, isTypedArray } from 'es-toolkit/compat';
import { keys, keysIn } from '../semantics/listing';
import { cloneValue, objectWithPrototype } from '../semantics/cloning';
import { isEqualDeep, matcherOf } from '../semantics/equality';
import { toIteratee, toVisitor, walk, walkKeys } from '../semantics/iteratees';
import { hasOwn, optionalFunction, put } from '../semantics/values';
import type { Customizer, Fn, Iteratee, Properties, Value } from '../semantics/types';

function visitor(listKeys: Fn, fromRight: boolean): Fn {
  return (object: Properties, iteratee: Iteratee) => {
    if (object) walkKeys(object, listKeys(object), toVisitor(iteratee, 3), fromRight);
    return object;
  };
}

export const forOwn = visitor(keys, false);
export const forOwnRight = visitor(keys, true);
export const forIn = visitor(keysIn, false);
export const forInRight = visitor(keysIn, true);

function keyFinder(fromRight: boolean): Fn {
  return (object: Properties, predicate: Iteratee) => {
    const test = toIteratee(predicate, 3);
    let found;
    walkKeys(
      object,
      keys(object),
      (value, key, all) => {
        if (!test(value, key, all)) return true;
        found = key;
        return false;
      },
      fromRight,
    );
    return found;
  };
}

export const findKey = keyFinder(false);
export const findLastKey = keyFinder(true);

export function mapValues(object: Properties, iteratee: Iteratee): Value {
  const fn = toIteratee(iteratee, 3);
  const boxed = Object(object);
  const result = {};
  for (const key of keys(object)) put(result, key, fn(boxed[key], key, boxed));
  return result;
}

export function mapKeys(object: Properties, iteratee: Iteratee): Value {
  const fn = toIteratee(iteratee, 3);
  const result = {};
  walkKeys(object, keys(object), (value, key, all) => put(result, fn(value, key, all), value));
  return result;
}

function toName(value: Value): Value {
  const isBare = value !== null && value !== undefined && typeof value.toString !== 'function';
  return isBare ? Object.prototype.toString.call(value) : value;
}

export function invert(object: Properties, _iteratee?: Value): Value {
  const result: Value = {};
  for (const key of keys(object)) Reflect.set(result, toName(object[key]), key);
  return result;
}

export function invertBy(object: Properties, iteratee: Iteratee): Value {
  const fn = toIteratee(iteratee);
  const result: Value = {};
  for (const key of keys(object)) {
    const name = toName(fn(object[key]));
    if (hasOwn(result, name)) result[name].push(key);
    else put(result, name, [key]);
  }
  return result;
}

export function transform(object: Properties, iteratee: Iteratee, accumulator: Value): Value {
  const isList = Array.isArray(object) || isBuffer(object) || isTypedArray(object);
  const fn = toIteratee(iteratee, 4);
  if (accumulator === null || accumulator === undefined) {
    const Class: Value = object?.constructor;
    if (isList) accumulator = Array.isArray(object) ? new Class() : [];
    else accumulator = isObject(object) && isFunction(Class) ? objectWithPrototype(Object.getPrototypeOf(object)) : {};
  }
  const visit: Fn = (value, key, all) => fn(accumulator, value, key, all);
  if (isList) walk(object, visit);
  else walkKeys(object, keys(object), visit);
  return accumulator;
}

export function functions(object: Properties): string[] {
  return keys(object).filter((key) => isFunction(object[key]));
}

export function functionsIn(object: Properties): string[] {
  return keysIn(object).filter((key) => isFunction(object[key]));
}

export function clone(value: Value): Value {
  return cloneValue(value, {});
}

export function cloneWith(value: Value, customizer: Customizer): Value {
  return cloneValue(value, { customizer: optionalFunction(customizer) });
}

export function cloneDeep(value: Value): Value {
  return cloneValue(value, { deep: true });
}

export function cloneDeepWith(value: Value, customizer: Customizer): Value {
  return cloneValue(value, { deep: true, customizer: optionalFunction(customizer) });
}

export function isEqual(a: Value, b: Value): boolean {
  return isEqualDeep(a, b);
}

export function isEqualWith(a: Value, b: Value, customizer: Customizer): boolean {
  const verdict = optionalFunction(customizer)?.(a, b);
  return verdict === undefined ? isEqualDeep(a, b, optionalFunction(customizer)) : Boolean(verdict);
}

export function isMatch(object: Properties, source: Properties): boolean {
  return matcherOf(source)(object);
}

export function isMatchWith(object: Properties, source: Properties, customizer: Customizer): boolean {
  return matcherOf(source, optionalFunction(customizer))(object);
}

export function conformsTo(object: Properties, source: Properties): boolean {
  const names = keys(source);
  if (object === null || object === undefined) return names.length === 0;
  const boxed = Object(object);
  return names.reverse().every((key) => {
    const [test, value] = [source[key], boxed[key]];
    return (value !== undefined || key in boxed) && test(value);
  });
}
