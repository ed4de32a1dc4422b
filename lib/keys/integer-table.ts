/** 2³² ÷ the golden ratio. Multiplying by it spreads neighbouring keys evenly. */
export const SPREAD = 0x9e3779b9 | 0;
/** A key that finds this many slots taken goes into a Map instead, so that no set of keys can make look-ups slow. */
const MAX_PROBES = 12;
const FREE = 0;
/** From this size a typed array is quicker to allocate than a plain one. */
const TYPED_FROM = 2048;

/** A hash table from 32-bit integers to positions. It is quicker than a Map to make, to fill and to read. */
export class IntegerTable {
  /** Pairs of a position plus one, and its key. It starts small, since each group may have a table. */
  private slots: number[] | Int32Array = [FREE, FREE, FREE, FREE];
  private shift = 32 - 1;
  private count = 0;
  private overflow: Map<number, number> | undefined = undefined;

  /** The key's position, or -1. */
  get(key: number): number {
    const slot = this.slotOf(key);
    const found = slot < 0 ? FREE : this.slots[slot];
    return (found === FREE && this.overflow ? (this.overflow.get(key) ?? FREE) : found) - 1;
  }

  /** Adds a key that it does not have. */
  add(key: number, position: number): void {
    if (4 * this.count >= this.slots.length) this.grow();
    this.count++;
    this.place(key, position + 1);
  }

  /** The slot that has the key, or the free one where it belongs, or -1. */
  private slotOf(key: number): number {
    const { slots } = this;
    let slot = (Math.imul(key, SPREAD) >>> this.shift) << 1;
    for (let probes = 0; probes < MAX_PROBES; probes++) {
      if (slots[slot + 1] === key || slots[slot] === FREE) return slot;
      slot = (slot + 2) & (slots.length - 1);
    }
    return -1;
  }

  private place(key: number, position: number): void {
    const slot = this.slotOf(key);
    if (slot < 0) {
      this.overflow ??= new Map();
      this.overflow.set(key, position);
    } else {
      this.slots[slot] = position;
      this.slots[slot + 1] = key;
    }
  }

  private grow(): void {
    const old = this.slots;
    this.shift -= old.length < 2 ** 12 ? 2 : 1;
    this.slots = zeros(2 << (32 - this.shift));
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot] !== FREE) this.place(old[slot + 1], old[slot]);
  }
}

function zeros(count: number): number[] | Int32Array {
  if (count >= TYPED_FROM) return new Int32Array(count);
  const integers = new Array<number>(count);
  for (let i = 0; i < count; i++) integers[i] = 0;
  return integers;
}
