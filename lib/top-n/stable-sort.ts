/** Up to this many, sorting by insertion is fastest. */
const INSERT_UP_TO = 24;
/** Scores that still crowd into one bucket after this many rounds are too uneven for buckets. */
const MAX_ROUNDS = 5;

export function allPositions(count: number): number[] {
  const positions = new Array<number>(count);
  for (let i = 0; i < count; i++) positions[i] = i;
  return positions;
}

/**
 * Room for scores, as unboxed numbers. The sorts below must get no other kind of array: once V8 has seen one there, it
 * boxes the scores of every later sort.
 */
export function newScores(count: number): number[] {
  return new Array<number>(count).fill(0.5);
}

/** The positions 0 to `count` - 1, sorted by `compare`. Equals keep their order. */
export function sortPositions(count: number, compare: (a: number, b: number) => number): number[] {
  return allPositions(count).sort(compare);
}

/**
 * The positions of the first `count` scores, lowest first, or highest first if `sign` is -1. Equals keep their order.
 *
 * A radix sort from the most significant end, whose one digit has as many values as there are scores: it deals the
 * positions into buckets that divide the span of the scores evenly, and then sorts each bucket in the same way.
 */
export function sortScores(scores: number[], count: number, sign: number): number[] {
  const positions = allPositions(count);
  sortSpan(scores, sign, positions, 0, count, 0);
  return positions;
}

/** Sorts the positions at `from` up to `to` by their scores. */
export function sortSpan(
  scores: number[],
  sign: number,
  positions: number[],
  from: number,
  to: number,
  round: number,
): void {
  const count = to - from;
  if (count <= INSERT_UP_TO) return insertionSort(scores, sign, positions, from, to);
  const span = positions.slice(from, to);
  let lowest = Infinity;
  let highest = -Infinity;
  for (let i = 0; i < count; i++) {
    const score = sign * scores[span[i]];
    if (score < lowest) lowest = score;
    if (score > highest) highest = score;
  }
  if (lowest === highest) return;
  const scale = (count - 1) / (highest - lowest);
  if (round === MAX_ROUNDS || scale === 0 || scale === Infinity) {
    // Equal infinities give NaN, which `sort` takes for a tie.
    span.sort((a, b) => sign * (scores[a] - scores[b]));
    for (let i = 0; i < count; i++) positions[from + i] = span[i];
    return;
  }

  // Each bucket's size, then its start, and in the end its end.
  const edges = new Array<number>(count + 1).fill(0);
  edges[0] = from;
  for (let i = 0; i < count; i++) edges[1 + (((sign * scores[span[i]] - lowest) * scale) | 0)]++;
  for (let i = 0; i < count; i++) edges[i + 1] += edges[i];
  for (let i = 0; i < count; i++) positions[edges[((sign * scores[span[i]] - lowest) * scale) | 0]++] = span[i];
  for (let i = 0, start = from; i < count; i++) {
    if (edges[i] - start > INSERT_UP_TO) sortSpan(scores, sign, positions, start, edges[i], round + 1);
    start = edges[i];
  }
  // One pass sorts all the small buckets, since no position has to leave its own.
  insertionSort(scores, sign, positions, from, to);
}

function insertionSort(scores: number[], sign: number, positions: number[], from: number, to: number): void {
  for (let i = from + 1; i < to; i++) {
    const position = positions[i];
    const score = sign * scores[position];
    let at = i;
    for (; at > from && sign * scores[positions[at - 1]] > score; at--) positions[at] = positions[at - 1];
    positions[at] = position;
  }
}
