import { dataError } from './data-error';

/** Sinks call one another, so the call stack limits the length of a pipeline. This value is well below that limit. */
export const MAX_STAGES = 1000;

/** How deep arrays may nest in keys, `flatten` and `join`. */
export const MAX_DEPTH = 1000;

/** How many keys V8 lets a `Map` or a `Set` hold. */
const MAX_KEYS = 2 ** 24;

/** Throws if nested values go too deep, which is also how a cycle is detected. */
export function checkDepth(method: string, depth: number): void {
  if (depth >= MAX_DEPTH) {
    const problem = `a value is cyclic, or is nested deeper than the limit of ${MAX_DEPTH} levels`;
    throw dataError(new RangeError(`${method}: ${problem}.`));
  }
}

export function refuseSecondRun(method: string, cure: string): never {
  throw dataError(new TypeError(`${method}: the source is a one-shot iterator, and has been run already. ${cure}`));
}

export function refuseEndless(method: string): never {
  const cure = 'Bound it first, with take(n) or takeWhile.';
  throw dataError(new RangeError(`${method}: needs all of an endless sequence. ${cure}`));
}

/** Explains the error with which a `Map` or a `Set` has refused one more key. Any other error is thrown as it is. */
export function refuseFull(method: string, { size }: { readonly size: number }, error: unknown): never {
  if (size < MAX_KEYS) throw error;
  const problem = `there are more distinct keys than the limit of ${size}, which is all that this runtime can hold`;
  throw dataError(new RangeError(`${method}: ${problem}. Split the input by a part of its key.`));
}

/** `map.set(key, value)`, on behalf of a method. */
export function setIn<K, V>(method: string, map: Map<K, V>, key: K, value: V): Map<K, V> {
  try {
    return map.set(key, value);
  } catch (error) {
    return refuseFull(method, map, error);
  }
}
