import { identity, isFunction } from 'es-toolkit/compat';
import { getPath, hasIn, invokePath, parsePath, setPath, toKey, toSegments, unsetPath } from '../semantics/paths';
import { toString } from '../semantics/coercion';
import { isPlainObject, isSymbol } from '../semantics/kinds';
import { cloneValue } from '../semantics/cloning';
import { allKeysIn } from '../semantics/listing';
import { toIteratee } from '../semantics/iteratees';
import { copyArray, flattenInto, optionalFunction, put, withLength } from '../semantics/values';
import type { Customizer, Fn, Iteratee, Path, Properties, Value } from '../semantics/types';

export function get(object: Properties, path: Path, defaultValue?: Value): Value {
  const value = object === null || object === undefined ? undefined : getPath(object, path);
  return value === undefined ? defaultValue : value;
}

export const at = withLength(0, function at(object: Properties, ...paths: (Path | Path[])[]): Value[] {
  return flattenInto([], paths, 1).map((path) => get(object, path));
});

export const invoke = withLength(0, function invoke(object: Properties, path: Path, ...args: Value[]): Value {
  return invokePath(object, path, args);
});

export function result(object: Properties, path: Path, defaultValue: Value): Value {
  const segments = toSegments(path, object);
  const resolve = (value: Value, holder: Value): Value => (isFunction(value) ? value.call(holder) : value);
  if (segments.length === 0) return resolve(defaultValue, undefined);
  for (const segment of segments) {
    const value = object?.[toKey(segment)];
    if (value === undefined) return resolve(defaultValue, object);
    object = resolve(value, object);
  }
  return object;
}

export function set(object: Properties, path: Path, value: Value): Value {
  return setPath(object, path, value);
}

export function setWith(object: Properties, path: Path, value: Value, customizer: Customizer): Value {
  return setPath(object, path, value, optionalFunction(customizer));
}

export function update(object: Properties, path: Path, updater: Fn): Value {
  return updateWith(object, path, updater, undefined);
}

export function updateWith(object: Properties, path: Path, updater: Fn, customizer: Customizer): Value {
  if (object === null || object === undefined) return object;
  return setWith(object, path, (optionalFunction(updater) ?? identity)(getPath(object, path)), customizer);
}

export function unset(object: Properties, path: Path): boolean {
  return object === null || object === undefined || unsetPath(object, path);
}

export function toPath(value: Value): Value[] {
  if (Array.isArray(value)) return copyArray(value).map(toKey);
  return isSymbol(value) ? [value] : [...parsePath(toString(value))];
}

function pickPaths(object: Value, paths: Value[], keeps: Fn): Value {
  const picked = {};
  for (const path of paths) {
    const value = getPath(object, path);
    if (keeps(value, path)) setPath(picked, toSegments(path, object), value);
  }
  return picked;
}

export const pick = withLength(0, function pick(object: Properties, ...paths: (Path | Path[])[]): Value {
  if (object === null || object === undefined) return {};
  return pickPaths(object, flattenInto([], paths, 1), (_value, path) => hasIn(object, path));
});

export function pickBy(object: Properties, predicate: Iteratee): Value {
  if (object === null || object === undefined) return {};
  const paths = allKeysIn(object).map((key) => [key]);
  const test = toIteratee(predicate);
  return pickPaths(object, paths, (value, [key]) => test(value, key));
}

export function omitBy(object: Properties, predicate: Iteratee): Value {
  const test = toIteratee(predicate);
  return pickBy(object, (value: Value, key: Value) => !test(value, key));
}

export const omit = withLength(0, function omit(object: Properties, ...paths: (Path | Path[])[]): Value {
  let kept: Value = {};
  if (object === null || object === undefined) return kept;
  const unwanted = flattenInto([], paths, 1).map((path) => toSegments(path, object));
  for (const key of allKeysIn(object)) put(kept, key, object[key]);
  // Before a deep path is removed, the plain objects along it are copied, so that the source is not changed.
  if (unwanted.some((segments) => segments.length > 1)) {
    kept = cloneValue(kept, {
      deep: true,
      flat: true,
      customizer: (value) => (isPlainObject(value) ? undefined : value),
    });
  }
  for (const segments of unwanted.reverse()) unsetPath(kept, segments);
  return kept;
});
