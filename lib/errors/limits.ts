/** Sinks call one another, so a pipeline's length is bounded by the stack. This leaves it room to spare. */
export const MAX_STAGES = 1000;

/** How deep arrays may nest in keys, `flatten` and `join`. */
export const MAX_DEPTH = 1000;

/** Stops a walk into nested values that has gone too deep, as a walk round a cycle must. */
export function checkDepth(method: string, depth: number): void {
  if (depth >= MAX_DEPTH) {
    throw new RangeError(`${method}: a value is cyclic, or is nested deeper than the limit of ${MAX_DEPTH} levels.`);
  }
}

export function refuseEndless(method: string): never {
  throw new RangeError(`${method}: needs all of an endless sequence. Bound it first, with take(n) or takeWhile.`);
}
