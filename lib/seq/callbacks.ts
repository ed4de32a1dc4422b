import { checkFunction, checkOptions, refuse } from '../errors/arguments';
import { tagOf } from '../errors/describe';
import { equal } from '../keys/equality';
import { foldCallback, keyCallback, valueCallback, type Callback } from '../protocol/callback';
import { isPlainObject } from '../protocol/source';
import { PLAN, type Pipeline } from './pipeline';
import type { RandomOptions } from './types';

type Self = Pipeline<unknown>;

/** The method by which a `Range` answers as a pattern. */
export const MATCHES: unique symbol = Symbol();

export const itself: Callback = keyCallback((value) => value);

export function toCallback(self: Self, method: string, fn: unknown): Callback {
  return valueCallback(checkFunction(method, fn), self[PLAN].splat);
}

export function toOptionalCallback(self: Self, method: string, fn: unknown): Callback | undefined {
  return fn === undefined ? undefined : toCallback(self, method, fn);
}

export function toFold(self: Self, method: string, fn: unknown): Callback {
  return foldCallback(checkFunction(method, fn), self[PLAN].splat);
}

export function checkKey(method: string, key: unknown, cure?: string): Callback['given'] {
  if (typeof key === 'function' || typeof key === 'string' || typeof key === 'symbol') return key as Callback['given'];
  return refuse(method, 'a key (a function or a property name)', key, cure);
}

export function toKey(self: Self, method: string, key: unknown, cure?: string): Callback {
  return keyCallback(checkKey(method, key, cure), self[PLAN].splat);
}

export function toOptionalKey(self: Self, method: string, key: unknown): Callback | undefined {
  return key === undefined ? undefined : toKey(self, method, key);
}

export function toEquals(method: string, wanted: unknown): Callback {
  return valueCallback((value) => equal(method, wanted, value));
}

export function toValueOrPredicate(self: Self, method: string, wanted: unknown): Callback {
  return typeof wanted === 'function' ? toCallback(self, method, wanted) : toEquals(method, wanted);
}

/** Ruby's `===`: a RegExp, a `Range`, a class, a predicate or a value. */
export function toPattern(self: Self, method: string, args: readonly unknown[]): Callback {
  const [pattern] = args;
  if (args.length === 0) refuse(method, 'a pattern (a RegExp, a Range, a class, a predicate or a value)', pattern);
  if (isClass(pattern)) {
    return valueCallback((value) => value !== null && value !== undefined && Object(value) instanceof pattern);
  }
  if (tagOf(pattern) === 'RegExp') {
    // `search` starts at 0 whatever `lastIndex` is; the copy spares the caller's RegExp, which may be frozen.
    const regExp = new RegExp(pattern as RegExp);
    return valueCallback((value) => typeof value === 'string' && value.search(regExp) >= 0);
  }
  const range = pattern as { [MATCHES]?(value: unknown): boolean } | undefined;
  return range?.[MATCHES]
    ? valueCallback((value) => range[MATCHES]!(value))
    : toValueOrPredicate(self, method, pattern);
}

/** Classes and built-in constructors have a fixed `prototype`. An old-style one shows itself by having filled its own. */
function isClass(value: unknown): value is abstract new () => unknown {
  const property = typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype');
  if (!property || !property.value) return false;
  return !property.writable || !isPlainObject(property.value) || Object.keys(property.value).length > 0;
}

export function toRandom(method: string, options: unknown): () => number {
  const { random } = checkOptions<RandomOptions>(method, options, { random: 'function' });
  if (!random) return Math.random;
  return () => {
    const value = random();
    if (typeof value === 'number' && value >= 0 && value < 1) return value;
    return refuse(method, 'random() to give a number from 0 to below 1', value, '', RangeError);
  };
}
