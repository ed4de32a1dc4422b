import { isDate } from '../../protocol/kinds';
import type { KeyOrder } from '../../top-n/keeper';
import { Selection, type Quota } from '../../top-n/selection';
import { sortPositions } from '../../top-n/stable-sort';
import { isNumeric, release, type Column } from './columns';
import { PendingSort } from './pending-sort';
import { comparatorOf, rankAll, type Sort } from './sort';
import type { Value } from './types';

/** With fewer values than this, a full sort is faster than setting up a selection. */
const SELECT_FROM = 40;

/**
 * A sort whose keys are computed, but which has not run yet. In a chain, `take`, `drop`, `slice` and `reverse` only
 * narrow its window. When the result is needed, the top-n module selects just enough values to fill that window.
 */
export class Sorted extends PendingSort {
  private start = 0;
  private reversed = false;
  length: number;

  constructor(private readonly sort: Sort) {
    super();
    this.length = sort.columns[0].length;
  }

  narrow(offset: number, length: number): this {
    this.start += this.reversed ? this.length - offset - length : offset;
    this.length = length;
    return this;
  }

  reverse(): this {
    this.reversed = !this.reversed;
    return this;
  }

  toArray(): Value[] {
    const { start, length } = this;
    const { values, columns } = this.sort;
    const total = columns[0].length;
    const fromEnd = total - start < start + length;
    const positions = length > 0 ? this.rank(fromEnd ? total - start : start + length, fromEnd) : [];
    const offset = fromEnd ? start - (total - positions.length) : start;
    const result = new Array(length);
    for (let i = 0; i < length; i++) result[this.reversed ? length - 1 - i : i] = values[positions[offset + i]];
    columns.forEach(release);
    return result;
  }

  /** The positions of at least the first or last `n` values, in order. */
  private rank(n: number, fromEnd: boolean): ArrayLike<number> {
    const { columns, signs } = this.sort;
    const [keys] = columns;
    const total = keys.length;
    if (2 * n > total || total < SELECT_FROM) return rankAll(this.sort);
    // If lodash's order is inconsistent on these keys, only a full sort with the same comparisons gives the same
    // result.
    if (!columns.every((column) => isNumeric(column) || areOrdered(column))) return rankAll(this.sort);

    const compare = comparatorOf(this.sort);
    const leadsWithNumbers = isNumeric(keys);
    const numeric = leadsWithNumbers && columns.length === 1;
    const quota: Quota = { n, fromEnd, ties: 'first', order: 'rank' };
    let candidates: number[] | undefined;
    if (leadsWithNumbers) {
      // Later keys only break ties, so the top n are among the values whose first key is at least as good as the n-th.
      const [sign] = signs;
      const byFirstKey = new Selection(
        numeric ? quota : { ...quota, ties: 'all', order: 'source' },
        {
          sign,
          scoreSign: sign,
          compare,
        },
        sortKeys,
      );
      offerNumbers(byFirstKey, keys, fromEnd ? -sign : sign);
      candidates = byFirstKey.result() as number[];
      if (numeric) return candidates;
    }
    const selection = new Selection(quota, { sign: 1, scoreSign: 0, compare }, sortKeys);
    for (const position of candidates ?? keys.keys()) if (selection.admits(position)) selection.add(position, position);
    return selection.result() as number[];
  }
}

function sortKeys(keys: unknown[], order: KeyOrder): number[] {
  return sortPositions(keys.length, (a, b) => order.compare(keys[a], keys[b]));
}

function offerNumbers(selection: Selection, keys: Column, sign: number): void {
  const { length } = keys;
  for (let i = 0; i < length; i++) {
    const threshold = selection.threshold * sign;
    while (i < length && keys[i] * sign > threshold) i++;
    if (i < length && selection.admits(keys[i])) selection.add(keys[i], i);
  }
}

/**
 * Whether lodash's order is consistent on these keys. It is if all are of one ordered kind, apart from `null` and
 * `undefined`.
 */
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
