const arrayIterator = Array.prototype[Symbol.iterator];

/** Whether indexing a value is the same as iterating it. Another realm's arrays have another copy of the iterator. */
export function isPlainArray(value: unknown): value is unknown[] {
  return Array.isArray(value) && (value[Symbol.iterator] === arrayIterator || isForeignArray(value));
}

function isForeignArray(array: unknown[]): boolean {
  return array[Symbol.iterator] === array.values && !Object.hasOwn(array, Symbol.iterator);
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

/** An object that is not an array: what a row of data is. */
export function isRecord(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The name that a function or an iterator gives its own kind, such as `AsyncFunction` or `Set Iterator`. */
export function ownTag(value: object): string | undefined {
  return (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
}
