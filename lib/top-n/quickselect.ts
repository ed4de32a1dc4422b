const scratch = new Float64Array(512);

/**
 * The number that would stand at `rank` if the first `count` of `scores` were sorted. Linear on average; after too many
 * bad pivots it sorts instead, so it is never quadratic.
 */
export function quickselect(scores: readonly number[], count: number, rank: number): number {
  const work = count > scratch.length ? new Float64Array(count) : scratch;
  // Newest first: input that keeps a selection busy is improving, and then the first pivot is already right.
  for (let i = 0; i < count; i++) work[i] = scores[count - 1 - i];
  let low = 0;
  let high = count - 1;
  for (let budget = 8 * count; low < high; budget -= high - low) {
    if (budget < 0) return work.subarray(0, count).sort()[rank];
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
  return work[rank];
}
