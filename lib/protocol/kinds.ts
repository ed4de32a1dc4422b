import { tagOf } from '../errors/describe';

const arrayIterator = Array.prototype[Symbol.iterator];

/** Whether indexing a value is the same as iterating it. Another realm's arrays have another copy of the iterator. */
export function isPlainArray(value: unknown): value is unknown[] {
  return Array.isArray(value) && (value[Symbol.iterator] === arrayIterator || isForeignArray(value));
}

function isForeignArray(array: unknown[]): boolean {
  return array[Symbol.iterator] === array.values && !Object.hasOwn(array, Symbol.iterator);
}

/** A typed array of any kind. They all have the members that are used here. */
export function isTypedArray(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && 'length' in value;
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Iterable<unknown> | undefined)?.[Symbol.iterator] === 'function';
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof (value as AsyncIterable<unknown> | undefined)?.[Symbol.asyncIterator] === 'function';
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return (
    (typeof value === 'object' || typeof value === 'function') &&
    typeof (value as PromiseLike<unknown> | null)?.then === 'function'
  );
}

/** An object literal, of any realm, or an object with no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The names that a spread would copy: an object's own enumerable ones, symbols last. */
export function enumerableNames(object: object): PropertyKey[] {
  const names: PropertyKey[] = Object.keys(object);
  for (const symbol of Object.getOwnPropertySymbols(object)) {
    if (Object.prototype.propertyIsEnumerable.call(object, symbol)) names.push(symbol);
  }
  return names;
}

export function isDate(value: unknown): value is Date {
  return typeof (value as Date | undefined)?.getTime === 'function' && tagOf(value) === 'Date';
}

/** The name that a function or an iterator gives its own kind, such as `AsyncFunction` or `Set Iterator`. */
export function ownTag(value: object): string | undefined {
  return (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
}

export function isAsyncFunction(fn: object): boolean {
  return ownTag(fn) === 'AsyncFunction';
}

/** A plain array of a part of any array, with `undefined` for its holes. */
export function denseSlice(array: readonly unknown[], start: number, end: number): unknown[] {
  const slice = Object.getPrototypeOf(array) === Array.prototype ? array.slice(start, end) : undefined;
  if (slice && !slice.includes(undefined)) return slice;
  return Array.from({ length: Math.min(end, array.length) - start }, (_unused, i) => array[start + i]);
}
