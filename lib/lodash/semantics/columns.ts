import { KEYS, NUMBERS } from './kernels';
import { specialise } from './specialise';
import type { Fn, Value } from './types';

/** The sort key of each value, by position. It is a `Float64Array` only if every key is a number other than `NaN`. */
export type Column = Value[] | Float64Array;

/** From this length, buffers are reused, since allocating one would take several times as long as selecting from it. */
const REUSE_FROM = 4096;
const SPARES = 4;

/** Buffers from finished sorts. They are held weakly, so the garbage collector can free them. */
const spares: WeakRef<ArrayBufferLike>[] = [];

/** Computes the key of each value with `fn`. `given` is the iteratee as the caller wrote it. */
export function columnOf(values: Value[], fn: Fn, given: Value): Column {
  const { length } = values;
  if (length < REUSE_FROM) return specialise(KEYS, length, given)(values, fn);
  const spare = spares.pop()?.deref();
  const numbers =
    spare && spare.byteLength >= 8 * length ? new Float64Array(spare, 0, length) : new Float64Array(length);
  const other = specialise(NUMBERS, length, given)(values, fn, numbers);
  if (!other) return numbers;
  const [from, key] = other;
  const keys = new Array(length);
  for (let i = 0; i < length; i++) keys[i] = i < from ? numbers[i] : i === from ? key : fn(values[i]);
  release(numbers);
  return keys;
}

/** Offers a column's buffer for reuse. The column must not be read afterwards. */
export function release(column: Column): void {
  if (typeof WeakRef !== 'function') return;
  if (column instanceof Float64Array && spares.length < SPARES) spares.push(new WeakRef(column.buffer));
}

export function isNumeric(column: Column): boolean {
  if (column instanceof Float64Array) return true;
  for (let i = 0; i < column.length; i++) {
    const key = column[i];
    if (typeof key !== 'number' || key !== key) return false;
  }
  return true;
}
