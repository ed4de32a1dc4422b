import type { UserFunction } from '../errors/arguments';
import { describe } from '../errors/describe';
import { checkDepth } from '../errors/limits';
import { checkedComparator, type Compare } from './comparator';
import { Desc } from './desc';
import { addColumns, allFit, comparePlain, fits, newShape, type Column, type Shape } from './shape';

/** What to do with an element whose key is `null`, `undefined`, `NaN` or an invalid Date. */
export type Missing = 'skip' | 'last' | 'first';

/** What is used of an `Intl.Collator`. */
export interface Collator {
  compare(a: string, b: string): number;
}

/** How a call wants its keys ordered. */
export interface OrderRules {
  readonly name: string;
  /** 1 puts the smallest first, -1 the largest. */
  readonly sign: number;
  /** The whole key is reversed, as by `desc('name')`. */
  readonly reversed: boolean;
  readonly missing: Missing | undefined;
  readonly comparator: UserFunction | undefined;
  readonly collator: Collator | undefined;
}

/** What `Order#read` gives for an element that is to be dropped. */
export const SKIP: unique symbol = Symbol();
const MISSING = Symbol();

/**
 * The order of one run's keys. Every key is checked as it is read, not as it is compared, so a selection fails on just
 * the inputs that a full sort fails on.
 *
 * Reading gives an ordinal: a primitive, or an array of ordinals. The first key settles the kind of each part, and
 * whether it is reversed, so ordinals need not say either.
 */
export class Order implements Shape {
  kind: string | undefined = undefined;
  parts: Shape[] | undefined = undefined;
  readonly sign: number;
  /** What turns an ordinal that is a number into a score, of which lower is better. 0 if a comparator decides. */
  scoreSign = 0;
  private readonly flip: number;
  private readonly comparator: Compare | undefined;
  private sawMissing = false;
  /** Every ordinal so far is ordered by `<`, or is a flat array of such. */
  private plain: boolean;

  constructor(private readonly rules: OrderRules) {
    this.sign = rules.sign;
    this.plain = rules.collator === undefined;
    this.flip = rules.reversed ? -1 : 1;
    this.comparator = rules.comparator && checkedComparator(rules.name, rules.comparator);
  }

  /** Checks a key and gives its ordinal, or `SKIP`. An array may be the caller's own, so store only its `keepable`. */
  read(key: unknown, index: number): unknown {
    if (typeof key !== 'object') return fits(key, this) ? key : this.readAny(key, index);
    if (Array.isArray(key) && this.isOwnOrdinal(key)) return key;
    const time = this.kind === 'date' && key instanceof Date ? key.valueOf() : NaN;
    return typeof time === 'number' && time === time ? time : this.readAny(key, index);
  }

  isOwnOrdinal(key: unknown[]): boolean {
    return this.kind === 'array' && allFit(key, this.parts!);
  }

  keepable(ordinal: unknown): unknown {
    return this.kind === 'array' && Array.isArray(ordinal) ? ordinal.slice() : ordinal;
  }

  /** Negative if the ordinal `a` comes first. Missing keys keep their end whatever the sign. */
  compare(a: unknown, b: unknown, sign = this.sign): number {
    const { comparator } = this;
    if (comparator && a !== MISSING && b !== MISSING) return sign * comparator(a, b);
    const direction = sign * this.flip;
    if (!this.plain) return this.compareParts(a, b, this, direction);
    if (!Array.isArray(a)) return direction * comparePlain(a, b);
    const others = b as unknown[];
    for (let i = 0; i < a.length && i < others.length; i++) {
      const outcome = comparePlain(a[i], others[i]);
      if (outcome !== 0) return direction * outcome;
    }
    return direction * (a.length - others.length);
  }

  /** Ordinals as columns of numbers or of strings, if `<` on those is all of their order. */
  columnsOf(ordinals: unknown[], sign: number): Column[] | undefined {
    if (this.rules.collator || this.comparator) return undefined;
    const columns: Column[] = [];
    return addColumns(columns, ordinals, this, sign * this.flip) ? columns : undefined;
  }

  private compareParts(a: unknown, b: unknown, shape: Shape, sign: number): number {
    while (shape.kind === 'desc') {
      shape = shape.parts![0];
      sign = -sign;
    }
    const { collator } = this.rules;
    if (collator && typeof a === 'string' && typeof b === 'string') return a === b ? 0 : sign * collator.compare(a, b);
    if (a === MISSING || b === MISSING) {
      return (Number(a === MISSING) - Number(b === MISSING)) * (this.rules.missing === 'first' ? -1 : 1);
    }
    if (!Array.isArray(a)) return sign * comparePlain(a, b);
    const others = b as unknown[];
    for (let i = 0; i < a.length && i < others.length; i++) {
      const outcome = this.compareParts(a[i], others[i], shape.parts![i], sign);
      if (outcome !== 0) return outcome;
    }
    return sign * (a.length - others.length);
  }

  private readAny(key: unknown, index: number): unknown {
    const { missing } = this.rules;
    this.sawMissing = false;
    let ordinal = key;
    if (!this.comparator) {
      ordinal = this.readPart(key, this, 0, key, index);
      if (this.scoreSign === 0 && ordinal !== MISSING) this.scoreSign = this.compare(1, 0);
    } else if (missing && isMissing(primitiveOf(key))) ordinal = this.readMissing(key, index);
    return this.sawMissing && missing === 'skip' ? SKIP : ordinal;
  }

  private readMissing(key: unknown, index: number): unknown {
    if (!this.rules.missing) this.fail(key, index, "has no order. Pass { missing: 'skip' } or { missing: 'last' }");
    this.sawMissing = true;
    if (this.rules.missing !== 'skip') this.plain = false;
    return MISSING;
  }

  private readPart(part: unknown, shape: Shape, depth: number, key: unknown, index: number): unknown {
    if (Array.isArray(part)) {
      if (shape.kind !== 'array') this.settle(shape, 'array', depth, key, index);
      const shapes = shape.parts!;
      const ordinals = new Array<unknown>(part.length);
      for (let i = 0; i < part.length; i++) {
        if (i === shapes.length) shapes.push(newShape());
        const inner: unknown = part[i];
        ordinals[i] = fits(inner, shapes[i]) ? inner : this.readPart(inner, shapes[i], depth + 1, key, index);
      }
      return ordinals;
    }
    if (part instanceof Desc) {
      if (shape.kind !== 'desc') this.settle(shape, 'desc', depth, key, index);
      const inner = shape.parts![0];
      return fits(part.key, inner) ? part.key : this.readPart(part.key, inner, depth + 1, key, index);
    }
    const primitive = primitiveOf(part);
    if (isMissing(primitive)) return this.readMissing(key, index);
    const kind = kindOf(part, primitive);
    if (!kind) this.fail(key, index, 'has no order. Use a number, string, boolean, Date or an array of them');
    if (shape.kind !== kind) this.settle(shape, kind, depth, key, index);
    return kind === 'boolean' ? Number(primitive) : primitive;
  }

  private settle(shape: Shape, kind: string, depth: number, key: unknown, index: number): void {
    if (shape.kind) this.fail(key, index, `mixes kinds (${kind} after ${shape.kind}). Convert the keys to one kind`);
    if (kind === 'array' || kind === 'desc') {
      checkDepth(this.rules.name, depth);
      shape.parts = [newShape()];
      if (kind === 'desc' || depth > 0) this.plain = false;
    }
    shape.kind = kind;
  }

  private fail(key: unknown, index: number, problem: string): never {
    const shown = key instanceof Desc ? `desc(${describe(key.key)})` : describe(key);
    throw new TypeError(`${this.rules.name}: element ${index} has the key ${shown}, which ${problem}.`);
  }
}

/** The number that a Date or its like stands for; any other value as it is. */
function primitiveOf(key: unknown): unknown {
  if (typeof key !== 'object' || key === null) return key;
  const value: unknown = typeof key.valueOf === 'function' && key.valueOf();
  return typeof value === 'number' ? value : key;
}

export function isMissing(primitive: unknown): boolean {
  return primitive === undefined || primitive === null || primitive !== primitive;
}

function kindOf(key: unknown, primitive: unknown): string | undefined {
  if (typeof key === 'object') return typeof primitive === 'number' ? 'date' : undefined;
  if (typeof key === 'number' || typeof key === 'bigint') return 'number';
  return typeof key === 'string' || typeof key === 'boolean' ? typeof key : undefined;
}
