import { areRelated, type OwnOrder } from './own-order';

/** The kind of the keys seen so far, at one place in a composite key. A `desc` has one part. */
export interface Shape {
  kind: string | undefined;
  parts: Shape[] | undefined;
  /** For instances that order themselves, that order. */
  own: OwnOrder | undefined;
}

/** One part of every key: all numbers or all strings. `sign` is -1 if the largest comes first. */
export interface Column {
  readonly values: readonly unknown[];
  readonly sign: number;
}

export function newShape(): Shape {
  return { kind: undefined, parts: undefined, own: undefined };
}

/** Adds to `shape` the kinds that `other` has seen. Returns `false` if the two have different kinds in some place. */
export function addShape(shape: Shape, other: Shape): boolean {
  shape.kind ??= other.kind;
  const own = (shape.own ??= other.own);
  if (other.own && !areRelated(own!.first, other.own.first, own!.comparerOf)) return false;
  if (other.kind !== undefined && other.kind !== shape.kind) return false;
  return other.parts?.every((part, i) => addShape(((shape.parts ??= [])[i] ??= newShape()), part)) ?? true;
}

/** Whether a part of a key can serve as its own ordinal, and has the kind that earlier keys had in that place. */
export function fits(part: unknown, { kind }: Shape): boolean {
  return typeof part === 'number' ? kind === 'number' && part === part : typeof part === 'string' && kind === 'string';
}

/** 1 for a part that is a number or a string, -1 for `desc` of one, and 0 for any other. */
export function directionOf({ kind, parts }: Shape): number {
  const inner = kind === 'desc' ? parts![0].kind : kind;
  if (inner !== 'number' && inner !== 'string') return 0;
  return kind === 'desc' ? -1 : 1;
}

/** Compares two primitives of one kind. Each kind has its own `<`, which the JIT can then specialise. */
export function comparePlain(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : a > b ? 1 : 0;
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a === b ? 0 : 1;
  return (a as bigint) < (b as bigint) ? -1 : (a as bigint) > (b as bigint) ? 1 : 0;
}

/**
 * Splits ordinals into columns. Returns `false` if a missing key, a bigint or a key of another length prevents that.
 */
export function addColumns(columns: Column[], ordinals: unknown[], shape: Shape, sign: number): boolean {
  const { kind, parts } = shape;
  if (kind === 'desc') return addColumns(columns, ordinals, parts![0], -sign);
  if (!parts) {
    columns.push({ values: ordinals, sign });
    return areNumbersOrStrings(ordinals);
  }
  for (let part = 0; part < parts.length; part++) {
    // A copy can hold values of any kind. A new array would first store numbers unboxed, and then have to convert them.
    const values = ordinals.slice();
    for (let i = 0; i < values.length; i++) {
      const ordinal = ordinals[i];
      if (!Array.isArray(ordinal) || ordinal.length !== parts.length) return false;
      values[i] = ordinal[part];
    }
    if (!addColumns(columns, values, parts[part], sign)) return false;
  }
  return true;
}

function areNumbersOrStrings(values: unknown[]): boolean {
  for (let i = 0; i < values.length; i++) {
    if (typeof values[i] !== 'number' && typeof values[i] !== 'string') return false;
  }
  return true;
}
