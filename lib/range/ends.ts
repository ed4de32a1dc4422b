import { refuse } from '../errors/arguments';
import { isDate } from '../protocol/kinds';

/** The types that the ends of a range can have. */
export type Endpoint = number | bigint | string | Date;

/** The ends of a range. `null` is an open end. */
export interface Ends<T = Endpoint> {
  readonly begin: T | null;
  readonly end: T | null;
  readonly excludeEnd: boolean;
}

/** The name of a value's type, or `undefined` if the value cannot be the end of a range. */
export function kindOf(value: unknown): string | undefined {
  const type = typeof value;
  if (type === 'bigint' || type === 'string') return type;
  if (type === 'number') return value === value ? type : undefined;
  return isDate(value) && !Number.isNaN(value.getTime()) ? 'Date' : undefined;
}

export function checkEndpoints(begin: unknown, end: unknown, excludeEnd: unknown): void {
  for (const value of [begin, end]) {
    if (value !== null && !kindOf(value)) {
      refuse('range', 'a number, a bigint, a string, a Date, or null for an open end', value);
    }
  }
  if (begin !== null && end !== null && kindOf(begin) !== kindOf(end)) {
    refuse('range', `the end to be a ${kindOf(begin)}, like the begin`, end);
  }
  if (typeof excludeEnd !== 'boolean') {
    refuse('range', 'true or false for excludeEnd', excludeEnd, 'For a stride, use range(begin, end).step(n).');
  }
}

/** Dates are mutable, so a range stores and returns copies. */
export function copied<T>(value: T): T {
  return isDate(value) ? (new Date(value.getTime()) as T) : value;
}

function comparable(a: unknown, b: unknown): boolean {
  const [left, right] = [a, b].map((value) => kindOf(value)?.replace('bigint', 'number'));
  return left !== undefined && left === right;
}

/**
 * Whether `low <= high`, or with `strictly`, `low < high`. It is true for an open end, and false for values of
 * different types.
 */
export function reaches(low: unknown, high: unknown, strictly: boolean): boolean {
  if (low === null || high === null) return true;
  return comparable(low, high) && (strictly ? (low as number) < (high as number) : (low as number) <= (high as number));
}

export function isVoid({ begin, end, excludeEnd }: Ends): boolean {
  return !reaches(begin, end, excludeEnd);
}

export function covers({ begin, end, excludeEnd }: Ends, value: unknown): boolean {
  if (begin === null && end === null) return true;
  return value !== null && reaches(begin, value, false) && reaches(value, end, excludeEnd);
}

/** Whether all of `inner` lies within `outer`. `greatest` returns the greatest element of `inner`, if it has one. */
export function coversRange(outer: Ends, inner: Ends, greatest: () => unknown): boolean {
  if ((outer.begin !== null && inner.begin === null) || (outer.end !== null && inner.end === null)) return false;
  if (isVoid(inner) || (inner.begin !== null && !covers(outer, inner.begin))) return false;
  if (outer.end === null) return inner.end !== null || inner.excludeEnd || !outer.excludeEnd;
  if (reaches(inner.end, outer.end, outer.excludeEnd && !inner.excludeEnd)) return true;
  return inner.excludeEnd && !outer.excludeEnd && reaches(greatest(), outer.end, false);
}

export function overlaps(a: Ends, b: Ends): boolean {
  if (isVoid(a) || isVoid(b)) return false;
  const kinds = [a.begin ?? a.end, b.begin ?? b.end];
  if (!kinds.includes(null) && !comparable(kinds[0], kinds[1])) return false;
  return reaches(a.begin, b.end, b.excludeEnd) && reaches(b.begin, a.end, a.excludeEnd);
}

export function formatEnds({ begin, end, excludeEnd }: Ends): string {
  const text = (value: Endpoint | null): string => (isDate(value) ? value.toISOString() : String(value ?? ''));
  return `${text(begin)}${excludeEnd ? '...' : '..'}${text(end)}`;
}
