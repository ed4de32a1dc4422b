/** Below this, setting up typed arrays costs more than it saves. */
const MERGE_FROM = 48;

/** The positions 0 to `count` - 1, sorted by `compare`. Equals keep their order. */
export function sortPositions(count: number, compare: (a: number, b: number) => number): number[] {
  const positions: number[] = [];
  for (let i = 0; i < count; i++) positions.push(i);
  return positions.sort(compare);
}

/**
 * The positions of the first `count` scores, lowest first, or highest first if `sign` is -1. Equals keep their order.
 * A merge sort that moves scores and positions together, so that it reads memory in order and calls no comparator.
 */
export function sortScores(scores: ArrayLike<number>, count: number, sign: number): number[] | Uint32Array {
  if (count < MERGE_FROM) return insertionSort(scores, count, sign);
  let keys = new Float64Array(count);
  let nextKeys = new Float64Array(count);
  let positions = new Uint32Array(count);
  let nextPositions = new Uint32Array(count);
  for (let i = 0; i < count; i++) keys[(positions[i] = i)] = sign * scores[i];
  for (let width = 1; width < count; width *= 2) {
    mergeRuns(keys, positions, nextKeys, nextPositions, width);
    [keys, nextKeys, positions, nextPositions] = [nextKeys, keys, nextPositions, positions];
  }
  return positions;
}

function insertionSort(scores: ArrayLike<number>, count: number, sign: number): number[] {
  const positions = new Array<number>(count);
  for (let i = 0; i < count; i++) {
    const score = sign * scores[i];
    let at = i;
    for (; at > 0 && sign * scores[positions[at - 1]] > score; at--) positions[at] = positions[at - 1];
    positions[at] = i;
  }
  return positions;
}

function mergeRuns(
  keys: Float64Array,
  positions: Uint32Array,
  toKeys: Float64Array,
  to: Uint32Array,
  width: number,
): void {
  for (let out = 0; out < keys.length;) {
    const middle = Math.min(out + width, keys.length);
    const end = Math.min(middle + width, keys.length);
    for (let left = out, right = middle; out < end; out++) {
      // Arithmetic in place of a branch, which random keys would mispredict half the time.
      const takesLeft = right >= end ? 1 : left < middle ? +(keys[left] <= keys[right]) : 0;
      const from = right + ((left - right) & -takesLeft);
      left += takesLeft;
      right += 1 - takesLeft;
      toKeys[out] = keys[from];
      to[out] = positions[from];
    }
  }
}
