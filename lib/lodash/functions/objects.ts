import { isBuffer, isFunction, isObject, isTypedArray, keysIn } from 'es-toolkit/compat';
import { keys } from '../rules/listing';
import { cloneValue, heirOf } from '../rules/cloning';
import { isEqualDeep, matcherOf } from '../rules/equality';
import { toIteratee, walk, walkKeys } from '../rules/iteratees';
import { hasOwn, optionalFunction, put, type Fn, type Value } from '../rules/values';

function visitor(listKeys: Fn, fromRight: boolean): Fn {
  return (object, iteratee) => {
    if (object) walkKeys(object, listKeys(object), toIteratee(iteratee, 3), fromRight);
    return object;
  };
}

export const forOwn = visitor(keys, false);
export const forOwnRight = visitor(keys, true);
export const forIn = visitor(keysIn, false);
export const forInRight = visitor(keysIn, true);

function keyFinder(fromRight: boolean): Fn {
  return (object, predicate) => {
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

export function mapValues(object: Value, iteratee: Value): Value {
  const fn = toIteratee(iteratee, 3);
  const boxed = Object(object);
  const result = {};
  for (const key of keys(object)) put(result, key, fn(boxed[key], key, boxed));
  return result;
}

export function mapKeys(object: Value, iteratee: Value): Value {
  const fn = toIteratee(iteratee, 3);
  const result = {};
  walkKeys(object, keys(object), (value, key, all) => put(result, fn(value, key, all), value));
  return result;
}

function toName(value: Value): Value {
  const isBare = value !== null && value !== undefined && typeof value.toString !== 'function';
  return isBare ? Object.prototype.toString.call(value) : value;
}

export function invert(object: Value, _iteratee?: Value): Value {
  const result: Value = {};
  for (const key of keys(object)) Reflect.set(result, toName(object[key]), key);
  return result;
}

export function invertBy(object: Value, iteratee: Value): Value {
  const fn = toIteratee(iteratee);
  const result: Value = {};
  for (const key of keys(object)) {
    const name = toName(fn(object[key]));
    if (hasOwn(result, name)) result[name].push(key);
    else put(result, name, [key]);
  }
  return result;
}

export function transform(object: Value, iteratee: Value, accumulator: Value): Value {
  const isList = Array.isArray(object) || isBuffer(object) || isTypedArray(object);
  const fn = toIteratee(iteratee, 4);
  if (accumulator === null || accumulator === undefined) {
    const Class = object?.constructor;
    if (isList) accumulator = Array.isArray(object) ? new Class() : [];
    else accumulator = isObject(object) && isFunction(Class) ? heirOf(Object.getPrototypeOf(object)) : {};
  }
  const visit: Fn = (value, key, all) => fn(accumulator, value, key, all);
  if (isList) walk(object, visit);
  else walkKeys(object, keys(object), visit);
  return accumulator;
}

export function clone(value: Value): Value {
  return cloneValue(value, {});
}

export function cloneWith(value: Value, customizer: Value): Value {
  return cloneValue(value, { customizer: optionalFunction(customizer) });
}

export function cloneDeep(value: Value): Value {
  return cloneValue(value, { deep: true });
}

export function cloneDeepWith(value: Value, customizer: Value): Value {
  return cloneValue(value, { deep: true, customizer: optionalFunction(customizer) });
}

export function isEqual(a: Value, b: Value): boolean {
  return isEqualDeep(a, b);
}

export function isEqualWith(a: Value, b: Value, customizer: Value): boolean {
  const verdict = optionalFunction(customizer)?.(a, b);
  return verdict === undefined ? isEqualDeep(a, b, optionalFunction(customizer)) : Boolean(verdict);
}

export function isMatch(object: Value, source: Value): boolean {
  return matcherOf(source)(object);
}

export function isMatchWith(object: Value, source: Value, customizer: Value): boolean {
  return matcherOf(source, optionalFunction(customizer))(object);
}

export function conformsTo(object: Value, source: Value): boolean {
  const names = keys(source);
  if (object === null || object === undefined) return names.length === 0;
  const boxed = Object(object);
  return names.reverse().every((key) => {
    const [test, value] = [source[key], boxed[key]];
    return (value !== undefined || key in boxed) && test(value);
  });
}
