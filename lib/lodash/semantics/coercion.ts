import { isObject } from 'es-toolkit/compat';
import { isSymbol } from './kinds';
import type { Value } from './types';

export function toNumber(value: Value): number {
  if (typeof value === 'number') return value;
  if (isSymbol(value)) return NaN;
  let primitive = value;
  if (isObject(value)) {
    primitive = typeof value.valueOf === 'function' ? value.valueOf() : value;
    if (isObject(primitive)) primitive = '' + primitive;
  }
  // Unlike `Number`, unary plus throws for a bigint, as lodash does.
  return +primitive;
}

export function toFinite(value: Value): number {
  const number = value === 0 ? value : value ? toNumber(value) : 0;
  return number === number ? Math.max(-Number.MAX_VALUE, Math.min(number, Number.MAX_VALUE)) : 0;
}

export function toInteger(value: Value): number {
  const number = toFinite(value);
  return number % 1 ? number - (number % 1) : number;
}

export function toLength(value: Value): number {
  return Math.max(0, Math.min(toInteger(value), 2 ** 32 - 1));
}

export function toSafeInteger(value: Value): number {
  return Math.max(-Number.MAX_SAFE_INTEGER, Math.min(toInteger(value), Number.MAX_SAFE_INTEGER));
}

/** Converts a value to a string. Unlike `toString`, it writes out `null` and `undefined`. -0 keeps its sign. */
export function stringify(value: Value): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return Array.from(value, stringify).join();
  if (isSymbol(value)) return Symbol.prototype.toString.call(value);
  const text = '' + value;
  return text === '0' && Object.is(Number(value), -0) ? '-0' : text;
}

export function toString(value: Value): string {
  return value === null || value === undefined ? '' : stringify(value);
}
