import { KeyIndex } from './key-index';
import { hasMissingPart, isWord, KindCheck } from './kind-check';

const NONE: unknown[] = [];
/** Stands in for the rows of a key, in a table that stores only keys. */
const NO_ROWS: unknown[] = [];
/** After this many unmatched keys of another kind, the join throws without waiting, since its input may never end. */
const MAX_FOREIGN_KEYS = 10_000;

/** The rows of one side of a join, by key. As in SQL, a missing key, or one with a missing part, matches nothing. */
export class JoinTable {
  private readonly index: KeyIndex;
  private readonly keys: unknown[] = [];
  private readonly rows: unknown[][] = [];
  private readonly kinds: KindCheck;
  private foreignCount = 0;

  constructor(
    private readonly method: string,
    /** The other side's key, as it was given. */
    given: unknown,
  ) {
    this.index = new KeyIndex(method, 'keys');
    this.kinds = new KindCheck(method, given, "the other side's");
  }

  /** Adds a row, and returns the array of all the rows that have its key. */
  add(key: unknown, row: unknown): unknown[] {
    if (hasMissingPart(this.method, key)) return NONE;
    const position = this.index.position(key);
    if (position < this.rows.length) this.rows[position].push(row);
    else {
      this.rows.push([row]);
      this.keys.push(key);
    }
    return this.rows[position];
  }

  /** The one row that stands for a key, which `make` makes if the key is new. A missing key has none. */
  rowFor<Row>(key: unknown, make: () => Row): Row | undefined {
    if (hasMissingPart(this.method, key)) return undefined;
    const position = this.index.position(key, false);
    return (position < 0 ? this.add(key, make()) : this.rows[position])[0] as Row;
  }

  /** Notes a key, and holds no row for it. `has` then finds it. */
  addKey(key: unknown): void {
    if (hasMissingPart(this.method, key) || !this.index.isNew(key)) return;
    this.rows.push(NO_ROWS);
    this.keys.push(key);
  }

  has(key: unknown): boolean {
    return this.matchesOf(key) !== NONE;
  }

  /** The rows that have this key. The array is not to be changed. */
  matchesOf(key: unknown): unknown[] {
    const position = this.index.position(key, false);
    if (position < 0) return this.kinds.comparable ? NONE : this.miss(key);
    this.kinds.comparable = true;
    return this.rows[position];
  }

  /** Throws if nothing has matched, and both sides have had keys, but of no common kind. */
  checkKinds(): void {
    this.kinds.check();
  }

  private miss(key: unknown): unknown[] {
    if (this.kinds.miss(key, this.keys) && !isWord(key) && ++this.foreignCount === MAX_FOREIGN_KEYS) this.checkKinds();
    return NONE;
  }
}
