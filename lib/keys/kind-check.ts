import { refusal } from '../errors/arguments';
import { dataError } from '../errors/data-error';
import { classNameOf } from '../errors/describe';
import { checkDepth } from '../errors/limits';
import { isDate, isPlainObject } from '../protocol/kinds';
import { isByValue, isRecordKey } from './by-value';
import { isMissing } from './order';
import { ValueClass } from './value-class';

/** Parts nested deeper than this do not affect a key's kind. Otherwise shared parts could make its name very long. */
const KIND_DEPTH = 4;

function isRecord(key: object, inContent: boolean): boolean {
  return isRecordKey(key) || (inContent && isPlainObject(key));
}

/** Whether a key is a word with no digits, such as 'n/a'. That is stray data, and not a number or an id written as text. */
export function isWord(key: unknown): boolean {
  return typeof key === 'string' && !/\d/.test(key);
}

/** Whether a key is missing, or has a part that is. */
export function hasMissingPart(
  method: string,
  key: unknown,
  inContent = false,
  depth = 0,
  whole?: Set<object>,
): boolean {
  if (typeof key !== 'object' || key === null) return isMissing(key);
  if (isDate(key)) return isMissing(key.getTime());
  checkDepth(method, depth);
  const content = inContent || isByValue(key);
  const parts = Array.isArray(key) ? key : isRecord(key, content) ? Object.values(key) : undefined;
  if (!parts || whole?.has(key)) return false;
  // Parts that a deep key shares are looked at once.
  const checked = whole ?? (depth > 0 ? new Set<object>() : undefined);
  for (const part of parts) if (hasMissingPart(method, part, content, depth + 1, checked)) return true;
  checked?.add(key);
  return false;
}

/**
 * Notices when the keys that are looked up could never equal the keys that are held, as `7` and `'7'` cannot. It is told
 * of each look-up until one has matched, or has been of a kind that some held key has.
 */
export class KindCheck {
  comparable = false;
  /** The first key that was looked up, and is of a kind that no held key has. */
  private foreign: unknown = undefined;
  /** The kinds of the held keys that have been read. They are read only until one fits. */
  private readonly kinds = new Set<string>();
  private unread: Iterator<unknown> | undefined = undefined;
  /** The kind of each family of classes, by the prototype that they all extend. */
  private readonly classKinds = new Map<unknown, string>();

  constructor(
    private readonly method: string,
    /** The key that is looked up, as the caller gave it. */
    private readonly given: unknown,
    /** What the error calls the held keys. */
    private readonly whose: string,
  ) {}

  /** Notes a key that has matched none of `held`, and says whether it is of another kind. */
  miss(key: unknown, held: Iterable<unknown>): boolean {
    const kind = hasMissingPart(this.method, key) ? undefined : this.kindOf(key, false);
    if (kind === undefined) return false;
    this.unread ??= held[Symbol.iterator]();
    while (!this.kinds.has(kind)) {
      const { done, value } = this.unread.next();
      if (done) break;
      const heldKind = this.kindOf(value, false);
      if (heldKind !== undefined) this.kinds.add(heldKind);
    }
    this.comparable = this.kinds.has(kind);
    if (this.comparable || this.kinds.size === 0) return false;
    this.foreign ??= key;
    return true;
  }

  /** Throws if nothing has matched, and both sides have had keys, but of no common kind. */
  check(): void {
    if (this.comparable || this.foreign === undefined) return;
    const wanted = `a key of ${this.whose} kind (${[...this.kinds].join(' or ')})`;
    throw dataError(refusal(this.method, wanted, this.foreign, 'Convert the keys to one kind.'), this.given);
  }

  /** Describes a key's type. A blank string, or a key that contains one, has none. */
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
      let kind = ValueClass.of(instance) ? classNameOf(instance) : 'object';
      while (kind !== 'object' && [...classKinds.values()].includes(kind)) kind = `another ${kind}`;
      classKinds.set(base, kind);
    }
    return classKinds.get(base)!;
  }
}
