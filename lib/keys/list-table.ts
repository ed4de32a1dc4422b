import { SPREAD } from './integer-table';

/** Differs between processes, so that no choice of keys can make them collide. */
const SEED = (Math.random() * 2 ** 32) | 0;

/** A hash table from lists of 32-bit integers to positions. */
export class ListTable {
  /** Pairs of where an entry starts in `entries`, or 0, and its hash. */
  private slots = new Int32Array(16);
  private shift = 32 - 3;
  private count = 0;
  /** Each entry is a position, a length and that many integers. Nothing starts at 0. */
  private entries = new Int32Array(16);
  private end = 1;

  /** The position of the first `length` integers of `list`. If they are new, they get `position`, unless that is -1. */
  place(list: readonly number[], length: number, position: number): number {
    let hash = SEED;
    for (let i = 0; i < length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ list[i], SPREAD);
    const { slots } = this;
    let slot = (hash >>> this.shift) << 1;
    for (; slots[slot] !== 0; slot = (slot + 2) & (slots.length - 1)) {
      if (slots[slot + 1] === hash && this.holds(slots[slot], list, length)) return this.entries[slots[slot]];
    }
    if (position < 0) return position;
    slots[slot] = this.store(list, length, position);
    slots[slot + 1] = hash;
    if (4 * ++this.count > slots.length) this.grow();
    return position;
  }

  private holds(start: number, list: readonly number[], length: number): boolean {
    const { entries } = this;
    if (entries[start + 1] !== length) return false;
    for (let i = 0; i < length; i++) if (entries[start + 2 + i] !== list[i]) return false;
    return true;
  }

  private store(list: readonly number[], length: number, position: number): number {
    const start = this.end;
    this.end += 2 + length;
    if (this.end > this.entries.length) {
      const old = this.entries;
      this.entries = new Int32Array(2 * this.end);
      this.entries.set(old);
    }
    const { entries } = this;
    entries[start] = position;
    entries[start + 1] = length;
    for (let i = 0; i < length; i++) entries[start + 2 + i] = list[i];
    return start;
  }

  private grow(): void {
    const old = this.slots;
    this.shift--;
    const slots = new Int32Array(2 << (32 - this.shift));
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let slot = (old[from + 1] >>> this.shift) << 1;
      while (slots[slot] !== 0) slot = (slot + 2) & (slots.length - 1);
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
