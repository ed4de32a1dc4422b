/** An opened source. A plain array stands for itself, so that loops can index it. */
export type Items = readonly unknown[] | Iterator<unknown> | AsyncIterator<unknown>;

/** What is known of a sequence's length without running it. A filtered endless sequence is endless, of unknown size. */
export interface Extent {
  readonly size: number | undefined;
  readonly endless: boolean;
}

/** Where elements come from. Every run opens its sources anew. */
export interface Source {
  /** What `explain()` calls it. */
  label(): string;
  open(): Items;
  extent(): Extent;
  /** It cannot be relied on to give its elements a second time. */
  readonly once?: boolean;
  /** How many stages lie behind it, if it is itself a pipeline. */
  readonly depth?: number;
  /** Frees what it holds even if it was never opened, such as a stream's file. */
  release?(): void;
}

/** Marks the absence of an element, where `undefined` could be one. */
export const NOTHING: unique symbol = Symbol();

export function sized(size: number | undefined): Extent {
  return { size, endless: size === Infinity };
}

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
