import { dataError } from './data-error';

/** Sinks call one another, so the call stack limits the length of a pipeline. This value is well below that limit. */
export const MAX_STAGES = 1000;

/** How deep arrays may nest in keys, `flatten` and `join`. */
export const MAX_DEPTH = 1000;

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
