import { newScores } from './stable-sort';

const scratch = newScores(512);

/**
 * Rearranges `work` from `low` to `high` so that `rank` holds what a sort would put there, with nothing greater before
 * it and nothing less after it. Linear on average; after too many bad pivots it sorts instead, so it is never quadratic.
 */
function place(work: number[], low: number, high: number, rank: number): void {
  for (let budget = 8 * (high - low + 1); low < high; budget -= high - low) {
    if (budget < 0) {
      Float64Array.from(work.slice(low, high + 1))
        .sort()
        .forEach((number, i) => (work[low + i] = number));
      return;
    }
    const pivot = work[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (work[i] < pivot) i++;
      while (work[j] > pivot) j--;
      if (i <= j) {
        const swapped = work[i];
        work[i++] = work[j];
        work[j--] = swapped;
      }
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}

/** Places the middle one of some ascending ranks, and then those on each side of it within their side. */
function placeAll(work: number[], low: number, high: number, ranks: number[]): void {
  if (ranks.length === 0) return;
  const middle = ranks.length >> 1;
  place(work, low, high, ranks[middle]);
  placeAll(work, low, ranks[middle] - 1, ranks.slice(0, middle));
  placeAll(work, ranks[middle] + 1, high, ranks.slice(middle + 1));
}

/** The number that would stand at `rank` if the first `count` of `scores` were sorted. */
export function quickselect(scores: readonly number[], count: number, rank: number): number {
  const work = count > scratch.length ? new Array<number>(count) : scratch;
  // Newest first: input that keeps a selection busy is improving, and then the first pivot is already right.
  for (let i = 0; i < count; i++) work[i] = scores[count - 1 - i];
  place(work, 0, count - 1, rank);
  return work[rank];
}

/** The numbers that would stand at each of `ranks` if the first `count` of `work` were sorted. It rearranges them. */
export function selectRanks(work: number[], count: number, ranks: number[]): number[] {
  const ascending = [...new Set(ranks)].sort((a, b) => a - b);
  placeAll(work, 0, count - 1, ascending);
  return ranks.map((rank) => work[rank]);
}
