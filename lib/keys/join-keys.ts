import { IdSet, isId } from './id-set';
import { KeyIndex } from './key-index';
import type { KeyParts } from './key-parts';
import { hasMissingPart, isWord, KindCheck } from './kind-check';
import { isMissing } from './order';

/** After this many unmatched keys of another kind, the join throws without waiting, since its input may never end. */
const MAX_FOREIGN_KEYS = 10_000;

/** The type of a key whose type alone gives its kind. An object and a blank string have none. */
function plainTypeOf(key: unknown): string | undefined {
  return typeof key === 'object' || (typeof key === 'string' && key.trim() === '') ? undefined : typeof key;
}

/** Numbers the keys of one side of a join. As in SQL, a missing key, or one with a missing part, matches nothing. */
export class JoinKeys {
  protected index: KeyIndex;
  /** Stands in for the index, once all the keys are known to be ids that lie close together. */
  private ids: IdSet | undefined = undefined;
  private readonly kinds: KindCheck;
  /** At least one key of each kind that has been added. */
  private readonly samples: unknown[] = [];
  /** The plain type of the latest sample, or of each of its parts. A key of the same types need not be kept. */
  private sampleType: string | undefined = undefined;
  private samplePartTypes: (string | undefined)[] = [];
  private foreignCount = 0;

  /** `given` is the other side's key, as the caller gave it. */
  constructor(
    private readonly method: string,
    given: unknown,
  ) {
    this.index = new KeyIndex(method, 'keys');
    this.kinds = new KindCheck(method, given, "the other side's");
  }

  /** The position of a key, which is added if it is new. A missing key has the position -1. */
  place(key: unknown): number {
    if (typeof key === 'object' ? hasMissingPart(this.method, key) : isMissing(key)) return -1;
    const { size } = this.index;
    const position = this.index.position(key);
    if (position === size && typeof key !== this.sampleType) this.keepSample(key);
    return position;
  }

  placeParts(parts: KeyParts): number {
    const { values } = parts;
    const types = this.samplePartTypes;
    let isLikeSample = true;
    for (let i = 0; i < values.length; i++) isLikeSample &&= typeof values[i] === types[i] && values[i] === values[i];
    if (isLikeSample) return this.index.positionOfParts(parts, true);
    const { size } = this.index;
    const position = this.place(parts.toKey());
    if (position === size) this.samplePartTypes = values.map(plainTypeOf);
    return position;
  }

  /** The position of a key of the other side, or -1. */
  find(key: unknown): number {
    const { ids } = this;
    if (ids === undefined || !isId(key)) return this.findInIndex(key);
    this.kinds.comparable = true;
    return ids.positionOf(key);
  }

  findParts(parts: KeyParts): number {
    return this.kinds.comparable ? this.index.positionOfParts(parts, false) : this.find(parts.toKey());
  }

  /** Throws if nothing has matched, and both sides have had keys, but of no common kind. */
  checkKinds(): void {
    this.kinds.check();
  }

  /** Given all the keys, which are ids, it numbers them anew by a set of ids if they lie close enough for one. */
  protected useIds(keys: ArrayLike<number>, count: number): IdSet | undefined {
    this.ids = IdSet.of(keys, count);
    if (!this.ids) return undefined;
    this.keepSample(keys[0]);
    if (this.index.size > 0) this.index = new KeyIndex(this.method, 'keys');
    return this.ids;
  }

  private findInIndex(key: unknown): number {
    const position = this.index.position(key, false);
    if (position >= 0) this.kinds.comparable = true;
    else if (!this.kinds.comparable) this.miss(key);
    return position;
  }

  private keepSample(key: unknown): void {
    this.samples.push(key);
    this.sampleType = plainTypeOf(key);
  }

  private miss(key: unknown): void {
    if (this.kinds.miss(key, this.samples) && !isWord(key) && ++this.foreignCount === MAX_FOREIGN_KEYS)
      this.checkKinds();
  }
}
