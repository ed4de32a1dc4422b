import { isArguments, isLength, isObject } from 'es-toolkit/compat';
import { stringify, toString } from './coercion';
import { isSymbol } from './kinds';
import { hasOwn, isIndex, writeIfChanged } from './values';
import type { Fn, Key, Value } from './types';

const QUOTED = String.raw`(?<quote>["'])(?<text>(?:(?!\k<quote>)[^\\]|\\.)*?)\k<quote>`;
const DEEP = new RegExp(String.raw`\.|\[(?:[^[\]]*|${QUOTED})\]`);
/**
 * Matches one segment of a path: a bare name, a number or a quoted name in brackets, or the empty name between two
 * separators.
 */
const SEGMENT = new RegExp(
  String.raw`[^.[\]]+|\[(?:(?<number>-?\d+(?:\.\d+)?)|${QUOTED})\]|(?=(?:\.|\[\])(?:\.|\[\]|$))`,
  'g',
);
const PARSED_LIMIT = 500;

const parsed = new Map<string, readonly string[]>();

export function parsePath(path: string): readonly string[] {
  let segments = parsed.get(path);
  if (!segments) {
    const names = Array.from(path.matchAll(SEGMENT), ({ 0: whole, groups }) =>
      groups!.quote ? groups!.text.replace(/\\(\\?)/g, '$1') : (groups!.number ?? whole),
    );
    if (parsed.size === PARSED_LIMIT) parsed.clear();
    parsed.set(path, (segments = path.startsWith('.') ? ['', ...names] : names));
  }
  return segments;
}

/** Whether a path is a single key, because it looks like one or because `object` has a property of that name. */
export function isKey(path: Value, object?: Value): boolean {
  if (typeof path !== 'string') {
    if (Array.isArray(path)) return false;
    if (path === null || path === undefined || typeof path === 'number' || isSymbol(path)) return true;
  }
  return !DEEP.test(path) || (object !== null && object !== undefined && path in Object(object));
}

export function toKey(value: Value): Key {
  if (typeof value === 'string' || isSymbol(value)) return value;
  return Array.isArray(value) ? '' + value : stringify(value);
}

export function toSegments(path: Value, object?: Value): readonly Value[] {
  if (Array.isArray(path)) return path;
  return isKey(path, object) ? [path] : parsePath(toString(path));
}

/** Reads the value that the first `count` segments lead to. */
export function follow(object: Value, segments: readonly Value[], count = segments.length): Value {
  for (let i = 0; i < count; i++) {
    if (object === null || object === undefined) return undefined;
    object = object[toKey(segments[i])];
  }
  return count > 0 ? object : undefined;
}

export function getPath(object: Value, path: Value): Value {
  return follow(object, toSegments(path, object));
}

/** Whether a path exists. As in lodash, a hole in an array counts as present. */
function hasPath(object: Value, path: Value, owns: (object: Value, key: Key) => boolean): boolean {
  const segments = object === null || object === undefined ? [] : toSegments(path, object);
  for (const [i, segment] of segments.entries()) {
    const key = toKey(segment);
    if (object === null || object === undefined) return false;
    if (!owns(object, key)) {
      const isList = Array.isArray(object) || isArguments(object);
      return i === segments.length - 1 && isList && isLength(object.length) && isIndex(key, object.length);
    }
    object = object[key];
  }
  return segments.length > 0;
}

export function has(object: Value, path: Value): boolean {
  return hasPath(object, path, hasOwn);
}

export function hasIn(object: Value, path: Value): boolean {
  return hasPath(object, path, (holder, key) => key in Object(holder));
}

/** The object that holds a path's last segment. */
export function holderOf(object: Value, segments: readonly Value[]): Value {
  return segments.length < 2 ? object : follow(object, segments, segments.length - 1);
}

export function invokePath(object: Value, path: Value, args: Value[]): Value {
  const segments = toSegments(path, object);
  const holder = holderOf(object, segments);
  return holder?.[toKey(segments.at(-1))]?.(...args);
}

/** Sets the value at a path. It stops at any segment that could lead to a prototype. */
export function setPath(object: Value, path: Value, value: Value, customizer?: Fn): Value {
  if (!isObject(object)) return object;
  const segments = toSegments(path, object);
  let holder: Value = object;
  for (let i = 0; i < segments.length && holder !== null && holder !== undefined; i++) {
    const key = toKey(segments[i]);
    if (key === '__proto__' || key === 'constructor' || key === 'prototype') break;
    let next = value;
    if (i < segments.length - 1) {
      const old = holder[key];
      next = customizer?.(old, key, holder);
      if (next === undefined) next = isObject(old) ? old : isIndex(segments[i + 1]) ? [] : {};
    }
    writeIfChanged(holder, key, next);
    holder = holder[key];
  }
  return object;
}

/** Deletes the property at a path, unless the path could lead to a prototype. */
export function unsetPath(object: Value, path: Value): boolean {
  const segments = toSegments(path, object);
  for (const [i, segment] of segments.entries()) {
    const key = toKey(segment);
    if (key === '__proto__' && !hasOwn(object, key)) return false;
    if ((key === 'constructor' || key === 'prototype') && i < segments.length - 1) return false;
  }
  const holder = segments.length > 0 ? holderOf(object, segments) : undefined;
  return holder === null || holder === undefined || Reflect.deleteProperty(Object(holder), toKey(segments.at(-1)));
}
