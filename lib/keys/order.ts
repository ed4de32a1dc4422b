import type { UserFunction } from '../errors/arguments';
import { dataError, isUnknownName } from '../errors/data-error';
import { describe } from '../errors/describe';
import { checkDepth } from '../errors/limits';
import type { Callback } from '../protocol/callback';
import { isDate } from '../protocol/kinds';
import { checkedComparator, type Compare } from './comparator';
import { SharedDesc } from './desc';
import { areRelated, isUnordered, ownOrderOf, type OwnOrder } from './own-order';
import { addColumns, comparePlain, directionOf, fits, newShape, type Column, type Shape } from './shape';
import { isRootMethod } from './value-class';

/** What to do with an element whose key is `null`, `undefined`, `NaN` or an invalid Date. */
export type Missing = 'skip' | 'last' | 'first';

/** The part of `Intl.Collator` that we use. */
export interface Collator {
  compare(a: string, b: string): number;
}

/** How a call wants its keys ordered. */
export interface OrderSettings {
  readonly name: string;
  /** 1 puts the smallest first, -1 the largest. */
  readonly sign: number;
  /** The whole key is reversed, as by `desc('name')`. */
  readonly reversed?: boolean;
  readonly missing?: Missing;
  readonly comparator?: UserFunction;
  /** The comparator was passed as `{ compare }`, so it is never called with a missing key or a `desc`. */
  readonly comparesKeys?: boolean;
  readonly collator?: Collator;
  /** The key, for errors to name. */
  readonly callback: Callback | undefined;
}

/** The key that is being read, with what an error message needs to locate it. */
interface Reading {
  readonly key: unknown;
  readonly index: number;
  readonly element: unknown;
}

/** What `Order#read` gives for an element that is to be dropped. */
export const SKIP: unique symbol = Symbol();
const MISSING = Symbol();

/**
 * Orders the keys of one run. Every key is checked when it is read, not when it is compared, so a top n fails on
 * exactly the same inputs as a full sort.
 *
 * Reading a key gives its ordinal, which is a primitive or an array of ordinals. The first key fixes the type of each
 * part and whether it is reversed, so the ordinals do not store either.
 */
export class Order implements Shape {
  kind: string | undefined = undefined;
  parts: Shape[] | undefined = undefined;
  own: OwnOrder | undefined = undefined;
  readonly sign: number;
  /**
   * Multiplying a numeric ordinal by this gives a score, where lower is better. It is 0 if a comparator decides the
   * order.
   */
  scoreSign = 0;
  private readonly flip: number;
  private readonly comparator: Compare | undefined;
  private sawMissing = false;
  /** For a key that is an array, the `directionOf` each part. */
  private signs: number[] | undefined = undefined;

  constructor(private readonly settings: OrderSettings) {
    const { name, comparator, comparesKeys } = settings;
    this.sign = settings.sign;
    this.flip = settings.reversed ? -1 : 1;
    const cure = comparesKeys ? 'Write (a, b) => a.cmp(b), or its like.' : `For a key, use ${name}By.`;
    this.comparator = comparator && checkedComparator(name, comparator, cure);
  }

  /** Checks an element's key, and gives its ordinal or `SKIP`. */
  read(key: unknown, index: number, element: unknown): unknown {
    if (this.comparator && !this.settings.missing && !this.settings.comparesKeys) return key;
    if (typeof key !== 'object') return fits(key, this) ? key : this.readAny({ key, index, element });
    const time = this.kind === 'date' && key instanceof Date ? key.valueOf() : NaN;
    return typeof time === 'number' && time === time ? time : this.readAny({ key, index, element });
  }

  /**
   * `compare` for a key that has not been read, which saves making its ordinal. It gives `NaN` unless the key is a flat
   * array of the settled shape.
   */
  compareList(key: unknown[], ordinal: unknown): number {
    const { signs } = this;
    if (signs === undefined || !Array.isArray(ordinal) || key.length !== ordinal.length || key.length > signs.length)
      return NaN;
    let outcome = 0;
    for (let i = 0; i < key.length; i++) {
      let part = key[i];
      const other: unknown = ordinal[i];
      const sign = signs[i];
      if (sign < 0) {
        if (!(part instanceof SharedDesc)) return NaN;
        part = part.key;
      }
      if (typeof part === 'number' && typeof other === 'number' && part === part && sign !== 0) {
        if (outcome === 0 && part !== other) outcome = part < other ? -sign : sign;
      } else if (typeof part === 'string' && typeof other === 'string' && sign !== 0) {
        if (outcome === 0 && part !== other) outcome = part < other ? -sign : sign;
      } else return NaN;
    }
    return this.sign * this.flip * outcome;
  }

  /** Negative if the ordinal `a` comes first. Missing keys keep their end whatever the sign. */
  compare(a: unknown, b: unknown, sign = this.sign): number {
    const { comparator } = this;
    if (comparator && this.kind === undefined && !this.settings.missing) return sign * comparator(a, b);
    return this.compareParts(a, b, this, sign * this.flip);
  }

  /** The kind of the keys, if `<` is enough to order their ordinals, including this one. */
  plainKindOf(ordinal: unknown): 'number' | 'string' | 'date' | undefined {
    const { kind } = this;
    if (ordinal === MISSING || typeof ordinal === 'bigint') return undefined;
    return kind === 'number' || kind === 'date' || (kind === 'string' && !this.settings.collator) ? kind : undefined;
  }

  /** Splits ordinals into columns of numbers or strings, if comparing those with `<` gives the same order. */
  columnsOf(ordinals: unknown[], sign: number): Column[] | undefined {
    if (this.settings.collator || this.comparator) return undefined;
    const columns: Column[] = [];
    return addColumns(columns, ordinals, this, sign * this.flip) ? columns : undefined;
  }

  private compareParts(a: unknown, b: unknown, shape: Shape, sign: number): number {
    while (shape.kind === 'desc') {
      shape = shape.parts![0];
      sign = -sign;
    }
    if (typeof a === 'symbol' || typeof b === 'symbol') {
      const last = Number(a === MISSING) - Number(b === MISSING);
      if (a === MISSING || b === MISSING) return this.settings.missing === 'first' ? -last : last;
    }
    const { comparator } = this;
    if (comparator) return sign * comparator(a, b);
    if (shape.own) return sign * shape.own.compare(a, b);
    const { collator } = this.settings;
    if (collator && typeof a === 'string' && typeof b === 'string') return a === b ? 0 : sign * collator.compare(a, b);
    if (!Array.isArray(a)) return sign * comparePlain(a, b);
    const others = b as unknown[];
    for (let i = 0; i < a.length && i < others.length; i++) {
      const outcome = this.compareParts(a[i], others[i], shape.parts![i], sign);
      if (outcome !== 0) return outcome;
    }
    return sign * (a.length - others.length);
  }

  private readAny(reading: Reading): unknown {
    const { key } = reading;
    const { missing, comparesKeys } = this.settings;
    this.sawMissing = false;
    let ordinal = key;
    if (comparesKeys) ordinal = this.readCompared(key, this, 0, reading);
    else if (!this.comparator) {
      ordinal = this.readPart(key, this, 0, reading);
      if (this.scoreSign === 0 && typeof ordinal !== 'object' && ordinal !== MISSING)
        this.scoreSign = this.compare(1, 0);
    } else if (missing && isMissingAsItIs(key)) ordinal = this.readMissing(reading);
    return this.sawMissing && missing === 'skip' ? SKIP : ordinal;
  }

  private readMissing(reading: Reading): unknown {
    this.sawMissing = true;
    if (this.settings.missing) return MISSING;
    const given = this.settings.callback?.given;
    const cure = "{ missing: 'skip' } or { missing: 'last' }";
    if (isUnknownName(given, reading.element)) {
      this.fail(
        reading,
        `has no order: the element has no property ${describe(given)}. Check the name, or pass ${cure}`,
      );
    }
    const takesTwo = typeof given === 'function' && given.length > 1 && this.settings.callback!.way !== 'splat';
    const hint = takesTwo ? '. A key gets one argument: for a comparator, use sort, min or max' : '';
    this.fail(reading, `has no order. Pass ${cure}${hint}`);
  }

  /** Reads a key for `{ compare }`, which is given the whole key, without any `desc` around it. */
  private readCompared(part: unknown, shape: Shape, depth: number, reading: Reading): unknown {
    if (part instanceof SharedDesc) {
      if (shape.kind !== 'desc') this.settle(shape, 'desc', depth, reading);
      return this.readCompared(part.key, shape.parts![0], depth + 1, reading);
    }
    if (isMissingAsItIs(part)) return this.readMissing(reading);
    if (Array.isArray(part) && part.some((inner) => inner instanceof SharedDesc)) {
      this.fail(reading, 'has desc around a part, but compare orders whole keys. Reverse that part in compare');
    }
    if (shape.kind !== 'compared') this.settle(shape, 'compared', depth, reading);
    return part;
  }

  private readPart(part: unknown, shape: Shape, depth: number, reading: Reading): unknown {
    if (Array.isArray(part)) {
      if (shape.kind !== 'array') this.settle(shape, 'array', depth, reading);
      const shapes = shape.parts!;
      const ordinals = new Array<unknown>(part.length);
      for (let i = 0; i < part.length; i++) {
        if (i === shapes.length) shapes.push(newShape());
        const inner: unknown = part[i];
        ordinals[i] = fits(inner, shapes[i]) ? inner : this.readPart(inner, shapes[i], depth + 1, reading);
      }
      return ordinals;
    }
    if (part instanceof SharedDesc) {
      if (shape.kind !== 'desc') this.settle(shape, 'desc', depth, reading);
      const inner = shape.parts![0];
      return fits(part.key, inner) ? part.key : this.readPart(part.key, inner, depth + 1, reading);
    }
    const isAdmitted =
      shape.own && typeof part === 'object' && part && areRelated(shape.own.first, part, shape.own.comparerOf);
    if (isAdmitted) return isUnordered(part, shape.own) ? this.readMissing(reading) : part;
    const primitive = primitiveOf(part);
    if (isMissing(primitive)) return this.readMissing(reading);
    const kind = kindOf(part, primitive);
    if (!kind) return this.readInstance(part, shape, depth, reading);
    if (shape.kind !== kind) this.settle(shape, kind, depth, reading);
    return kind === 'boolean' ? Number(primitive) : primitive;
  }

  /** Reads the first instance in its place, or one of another class. An instance that orders itself is its own ordinal. */
  private readInstance(part: unknown, shape: Shape, depth: number, reading: Reading): unknown {
    const own = typeof part === 'object' ? ownOrderOf(part!) : undefined;
    const toItself: unknown = own?.compare(part, part);
    if (typeof toItself !== 'number' && toItself !== null) {
      this.fail(reading, `has no order. Use a number, string, boolean, Date or an array of them, or pass { compare }`);
    }
    if (toItself !== 0) return this.readMissing(reading);
    this.settle(shape, describe(part), depth, reading);
    shape.own = own;
    return part;
  }

  private settle(shape: Shape, kind: string, depth: number, reading: Reading): void {
    if (shape.kind)
      this.fail(
        reading,
        `mixes kinds (${kind} after ${shape.kind}). Convert the keys to one kind, or pass { compare }`,
      );
    if (kind === 'array' || kind === 'desc') {
      checkDepth(this.settings.name, depth);
      shape.parts = [newShape()];
    }
    shape.kind = kind;
    if (this.kind === 'array' && !this.settings.collator) this.signs = this.parts!.map(directionOf);
  }

  private fail({ key, index }: Reading, problem: string): never {
    const { name, callback } = this.settings;
    throw dataError(
      new TypeError(`${name}: element ${index} has the key ${describe(key)}, which ${problem}.`),
      callback?.given,
    );
  }
}

/** The number that a Date or its like stands for; any other value as it is. */
export function primitiveOf(key: unknown): unknown {
  if (typeof key !== 'object' || key === null) return key;
  try {
    const value: unknown = key.valueOf();
    return typeof value === 'number' ? value : key;
  } catch {
    // Temporal's values throw from `valueOf`, to show that `<` cannot order them.
    return key;
  }
}

/** Detects a missing key without calling `valueOf`. The values of date libraries report whether they are valid. */
function isMissingAsItIs(key: unknown): boolean {
  if (typeof key !== 'object' || key === null) return isMissing(key);
  if (isDate(key)) return isMissing(key.getTime());
  if (!('isValid' in key) || isRootMethod(key, 'valueOf')) return false;
  return (typeof key.isValid === 'function' ? key.isValid() : key.isValid) === false;
}

export function isMissing(primitive: unknown): boolean {
  return primitive === undefined || primitive === null || primitive !== primitive;
}

function kindOf(key: unknown, primitive: unknown): string | undefined {
  if (typeof key === 'object') return typeof primitive === 'number' ? 'date' : undefined;
  if (typeof key === 'number' || typeof key === 'bigint') return 'number';
  return typeof key === 'string' || typeof key === 'boolean' ? typeof key : undefined;
}
