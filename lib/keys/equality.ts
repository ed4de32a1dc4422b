import { checkDepth } from '../errors/limits';
import { isDate } from '../protocol/kinds';

/** The equality of elements: primitives by SameValueZero, arrays and Dates by value, other objects by identity. */
export function equal(method: string, a: unknown, b: unknown, depth = 0): boolean {
  if (typeof a !== 'object') return a === b || (a !== a && b !== b);
  if (!Array.isArray(a)) return a === b || (isDate(a) && isDate(b) && Object.is(a.getTime(), b.getTime()));
  if (!Array.isArray(b) || a.length !== b.length) return false;
  checkDepth(method, depth);
  for (let i = 0; i < a.length; i++) if (!equal(method, a[i], b[i], depth + 1)) return false;
  return true;
}
