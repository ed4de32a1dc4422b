import { refuse } from '../../errors/arguments';
import { tagOf } from '../../errors/describe';
import { valueCallback, type Callback } from '../../protocol/callback';
import { isPlainObject } from '../../protocol/kinds';
import type { Pipeline } from '../pipeline';
import { toEquals, toPredicate } from './callbacks';

type Self = Pipeline<unknown>;
type Test = (value: unknown) => boolean;

/** The method by which a `Range` answers as a pattern. */
export const MATCHES: unique symbol = Symbol.for('rubyseq.matches');

/**
 * Tells a class from a predicate. A class or a built-in constructor has a read-only `prototype`, and an old-style
 * constructor has added members to its own.
 */
function isClass(value: unknown): value is abstract new () => unknown {
  if (typeof value !== 'function' || value.prototype === undefined) return false;
  const property = Object.getOwnPropertyDescriptor(value, 'prototype');
  if (!property?.value) return false;
  return !property.writable || !isPlainObject(property.value) || Object.keys(property.value).length > 0;
}

/** An object's prototypes, nearest first. The last one identifies its realm. */
function ancestorsOf(object: object): object[] {
  const prototype = Object.getPrototypeOf(object) as object | null;
  return prototype === null ? [] : [prototype, ...ancestorsOf(prototype)];
}

/** Another realm, such as jest's, has its own copy of each built-in class. Its instances count too. */
function instanceTest(kind: abstract new () => unknown): Test {
  const { name } = kind;
  const builtIn = /\[native code]\s*}$/.test(Function.prototype.toString.call(kind));
  const isForeignInstance = (object: object): boolean => {
    const classes = ancestorsOf(object);
    return classes.at(-1) !== root && classes.some((prototype) => prototype.constructor?.name === name);
  };
  const root = ancestorsOf(kind).at(-1);
  return (value) => {
    if (value === null || value === undefined) return false;
    const object = Object(value) as object;
    return object instanceof kind || (builtIn && isForeignInstance(object));
  };
}

/** The test that a RegExp or a `Range` stands for. */
function matcherOf(pattern: unknown): Test | undefined {
  if (typeof pattern !== 'object') return undefined;
  if (tagOf(pattern) === 'RegExp') {
    // `search` starts at 0 whatever `lastIndex` is; the copy spares the caller's RegExp, which may be frozen.
    const regExp = new RegExp(pattern as RegExp);
    return (value) => typeof value === 'string' && value.search(regExp) >= 0;
  }
  return (pattern as { [MATCHES]?: Test } | null)?.[MATCHES]?.bind(pattern);
}

/** Ruby's `===`: a RegExp, a `Range`, a class, a predicate or a value. `given` counts the call's arguments. */
export function toPattern(self: Self, method: string, pattern: unknown, given: number): Callback {
  if (given === 0) refuse(method, 'a pattern (a RegExp, a Range, a class, a predicate or a value)', pattern);
  const test = isClass(pattern) ? instanceTest(pattern) : matcherOf(pattern);
  return test ? valueCallback(test) : toSought(self, method, pattern);
}

/** The test of a predicate or a value. */
export function toSought(self: Self, method: string, wanted: unknown): Callback {
  return typeof wanted === 'function' ? toPredicate(self, method, wanted) : toEquals(method, wanted);
}
