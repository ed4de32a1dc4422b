import type { KeyOrder } from './quickselect';

/** Below this, setting up typed arrays costs more than it saves. */
const MERGE_FROM = 100;

/** The positions of the first `count` keys, in the keys' order. Equals keep theirs. */
export function sortedPositions(
  keys: ArrayLike<unknown>,
  count: number,
  order: KeyOrder,
  sign = order.sign,
): ArrayLike<number> {
  if (count >= MERGE_FROM && order.numeric) {
    const numbers = new Float64Array(count);
    let i = 0;
    for (; i < count && typeof keys[i] === 'number'; i++) numbers[i] = sign * (keys[i] as number);
    if (i === count) return mergeSort(numbers);
  }
  const positions: number[] = [];
  for (let i = 0; i < count; i++) positions.push(i);
  return positions.sort((a, b) => order.compare(keys[a], keys[b], sign));
}

/** Moves keys and positions together, so that it reads memory in order and calls no comparator. */
function mergeSort(keys: Float64Array): Uint32Array {
  const count = keys.length;
  let positions = new Uint32Array(count);
  for (let i = 0; i < count; i++) positions[i] = i;
  let nextKeys: Float64Array = new Float64Array(count);
  let nextPositions = new Uint32Array(count);
  for (let width = 1; width < count; width *= 2) {
    for (let out = 0; out < count; ) {
      const middle = Math.min(out + width, count);
      const end = Math.min(middle + width, count);
      for (let left = out, right = middle; out < end; out++) {
        const from = right >= end || (left < middle && keys[left] <= keys[right]) ? left++ : right++;
        nextKeys[out] = keys[from];
        nextPositions[out] = positions[from];
      }
    }
    [keys, nextKeys, positions, nextPositions] = [nextKeys, keys, nextPositions, positions];
  }
  return positions;
}
