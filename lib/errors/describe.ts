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
  const tag = tagOf(value);
  if (tag === 'Date' && Number.isNaN(Date.prototype.getTime.call(value))) return 'Invalid Date';
  return tag === 'Object' ? 'an object' : `${/^[AEIO]/.test(tag) ? 'an' : 'a'} ${tag}`;
}

/** The built-in name of a value's kind, such as `Date` or `Map`. It is the same in every realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}
