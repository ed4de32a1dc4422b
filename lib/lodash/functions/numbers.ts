import { identity } from 'es-toolkit/compat';
import { stringify, toFinite, toInteger, toNumber, toString } from '../semantics/coercion';
import { isSymbol } from '../semantics/kinds';
import { toIteratee, toVisitor } from '../semantics/iteratees';
import { SUM, sumLoop } from '../semantics/kernels';
import { specialise } from '../semantics/specialise';
import { isIterateeCall, lengthOf } from '../semantics/values';
import type { Fn, Iteratee, List, Numeric, Value } from '../semantics/types';

/**
 * Makes an operator such as `add`. If either operand is a string, both are converted to strings, and otherwise to
 * numbers.
 */
function arithmetic(operate: (a: Value, b: Value) => Value, neutral: number): Fn {
  const asNumber = (value: Value): number => (isSymbol(value) ? NaN : +value);
  return (a, b) => {
    if (a === undefined || b === undefined) return a !== undefined ? a : b !== undefined ? b : neutral;
    const convert = typeof a === 'string' || typeof b === 'string' ? stringify : asNumber;
    return operate(convert(a), convert(b));
  };
}

export const add = arithmetic((a, b) => a + b, 0);
export const subtract = arithmetic((a, b) => a - b, 0);
export const multiply = arithmetic((a, b) => a * b, 1);
export const divide = arithmetic((a, b) => a / b, 1);

function relation(holds: (a: Value, b: Value) => boolean): Fn {
  return (a, b) => (typeof a === 'string' && typeof b === 'string' ? holds(a, b) : holds(toNumber(a), toNumber(b)));
}

export const gt = relation((a, b) => a > b);
export const gte = relation((a, b) => a >= b);
export const lt = relation((a, b) => a < b);
export const lte = relation((a, b) => a <= b);

/** Multiplies by a power of ten. It edits the number's text, because floating-point multiplication is not exact. */
function shifted(number: number, places: number): number {
  const [digits, exponent = 0] = toString(number).split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}

function rounder(round: (number: number) => number): Fn {
  return (value, precision) => {
    const number = toNumber(value);
    const places = Math.min(toInteger(precision), 292);
    return places && Number.isFinite(number) ? shifted(round(shifted(number, places)), -places) : round(number);
  };
}

export const ceil = rounder(Math.ceil);
export const floor = rounder(Math.floor);
export const round = rounder(Math.round);

export function clamp(value: Value, lower: Numeric, upper: Numeric): number {
  if (upper === undefined) [lower, upper] = [undefined, lower];
  const bound = (limit: Value): number => (Number.isNaN(toNumber(limit)) ? 0 : toNumber(limit));
  let number = toNumber(value);
  if (upper !== undefined && number > bound(upper)) number = bound(upper);
  return lower !== undefined && number < bound(lower) ? bound(lower) : number;
}

function toBounds(start: Value, end: Value): number[] {
  return end === undefined ? [0, toFinite(start)] : [toFinite(start), toFinite(end)];
}

export function inRange(value: Value, start: Numeric, end: Numeric): boolean {
  const bounds = toBounds(start, end);
  return toNumber(value) >= Math.min(...bounds) && toNumber(value) < Math.max(...bounds);
}

export function range(start: Numeric, end: Numeric, step: Numeric): number[] {
  if (step && typeof step !== 'number' && isIterateeCall(start, end, step)) end = step = undefined;
  const [from, to] = toBounds(start, end);
  const stride = step === undefined ? (from < to ? 1 : -1) : toFinite(step);
  const result = new Array<number>(Math.max(Math.ceil((to - from) / (stride || 1)), 0));
  for (let i = 0, value = from; i < result.length; i++, value += stride) result[i] = value;
  return result;
}

export function rangeRight(start: Numeric, end: Numeric, step: Numeric): number[] {
  return range(start, end, step).reverse();
}

export function times(n: Numeric, iteratee: Iteratee): Value[] {
  const count = toInteger(n);
  if (count < 1 || count > Number.MAX_SAFE_INTEGER) return [];
  const fn = toVisitor(iteratee);
  const result = new Array(count);
  for (let i = 0; i < count; i++) result[i] = fn(i);
  return result;
}

/** The element with the smallest or largest key. Missing keys are skipped, and the first of equal keys wins. */
function extreme(array: Value, keyOf: Fn, largest: boolean): Value {
  let best, bestKey;
  for (let i = 0, length = array ? array.length : 0; i < length; i++) {
    const value = array[i];
    const key = keyOf(value);
    if (key === null || key === undefined) continue;
    if (bestKey === undefined ? key !== key || isSymbol(key) : !(largest ? key > bestKey : key < bestKey)) continue;
    best = value;
    bestKey = key;
  }
  return best;
}

export function max(array: List): Value {
  return extreme(array, identity, true);
}

export function maxBy(array: List, iteratee: Iteratee): Value {
  return extreme(array, toIteratee(iteratee, 2), true);
}

export function min(array: List): Value {
  return extreme(array, identity, false);
}

export function minBy(array: List, iteratee: Iteratee): Value {
  return extreme(array, toIteratee(iteratee, 2), false);
}

export function sum(array: List): Value {
  return array && array.length ? sumLoop(array, identity) : 0;
}

export function sumBy(array: List, iteratee: Iteratee): Value {
  const length = array && array.length;
  return length ? specialise(SUM, length, iteratee)(array, toIteratee(iteratee, 2, length)) : 0;
}

export function mean(array: List): number {
  return lengthOf(array) ? sum(array) / array.length : NaN;
}

export function meanBy(array: List, iteratee: Iteratee): number {
  return lengthOf(array) ? sumBy(array, iteratee) / array.length : NaN;
}
