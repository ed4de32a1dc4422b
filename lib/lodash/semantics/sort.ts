import { allPositions, newScores, sortPositions, sortScores } from '../../top-n/stable-sort';
import { isNumeric, release, type Column } from './columns';
import { compareAscending } from './values';
import type { Value } from './types';

/**
 * The values to sort and their keys, in one column for each iteratee. A sign of -1 sorts a column in descending order.
 */
export interface Sort {
  readonly values: Value[];
  readonly columns: Column[];
  readonly signs: number[];
}

/** Compares two positions by their keys. */
export function comparatorOf({ columns, signs }: Sort): (a: number, b: number) => number {
  return (a, b) => {
    for (let i = 0; i < columns.length; i++) {
      const outcome = compareAscending(columns[i][a], columns[i][b]);
      if (outcome !== 0) return outcome * signs[i];
    }
    return 0;
  };
}

/** Sorts all the values, and returns their positions in order. */
export function rankAll(sort: Sort): ArrayLike<number> {
  const { columns, signs } = sort;
  if (columns.every(isNumeric)) return sortByColumns(columns, signs);
  const compare = comparatorOf(sort);
  return sortPositions(columns[0].length, (a, b) => compare(a, b) || a - b);
}

export function sortAll(sort: Sort): Value[] {
  const positions = rankAll(sort);
  const result = new Array(positions.length);
  for (let i = 0; i < result.length; i++) result[i] = sort.values[positions[i]];
  sort.columns.forEach(release);
  return result;
}

/** Sorts by several numeric columns, as one stable sort for each column, from the last to the first. */
function sortByColumns(columns: Column[], signs: number[]): ArrayLike<number> {
  const { length } = columns[0];
  const keys = newScores(length);
  let order = allPositions(length);
  for (let column = columns.length - 1; column >= 0; column--) {
    for (let i = 0; i < length; i++) keys[i] = columns[column][order[i]];
    const moves = sortScores(keys, length, signs[column]);
    for (let i = 0; i < length; i++) moves[i] = order[moves[i]];
    order = moves;
  }
  return order;
}
