import { refuse } from '../errors/arguments';
import { checkDepth } from '../errors/limits';
import { isDate } from './equality';
import { KeyIndex } from './key-index';
import { isMissing } from './order';

const NONE: unknown[] = [];

/** The rows of one side of a join, by key. As in SQL, a missing key, or one with a missing part, matches nothing. */
export class JoinTable {
  private readonly index: KeyIndex;
  private readonly rows: unknown[][] = [];
  private readonly kinds = new Set<string>();
  /** Whether some key of the other side has been of a kind that the table has. */
  private comparable = false;
  /** A word among keys of another kind. It may be a stray, such as `'n/a'`, so it is refused only if all are such. */
  private stray: string | undefined = undefined;

  constructor(private readonly method: string) {
    this.index = new KeyIndex(method);
  }

  add(key: unknown, row: unknown): void {
    const kind = this.kindOf(key, 0);
    if (!kind) return;
    const position = this.index.position(key);
    if (position < this.rows.length) this.rows[position].push(row);
    else {
      this.rows.push([row]);
      this.kinds.add(kind);
    }
  }

  /** The rows that have this key. The array is not to be changed. */
  matchesOf(key: unknown): unknown[] {
    const position = this.index.position(key, false);
    if (position < 0) return this.miss(key);
    this.comparable = true;
    return this.rows[position];
  }

  /** For when the other side has ended. */
  checkKinds(): void {
    if (this.stray !== undefined && !this.comparable) this.refuseKind(this.stray);
  }

  private miss(key: unknown): unknown[] {
    const kind = this.kindOf(key, 0);
    if (!kind || this.kinds.size === 0) return NONE;
    if (this.kinds.has(kind)) this.comparable = true;
    else if (typeof key === 'string' && !/\d/.test(key)) this.stray ??= key;
    else if (typeof key !== 'string' || !this.comparable) this.refuseKind(key);
    return NONE;
  }

  private refuseKind(key: unknown): never {
    const kinds = [...this.kinds].join(' or ');
    refuse(this.method, `a key of the other side's kind (${kinds})`, key, 'Convert the keys to one kind.');
  }

  /** `undefined` for a key that matches nothing. */
  private kindOf(key: unknown, depth: number): string | undefined {
    if (isMissing(key)) return undefined;
    if (isDate(key)) return isMissing(key.getTime()) ? undefined : 'Date';
    if (!Array.isArray(key)) return typeof key;
    checkDepth(this.method, depth);
    const parts = Array.from(key, (part) => this.kindOf(part, depth + 1));
    return parts.includes(undefined) ? undefined : `[${parts.join(', ')}]`;
  }
}
