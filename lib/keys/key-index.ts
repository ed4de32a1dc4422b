import { checkDepth } from '../errors/limits';
import { isDate } from './equality';

/** Whole numbers of a magnitude below this are looked up in an array, which is several times as fast as a Map. */
const SMALL = 1 << 14;
/** Above any code that fits in a Map, and small enough that a pair of codes is an exact number. */
const CODES = 2 ** 26;

/**
 * Numbers distinct keys 0, 1, 2… in the order they are first seen, with the equality of `equal`.
 *
 * An array is reduced to a code in time linear in its length: each part gets a code, and each pair of a prefix's code and
 * a part's code gets the next. No key is ever turned into text, so `1` and `'1'` cannot meet.
 */
export class KeyIndex {
  size = 0;
  private readonly small: number[] = [];
  private readonly plain = new Map<unknown, number>();
  private composite?: Record<'parts' | 'dates' | 'pairs' | 'positions', Map<unknown, number>>;
  private codes = 0;
  private misses = 0;

  constructor(private readonly method: string) {}

  /** The key's position, which for a new key is the former `size`. With `add` off, a new key gives -1. */
  position(key: unknown, add = true): number {
    if (typeof key === 'number' && (key | 0) === key && key < SMALL && key > -SMALL) {
      const slot = (key << 1) ^ (key >> 31);
      const { small } = this;
      const known = slot < small.length ? small[slot] : -1;
      if (known >= 0) return known;
      // The array grows only in step with the look-ups, so that a short input does not pay for a large table.
      if (slot >= small.length && slot > 4 * ++this.misses) return this.lookUp(this.plain, key, add);
      while (small.length <= slot) small.push(-1);
      return (small[slot] = this.lookUp(this.plain, key, add));
    }
    if (typeof key !== 'object' || !(Array.isArray(key) || isDate(key))) return this.lookUp(this.plain, key, add);
    this.composite ??= { parts: new Map(), dates: new Map(), pairs: new Map(), positions: new Map() };
    return this.lookUp(this.composite.positions, this.codeOf(key, 0, add), add);
  }

  private lookUp(positions: Map<unknown, number>, key: unknown, add: boolean): number {
    const known = positions.get(key);
    if (known !== undefined || !add) return known ?? -1;
    positions.set(key, this.size);
    return this.size++;
  }

  /** The empty array has the code 0. What is unknown and not to be added has `NaN`, which spreads to the whole key. */
  private codeOf(key: unknown, depth: number, add: boolean): number {
    const { parts, dates, pairs } = this.composite!;
    if (!Array.isArray(key)) return isDate(key) ? this.intern(dates, key.getTime(), add) : this.intern(parts, key, add);
    checkDepth(this.method, depth);
    let code = 0;
    for (const part of key) code = this.intern(pairs, code * CODES + this.codeOf(part, depth + 1, add), add);
    return code;
  }

  private intern(codes: Map<unknown, number>, key: unknown, add: boolean): number {
    let code = codes.get(key);
    if (code === undefined && add) codes.set(key, (code = ++this.codes));
    return code ?? NaN;
  }
}
