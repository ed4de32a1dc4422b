import type { Column } from '../keys/shape';
import type { KeyOrder } from './keeper';
import { allPositions, newScores, sortSpan } from './stable-sort';

/** With fewer keys than this, a comparison sort is faster. */
const COLUMNS_FROM = 12;
/** Three characters make one score, which a number holds exactly. 0 stands for the end of the string. */
const CHARACTERS = 3;
const BASE = 2 ** 16 + 1;
/** Strings that share a prefix of this length are compared directly. */
const LONGEST_PREFIX = 60;

/**
 * Sorts keys stably, and returns their positions in order.
 *
 * Keys that can be split into columns are sorted as numeric scores, without comparisons. They are sorted by the first
 * column, or by the first characters of its strings. Each run of ties is then sorted by what comes next.
 */
export function sortKeys(keys: unknown[], order: KeyOrder, sign: number): number[] {
  const positions = allPositions(keys.length);
  const columns = keys.length < COLUMNS_FROM ? undefined : order.columnsOf?.(keys, sign);
  if (columns) sortByColumns(positions, columns, (from, to) => sortByComparing(keys, order, sign, positions, from, to));
  else sortByComparing(keys, order, sign, positions, 0, keys.length);
  return positions;
}

function sortByComparing(
  keys: unknown[],
  order: KeyOrder,
  sign: number,
  positions: number[],
  from: number,
  to: number,
): void {
  if (to - from >= COLUMNS_FROM) {
    // A merge sort. The runtime's own would have to call back into JavaScript for each comparison.
    const middle = (from + to) >> 1;
    sortByComparing(keys, order, sign, positions, from, middle);
    sortByComparing(keys, order, sign, positions, middle, to);
    if (order.compare(keys[positions[middle]], keys[positions[middle - 1]], sign) >= 0) return;
    const left = positions.slice(from, middle);
    for (let i = 0, right = middle, at = from; i < left.length; at++) {
      const takesRight = right < to && order.compare(keys[positions[right]], keys[left[i]], sign) < 0;
      positions[at] = takesRight ? positions[right++] : left[i++];
    }
    return;
  }
  for (let i = from + 1; i < to; i++) {
    const position = positions[i];
    let low = from;
    let high = i;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (order.compare(keys[position], keys[positions[middle]], sign) < 0) high = middle;
      else low = middle + 1;
    }
    for (let at = i; at > low; at--) positions[at] = positions[at - 1];
    positions[low] = position;
  }
}

function scoreOf(text: string, offset: number): number {
  let score = 0;
  for (let i = offset; i < offset + CHARACTERS; i++)
    score = score * BASE + (i < text.length ? text.charCodeAt(i) + 1 : 0);
  return score;
}

function allEqual(values: readonly unknown[], positions: number[], from: number, to: number): boolean {
  for (let i = from + 1; i < to; i++) if (values[positions[i]] !== values[positions[from]]) return false;
  return true;
}

function sortByColumns(positions: number[], columns: Column[], sortWhole: (from: number, to: number) => void): void {
  const scores = newScores(positions.length);

  function sortTies(from: number, to: number, column: number, offset: number): void {
    if (to - from < 4 || offset > LONGEST_PREFIX || column > LONGEST_PREFIX) return sortWhole(from, to);
    const { values, sign } = columns[column];
    const isText = typeof values[0] === 'string';
    for (let i = from; i < to; i++) {
      const value = values[positions[i]];
      scores[positions[i]] = isText ? scoreOf(value as string, offset) : (value as number);
    }
    sortSpan(scores, sign, positions, from, to, 0);
    for (let start = from, end = from + 1; start < to; start = end++) {
      const score = scores[positions[start]];
      while (end < to && scores[positions[end]] === score) end++;
      if (end - start === 1) continue;
      if (isText && !allEqual(values, positions, start, end)) sortTies(start, end, column, offset + CHARACTERS);
      else if (column + 1 < columns.length) sortTies(start, end, column + 1, 0);
    }
  }

  sortTies(0, positions.length, 0, 0);
}
