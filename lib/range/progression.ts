import { refuse } from '../errors/arguments';
import { isDate } from '../protocol/kinds';
import type { Picking } from '../protocol/picks';
import type { Ends } from './ends';

/** Evenly spaced values, of which any one can be computed in O(1). */
export interface Progression {
  /** The number of values, or `Infinity` if there is no end. Above 2^53 it is rounded. */
  readonly size: number;
  at(position: number): unknown;
  /** The value `position` places before the last. */
  fromEnd(position: number): unknown;
  /** The total of a finite progression of whole numbers. */
  sum?(): unknown;
  /**
   * The first value and the step. They are present only if every value is a safe integer, so that a loop can simply
   * add.
   */
  readonly counting?: { readonly begin: number; readonly step: number };
}

/** The progression of a range of numbers, bigints or Dates that has a begin. */
export function progression({ begin, end, excludeEnd }: Ends, step: number | bigint): Progression {
  if (typeof begin === 'bigint') return exact(begin, end as bigint | null, excludeEnd, BigInt(step), (n) => n);
  const unit = Number(step);
  const first = Number(begin);
  const last = end === null ? unit * Infinity : Number(end);
  const values = numbers(first, last, excludeEnd, unit);
  if (!isDate(begin)) return values;
  return {
    size: values.size,
    at: (position) => new Date(values.at(position) as number),
    fromEnd: (position) => new Date(values.fromEnd(position) as number),
  };
}

function numbers(begin: number, end: number, excludeEnd: boolean, step: number): Progression {
  if (!Number.isInteger(begin) || !Number.isInteger(step)) return floats(begin, end, excludeEnd, step);
  if (end === -step * Infinity) return numbers(begin, begin, true, step);
  // A fractional end is never one of the values, so excluding it makes no difference.
  const last = Number.isFinite(end) ? BigInt(step > 0 ? Math.floor(end) : Math.ceil(end)) : null;
  const values = exact(BigInt(begin), last, excludeEnd && Number.isInteger(end), BigInt(step), Number);
  return {
    ...values,
    counting: Math.abs(begin) + values.size * Math.abs(step) <= Number.MAX_SAFE_INTEGER ? { begin, step } : undefined,
    at: (position) => checkSafe(begin + position * step),
    fromEnd: (position) => checkSafe(values.fromEnd(position) as number),
  };
}

function checkSafe(value: number): number {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  return refuse('range', 'whole numbers below 2^53, which are exact', value, 'Use bigints.', RangeError);
}

function exact(
  begin: bigint,
  end: bigint | null,
  excludeEnd: boolean,
  step: bigint,
  convert: (n: bigint) => unknown,
): Progression {
  const direction = step > 0n ? 1n : -1n;
  const span = ((end ?? begin) - begin) * direction - (excludeEnd ? 1n : 0n);
  const count = span < 0n ? 0n : span / (step * direction) + 1n;
  const last = begin + (count - 1n) * step;
  return {
    size: end === null ? Infinity : Math.min(Number(count), Number.MAX_VALUE),
    at: (position) => convert(begin + BigInt(position) * step),
    fromEnd: (position) => convert(last - BigInt(position) * step),
    sum: () => convert(((begin + last) * count) / 2n),
  };
}

/**
 * Steps as Ruby does. It counts the steps first, allowing for rounding, and computes each value by one multiplication,
 * so rounding errors do not add up.
 */
function floats(begin: number, end: number, excludeEnd: boolean, step: number): Progression {
  const steps = (end - begin) / step;
  const magnitude = Math.abs(begin) + Math.abs(end) + Math.abs(end - begin);
  const slack = Math.min(0.5, (magnitude / Math.abs(step)) * Number.EPSILON);
  const isPast = (value: number): boolean => (step > 0 ? value > end : value < end);
  let size = steps < 0 ? 0 : Math.floor(steps + slack) + 1;
  if (excludeEnd && size > 0) {
    size = steps === 0 ? 0 : steps < 1 ? 1 : Math.floor(steps - slack) + 1;
    const next = size * step + begin;
    if (size > 0 && next !== end && !isPast(next)) size++;
  }
  const at = (position: number): number => {
    const value = position * step + begin;
    return isPast(value) ? end : value;
  };
  return { size, at, fromEnd: (position) => at(size - 1 - position) };
}

function reversed({ size, at, fromEnd, counting }: Progression): Progression {
  return {
    size,
    at: fromEnd,
    fromEnd: at,
    counting: counting && { begin: fromEnd(0) as number, step: -counting.step },
  };
}

function firstOf(values: Progression, n: number): Progression {
  const { size, at, counting } = values;
  return n >= size ? values : { size: n, at, fromEnd: (position) => at(n - 1 - position), counting };
}

function without({ size, at, fromEnd, counting }: Progression, n: number): Progression {
  const begin = counting && counting.begin + n * counting.step;
  return {
    size: Math.max(size - n, 0),
    at: (position) => at(n + position),
    fromEnd,
    counting: counting && { begin: begin!, step: counting.step },
  };
}

/**
 * The part of a progression that `take`, `drop`, `last` or the like selects. It is `undefined` if that needs the end of
 * an endless progression.
 */
export function pickFrom(values: Progression, { kind, n }: Picking): Progression | undefined {
  if (values.size === 0) return values;
  if (kind === 'first') return firstOf(values, n);
  if (kind === 'drop' && n < Infinity) return without(values, n);
  if (values.size === Infinity) return kind === 'dropLast' && n < Infinity ? values : undefined;
  if (kind === 'dropLast') return n >= values.size ? firstOf(values, 0) : reversed(without(reversed(values), n));
  if (kind === 'last') return n === 0 ? firstOf(values, 0) : reversed(firstOf(reversed(values), n));
  return kind === 'reverse' ? reversed(values) : undefined;
}

export function walk({ size, at }: Progression): Iterator<unknown> {
  let position = 0;
  return {
    next() {
      const done = position >= size;
      return { value: done ? undefined : at(position++), done };
    },
  };
}
