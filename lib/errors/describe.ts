/** The property by which a value of one of our private classes says what a message should call it. */
export const CALLED = '@called';

/** A short rendering of any value for a message. It calls none of the value's own methods. */
export function describe(value: unknown, nested = false): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) {
    if (nested) return '[…]';
    const parts = Array.from(value.slice(0, 5), (part) => describe(part, true));
    return `[${parts.join(', ')}${value.length > 5 ? ', …' : ''}]`;
  }
  if (CALLED in value) return String(value[CALLED]);
  const tag = tagOf(value);
  if (tag === 'Date' && Number.isNaN(Date.prototype.getTime.call(value))) return 'Invalid Date';
  if (tag === 'Date') return Date.prototype.toISOString.call(value);
  const name = tag === 'Object' ? classNameOf(value) : tag;
  if (name !== 'Object') return `${/^[AEIO]/.test(name) ? 'an' : 'a'} ${name}`;
  return 'an object';
}

export function classNameOf(value: object): string {
  const name: unknown = (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
  return typeof name === 'string' && name !== '' ? name : 'Object';
}

/** The built-in name of a value's kind, such as `Date` or `Map`. It is the same in every realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}
