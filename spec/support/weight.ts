/** A whole number for any element, so that one callback suits every stage. spec/oracle/generate.rb has its twin. */
export function weight(value) {
  if (Array.isArray(value)) return value.reduce((total, part) => total + weight(part), 0);
  if (typeof value === 'string') return value.length;
  return typeof value === 'number' ? Math.floor(value) : 0;
}

/** Ruby's `%`, which is never negative for a positive divisor. */
export const mod = (value, divisor) => ((weight(value) % divisor) + divisor) % divisor;
