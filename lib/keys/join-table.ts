import { refusal } from '../errors/arguments';
import { dataError } from '../errors/data-error';
import { classNameOf } from '../errors/describe';
import { checkDepth } from '../errors/limits';
import { isDate, isPlainObject } from '../protocol/kinds';
import { isByValue, isRecordKey } from './by-value';
import { KeyIndex } from './key-index';
import { isMissing } from './order';

const NONE: unknown[] = [];
/** Stands in for the rows of a key, in a table that stores only keys. */
const NO_ROWS: unknown[] = [];
/** After this many unmatched keys of another kind, the join throws without waiting, since its input may never end. */
const MAX_FOREIGN_KEYS = 10_000;
/** Parts nested deeper than this do not affect a key's kind. Otherwise shared parts could make its name very long. */
const KIND_DEPTH = 4;

function isRecord(key: object, inContent: boolean): boolean {
  return isRecordKey(key) || (inContent && isPlainObject(key));
}

/** The rows of one side of a join, by key. As in SQL, a missing key, or one with a missing part, matches nothing. */
export class JoinTable {
  private readonly index: KeyIndex;
  private readonly keys: unknown[] = [];
  private readonly rows: unknown[][] = [];
  /** The kinds of its keys. They are needed only if the other side's first key finds no match. */
  private kinds: Set<string> | undefined = undefined;
  /** The kind of each family of classes, by the prototype that they all extend. */
  private readonly classKinds = new Map<unknown, string>();
  /** Whether some key of the other side has matched, or has been of a kind that the table has. */
  private comparable = false;
  /** The first key of a kind that the table lacks. */
  private foreign: unknown = undefined;
  private foreignCount = 0;

  constructor(
    private readonly method: string,
    /** The other side's key, as it was given. */
    private readonly given: unknown,
  ) {
    this.index = new KeyIndex(method, 'keys');
  }

  /** Adds a row, and returns the array of all the rows that have its key. */
  add(key: unknown, row: unknown): unknown[] {
    if (this.hasMissingPart(key, false, 0)) return NONE;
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
    if (this.hasMissingPart(key, false, 0)) return undefined;
    const position = this.index.position(key, false);
    return (position < 0 ? this.add(key, make()) : this.rows[position])[0] as Row;
  }

  /** Notes a key, and holds no row for it. `has` then finds it. */
  addKey(key: unknown): void {
    if (this.hasMissingPart(key, false, 0) || !this.index.isNew(key)) return;
    this.rows.push(NO_ROWS);
    this.keys.push(key);
  }

  has(key: unknown): boolean {
    return this.matchesOf(key) !== NONE;
  }

  /** The rows that have this key. The array is not to be changed. */
  matchesOf(key: unknown): unknown[] {
    const position = this.index.position(key, false);
    if (position < 0) return this.comparable ? NONE : this.miss(key);
    this.comparable = true;
    return this.rows[position];
  }

  /** Throws if nothing has matched, and both sides have had keys, but of no common kind. */
  checkKinds(): void {
    if (this.comparable || this.foreign === undefined) return;
    const wanted = `a key of the other side's kind (${[...this.kinds!].join(' or ')})`;
    throw dataError(refusal(this.method, wanted, this.foreign, 'Convert the keys to one kind.'), this.given);
  }

  private miss(key: unknown): unknown[] {
    const kind = this.hasMissingPart(key, false, 0) ? undefined : this.kindOf(key, false);
    this.kinds ??= new Set(this.keys.flatMap((own) => this.kindOf(own, false) ?? []));
    if (kind === undefined || this.kinds.size === 0) return NONE;
    this.comparable = this.kinds.has(kind);
    this.foreign ??= key;
    // Whether a key is a word with no digits, such as 'n/a'. That is stray data, and not a number or an id written as
    // text.
    const isWord = typeof key === 'string' && !/\d/.test(key);
    if (!isWord && ++this.foreignCount === MAX_FOREIGN_KEYS) this.checkKinds();
    return NONE;
  }

  private hasMissingPart(key: unknown, inContent: boolean, depth: number, whole?: Set<object>): boolean {
    if (typeof key !== 'object' || key === null) return isMissing(key);
    if (isDate(key)) return isMissing(key.getTime());
    checkDepth(this.method, depth);
    const content = inContent || isByValue(key);
    const parts = Array.isArray(key) ? key : isRecord(key, content) ? Object.values(key) : NONE;
    if (whole?.has(key)) return false;
    // Parts that a deep key shares are looked at once.
    const checked = whole ?? (depth > 0 && parts !== NONE ? new Set<object>() : undefined);
    for (const part of parts) if (this.hasMissingPart(part, content, depth + 1, checked)) return true;
    checked?.add(key);
    return false;
  }

  /**
   * Describes a key's type, for the check that both sides are comparable. A blank string, or a key that contains one,
   * has none.
   */
  private kindOf(key: unknown, inContent: boolean, depth = 0): string | undefined {
    if (typeof key === 'string' && key.trim() === '') return undefined;
    if (typeof key !== 'object' || key === null) return typeof key;
    if (isDate(key)) return 'Date';
    const content = inContent || isByValue(key);
    const isArray = Array.isArray(key);
    if (!isArray && !isPlainObject(key)) return this.classKindOf(key);
    if ((!isArray && !isRecord(key, content)) || depth === KIND_DEPTH) return 'object';
    const names = isArray ? [...key.keys()] : Object.keys(key).sort();
    const kinds = names.map((name) => this.kindOf(Reflect.get(key, name), content, depth + 1));
    if (kinds.includes(undefined)) return undefined;
    return isArray ? `[${kinds.join(', ')}]` : `{ ${names.map((name, i) => `${name}: ${kinds[i]}`).join(', ')} }`;
  }

  /**
   * Describes an instance's type. A subclass counts as its base class. Two copies of a library have classes of the same
   * name, which count as different types.
   */
  private classKindOf(instance: object): string {
    const { classKinds } = this;
    let base = Object.getPrototypeOf(instance) as object;
    while (!isPlainObject(base)) base = Object.getPrototypeOf(base);
    if (!classKinds.has(base)) {
      let kind = this.index.valueClassOf(instance) ? classNameOf(instance) : 'object';
      while (kind !== 'object' && [...classKinds.values()].includes(kind)) kind = `another ${kind}`;
      classKinds.set(base, kind);
    }
    return classKinds.get(base)!;
  }
}
