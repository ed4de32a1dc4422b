/** A set may span this many ids for each that it has, and a few more. It then takes at most 32 bytes for an id. */
const SPAN_FOR_AN_ID = 128;
const SPARE_SPAN = 256;

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function isId(key: unknown): key is number {
  return typeof key === 'number' && (key | 0) === key;
}

/**
 * Numbers 32-bit ids that lie close together, in ascending order, with no hashing. It has a bit for each id from the
 * lowest to the highest, and an id's position is the count of the bits below its own. So it is small enough to stay in
 * the processor's cache, and an id that is absent costs one read.
 */
export class IdSet {
  size = 0;
  /** For each 32 ids: their bits, and then the count of the bits before those. */
  private readonly words: Int32Array;

  private constructor(
    private readonly lowest: number,
    private readonly highest: number,
  ) {
    this.words = new Int32Array(2 * (((highest - lowest) >>> 5) + 1));
  }

  /** The set of the first `count` of `ids`, which may repeat, unless they are too sparse. */
  static of(ids: ArrayLike<number>, count: number): IdSet | undefined {
    let lowest = ids[0];
    let highest = lowest;
    for (let i = 1; i < count; i++) {
      if (ids[i] < lowest) lowest = ids[i];
      else if (ids[i] > highest) highest = ids[i];
    }
    const fits = (size: number): boolean => size > 0 && highest - lowest < SPAN_FOR_AN_ID * size + SPARE_SPAN;
    if (!fits(count)) return undefined;
    const set = new IdSet(lowest, highest);
    const { words } = set;
    for (let i = 0; i < count; i++) {
      const offset = ids[i] - lowest;
      words[2 * (offset >>> 5)] |= 1 << (offset & 31);
    }
    for (let word = 0; word < words.length; word += 2) {
      words[word + 1] = set.size;
      set.size += countBits(words[word]);
    }
    return fits(set.size) ? set : undefined;
  }

  /** The position of an id, or -1. */
  positionOf(id: number): number {
    if (id < this.lowest || id > this.highest) return -1;
    const offset = id - this.lowest;
    const word = 2 * (offset >>> 5);
    // The id's own bit becomes the sign, and the bits above it are shifted out.
    const bits = this.words[word] << (31 - (offset & 31));
    return bits < 0 ? this.words[word + 1] + countBits(bits) - 1 : -1;
  }
}
