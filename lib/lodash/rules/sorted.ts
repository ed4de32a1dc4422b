import { isDate } from '../../protocol/kinds';
import { Selection, type Quota } from '../../top-n/selection';
import { allPositions, newScores, sortPositions, sortScores } from '../../top-n/stable-sort';
import { isNumeric, release, type Column } from './columns';
import { compareAscending } from './values';
import type { Value } from './types';

/** Fewer values than this are sorted sooner than a selection is set up. */
const SELECT_FROM = 40;

/**
 * A sort that has its keys but has not yet been done. In a chain, `take`, `drop`, `slice` and `reverse` only narrow its
 * window; in the end, the top-n module selects no more than the window needs.
 */
export class Sorted {
  private start = 0;
  private reversed = false;
  length: number;

  constructor(
    private readonly values: Value[],
    private readonly columns: Column[],
    private readonly signs: number[],
  ) {
    this.length = columns[0].length;
  }

  /** Keeps `length` elements from `offset` on. */
  narrow(offset: number, length: number): this {
    this.start += this.reversed ? this.length - offset - length : offset;
    this.length = length;
    return this;
  }

  reverse(): this {
    this.reversed = !this.reversed;
    return this;
  }

  /** Does the sort. It can be called once. */
  toArray(): Value[] {
    const { start, length, values } = this;
    const total = this.columns[0].length;
    const fromEnd = total - start < start + length;
    const positions = length > 0 ? this.rank(fromEnd ? total - start : start + length, fromEnd) : [];
    const offset = fromEnd ? start - (total - positions.length) : start;
    const result = new Array(length);
    for (let i = 0; i < length; i++) result[this.reversed ? length - 1 - i : i] = values[positions[offset + i]];
    this.columns.forEach(release);
    return result;
  }

  /** The positions of at least the first or last `n` values, in order. */
  private rank(n: number, fromEnd: boolean): ArrayLike<number> {
    const { columns, signs } = this;
    const [keys] = columns;
    const total = keys.length;
    const compare = (a: number, b: number): number => {
      for (let i = 0; i < columns.length; i++) {
        const outcome = compareAscending(columns[i][a], columns[i][b]);
        if (outcome !== 0) return outcome * signs[i];
      }
      return 0;
    };
    const leadsWithNumbers = isNumeric(keys);
    const numeric = leadsWithNumbers && columns.length === 1;
    const needsAll = 2 * n > total || total < SELECT_FROM;
    if (needsAll && leadsWithNumbers && columns.every(isNumeric)) return sortByColumns(columns, signs);
    // Where lodash's order contradicts itself, only the same sort with the same answers gives its result.
    if (needsAll || !columns.every((column) => isNumeric(column) || areOrdered(column))) {
      return sortPositions(total, (a, b) => compare(a, b) || a - b);
    }

    const quota: Quota = { n, fromEnd, ties: 'first', order: 'rank' };
    let candidates: number[] | undefined;
    if (leadsWithNumbers) {
      // Whatever the later keys say, the top n are among those whose first key is as good as the n-th.
      const [sign] = signs;
      const byFirstKey = new Selection(numeric ? quota : { ...quota, ties: 'all', order: 'source' }, {
        sign,
        scoreSign: sign,
        compare,
      });
      offerNumbers(byFirstKey, keys, fromEnd ? -sign : sign);
      candidates = byFirstKey.result() as number[];
      if (numeric) return candidates;
    }
    const selection = new Selection(quota, { sign: 1, scoreSign: 0, compare });
    for (const position of candidates ?? keys.keys()) if (selection.admits(position)) selection.add(position, position);
    return selection.result() as number[];
  }
}

function offerNumbers(selection: Selection, keys: Column, sign: number): void {
  const { length } = keys;
  for (let i = 0; i < length; i++) {
    const bar = selection.bar * sign;
    while (i < length && keys[i] * sign > bar) i++;
    if (i < length && selection.admits(keys[i])) selection.add(keys[i], i);
  }
}

/** Stable sorts by one numeric column after another, last first. */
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

/** Whether lodash's order is a total one on these keys: all are of one ordered kind, or `null` or `undefined`. */
function areOrdered(keys: Column): boolean {
  let strings: boolean | undefined;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (key === null || key === undefined) continue;
    const isString = typeof key === 'string';
    const isNumberLike = typeof key === 'number' || typeof key === 'boolean' || (!isString && isDate(key));
    strings ??= isString;
    if (strings !== isString || !(isString || (isNumberLike && !Number.isNaN(+key)))) return false;
  }
  return true;
}

export function settle(value: Value): Value {
  return value instanceof Sorted ? value.toArray() : value;
}
