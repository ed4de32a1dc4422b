import { refuseData } from '../errors/data-error';
import { wrongSize } from '../errors/size-error';

/** Fisher–Yates, in place. */
export function shuffle(values: unknown[], random: () => number): unknown[] {
  for (let i = values.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    const swapped = values[i];
    values[i] = values[j];
    values[j] = swapped;
  }
  return values;
}

export function transpose(rows: unknown[]): unknown[][] {
  const table = rows as unknown[][];
  table.forEach((row, i) => {
    if (!Array.isArray(row)) refuseData('transpose', `element ${i} to be an array`, row);
    if (row.length !== table[0].length) throw wrongSize(row.length, table[0].length, `transpose: element ${i}`);
  });
  return Array.from(table[0] ?? [], (_first, column) => table.map((row) => row[column]));
}

/** Every choice of `n` values, in Ruby's order: permutations if `ordered`, otherwise combinations. */
export function* choices(values: unknown[], n: number, ordered: boolean): Generator<unknown[]> {
  if (n > values.length) return;
  const chosen: number[] = [];
  const used: boolean[] = [];
  /** No position below this one is free. */
  let firstFree = 0;
  for (let candidate = 0; ;) {
    while (used[candidate]) candidate++;
    const complete = chosen.length === n;
    if (complete) yield chosen.map((position) => values[position]);
    if (complete || candidate + (ordered ? 1 : n - chosen.length) > values.length) {
      const last = chosen.pop();
      if (last === undefined) return;
      used[last] = false;
      firstFree = Math.min(firstFree, last);
      candidate = last + 1;
    } else {
      chosen.push(candidate);
      used[candidate] = true;
      while (used[firstFree]) firstFree++;
      if (ordered) candidate = firstFree;
    }
  }
}

/** How many `choices` there are. */
export function countChoices(size: number, n: number, ordered: boolean): number {
  if (n > size) return 0;
  const factors = ordered ? n : Math.min(n, size - n);
  let count = 1;
  for (let i = 0; i < factors && count < Infinity; i++) count = (count * (size - i)) / (ordered ? 1 : i + 1);
  return count;
}
