import { allocate } from '../protocol/reducer';
import { isId } from './id-set';
import { JoinKeys } from './join-keys';
import type { KeyParts } from './key-parts';

/**
 * The rows of one side of a join, by key. Rows are added, then the table is completed, and then keys are looked up. The
 * rows of a key lie side by side in one array, so no key has an array of its own.
 */
export class JoinTable extends JoinKeys {
  /** The rows in the order in which they came, and once the table is complete, in the order of their keys. */
  rows: unknown[] = [];
  /** Where the rows of each key start in `rows`. It is absent if every key has one row, which is then at its position. */
  starts: Int32Array | undefined = undefined;
  private count = 0;
  /**
   * The position of each row's key. While every key is a 32-bit integer, these are the keys themselves: numbering them
   * waits until it is known whether they lie close together, since such ids need no hashing.
   */
  private positions = new Int32Array(16);
  private holdsIds = true;

  reserve(size: number): void {
    this.rows = allocate(size);
    this.positions = new Int32Array(size);
  }

  add(key: unknown, row: unknown): void {
    if (this.holdsIds && isId(key)) this.append(key, row);
    else {
      // One row with no key should not cost the others their set of ids.
      if (key !== undefined && key !== null) this.hashIds();
      this.addAt(this.place(key), row);
    }
  }

  addByParts(parts: KeyParts, row: unknown): void {
    this.holdsIds = false;
    this.addAt(this.placeParts(parts), row);
  }

  /** Call this when every row has been added. */
  complete(): void {
    const { positions, count } = this;
    const ids = this.holdsIds ? this.useIds(positions, count) : undefined;
    if (ids) for (let i = 0; i < count; i++) positions[i] = ids.positionOf(positions[i]);
    else this.hashIds();
    this.rows.length = count;
    this.sortRows((ids ?? this.index).size);
    this.positions = new Int32Array(0);
  }

  /** Where the rows of the key at `position` start. Those of the next position start where they end. */
  startOf(position: number): number {
    return this.starts === undefined ? position : this.starts[position];
  }

  protected addAt(position: number, row: unknown): void {
    if (position >= 0) this.append(position, row);
  }

  /** Numbers the ids so far by the index, if they have not been numbered. */
  protected hashIds(): void {
    const { positions, count } = this;
    if (this.holdsIds) for (let i = 0; i < count; i++) positions[i] = this.place(positions[i]);
    this.holdsIds = false;
  }

  private append(position: number, row: unknown): void {
    if (this.count === this.positions.length) {
      const longer = new Int32Array(4 * this.count);
      longer.set(this.positions);
      this.positions = longer;
    }
    this.positions[this.count] = position;
    this.rows[this.count++] = row;
  }

  /** A counting sort by position, which keeps the order among the rows of a key. */
  private sortRows(keyCount: number): void {
    const { rows, positions, count } = this;
    let inOrder = 1;
    while (inOrder < count && positions[inOrder] >= positions[inOrder - 1]) inOrder++;
    if (inOrder >= count && keyCount === count) return;
    const starts = new Int32Array(keyCount + 2);
    for (let i = 0; i < count; i++) starts[positions[i] + 2]++;
    // Each key's start is put one place too far, and moves on to the next key's start as its rows are placed.
    for (let i = 2; i < starts.length; i++) starts[i] += starts[i - 1];
    if (keyCount < count) this.starts = inOrder < count ? starts : starts.subarray(1);
    if (inOrder >= count) return;
    const sorted = rows.slice();
    for (let i = 0; i < count; i++) sorted[starts[positions[i] + 1]++] = rows[i];
    this.rows = sorted;
  }
}
