import { checkDepth } from '../errors/limits';
import { isDate } from './equality';
import { IntegerTable } from './integer-table';

/** One whole number for each two, and a small one for small ones (Szudzik's pairing). Exact for all that a Map holds. */
function pair(a: number, b: number): number {
  return a >= b ? a * a + a + b : b * b + a;
}

/**
 * Numbers distinct keys 0, 1, 2… in the order they are first seen, with the equality of `equal`.
 *
 * An array is reduced to a number in time linear in its length: an inner index numbers its parts, and each prefix is
 * paired with the next part. No key is ever turned into text, so `1` and `'1'` cannot meet.
 */
export class KeyIndex {
  size = 0;
  private integers: IntegerTable | undefined = undefined;
  private plain: Map<unknown, number> | undefined = undefined;
  private dates: Map<unknown, number> | undefined = undefined;
  private arrays: { parts: KeyIndex; prefixes: KeyIndex; byLength: Map<unknown, number>[] } | undefined = undefined;

  constructor(
    private readonly method: string,
    private readonly depth = 0,
  ) {}

  /** The key's position, which for a new key is the former `size`. With `add` off, a new key gives -1. */
  position(key: unknown, add = true): number {
    if (typeof key === 'number' && (key | 0) === key) return this.placeInteger(key | 0, add);
    return typeof key === 'object' ? this.placeObject(key, add) : this.placePlain(key, add);
  }

  /** Adds a key, and says whether it is new. */
  isNew(key: unknown): boolean {
    const { size } = this;
    return this.position(key) === size;
  }

  private lookUp(positions: Map<unknown, number>, key: unknown, add: boolean): number {
    const known = positions.get(key);
    if (known !== undefined || !add) return known ?? -1;
    positions.set(key, this.size);
    return this.size++;
  }

  private placePlain(key: unknown, add: boolean): number {
    this.plain ??= new Map();
    return this.lookUp(this.plain, key, add);
  }

  private placeInteger(key: number, add: boolean): number {
    this.integers ??= new IntegerTable();
    const known = this.integers.get(key);
    if (known >= 0 || !add) return known;
    this.integers.add(key, this.size);
    return this.size++;
  }

  private placeObject(key: unknown, add: boolean): number {
    if (Array.isArray(key)) return this.placeArray(key, add);
    if (!isDate(key)) return this.placePlain(key, add);
    this.dates ??= new Map();
    return this.lookUp(this.dates, key.getTime(), add);
  }

  private placeArray(key: unknown[], add: boolean): number {
    const { method, depth } = this;
    checkDepth(method, depth);
    this.arrays ??= { parts: new KeyIndex(method, depth + 1), prefixes: new KeyIndex(method), byLength: [] };
    const { parts, prefixes, byLength } = this.arrays;
    let code = 0;
    for (let i = 0; i < key.length; i++) {
      const prefix = i > 1 ? prefixes.position(code, add) : code;
      const part = parts.position(key[i], add);
      if (prefix < 0 || part < 0) return -1;
      code = i > 0 ? pair(prefix, part) : part;
    }
    byLength[key.length] ??= new Map();
    return this.lookUp(byLength[key.length], code, add);
  }
}
