import { eq, isBuffer, isObject, isObjectLike, isTypedArray } from 'es-toolkit/compat';
import { allKeys, keys } from './listing';
import { kindOf } from './kinds';
import { hasOwn, Stack } from './values';
import type { Fn, Value } from './types';

/** The state of one deep comparison. A `partial` one only checks that `b` contains `a`. */
interface Comparison {
  readonly partial: boolean;
  readonly unordered: boolean;
  readonly customizer: Fn | undefined;
  readonly stack: Stack;
}

export function isEqualDeep(a: Value, b: Value, customizer?: Fn, partial = false, stack?: Stack): boolean {
  if (a === b) return true;
  if (!isObjectLike(a) && !isObjectLike(b)) return a !== a && b !== b;
  return same(a, b, { partial, unordered: partial, customizer, stack: stack ?? new Stack() });
}

function same(a: Value, b: Value, how: Comparison): boolean {
  if (a === b) return true;
  if (a === null || a === undefined || b === null || b === undefined || (!isObjectLike(a) && !isObjectLike(b))) {
    return a !== a && b !== b;
  }
  const [kind, otherKind] = [a, b].map((value) => kindOf(value).replace('Arguments', 'Object'));
  if (kind === otherKind && kind !== 'Object') {
    if (isBuffer(a) && !isBuffer(b)) return false;
    return kind === 'Array' || isTypedArray(a) ? sameElements(a, b, how) : sameBuiltIn(a, b, kind, how);
  }
  const wrapped = !how.partial && kind === 'Object' && hasOwn(a, '__wrapped__');
  const otherWrapped = !how.partial && otherKind === 'Object' && hasOwn(b, '__wrapped__');
  if (wrapped || otherWrapped) return same(wrapped ? a.value() : a, otherWrapped ? b.value() : b, how);
  return kind === otherKind && sameProperties(a, b, how);
}

/**
 * Runs `compare` while the pair is on the stack, to detect cycles. Two cycles are equal if they close at the same
 * point.
 */
function guarded(a: Value, b: Value, { stack }: Comparison, compare: () => boolean): boolean {
  if (stack.has(a) && stack.has(b)) return stack.get(a) === b && stack.get(b) === a;
  stack.set(a, b).set(b, a);
  const result = compare();
  stack.delete(a);
  stack.delete(b);
  return result;
}

function ask(a: Value, b: Value, key: Value, { customizer, partial, stack }: Comparison): Value {
  return partial ? customizer?.(b[key], a[key], key, b, a, stack) : customizer?.(a[key], b[key], key, a, b, stack);
}

function sameElements(a: Value, b: Value, how: Comparison): boolean {
  const { length } = a;
  if (how.partial ? length > b.length : length !== b.length) return false;
  return guarded(a, b, how, () => {
    const taken: boolean[] = [];
    const takeMatch = (value: Value): boolean => {
      for (let j = 0; j < b.length; j++) if (!taken[j] && same(value, b[j], how)) return (taken[j] = true);
      return false;
    };
    for (let i = 0; i < length; i++) {
      const verdict = ask(a, b, i, how);
      if (!(verdict === undefined ? (how.unordered ? takeMatch(a[i]) : same(a[i], b[i], how)) : verdict)) return false;
    }
    return true;
  });
}

function sameProperties(a: Value, b: Value, how: Comparison): boolean {
  const names = allKeys(a);
  if (!how.partial && names.length !== allKeys(b).length) return false;
  if (!names.every((key) => (how.partial ? key in b : hasOwn(b, key)))) return false;
  return guarded(a, b, how, () => {
    for (const key of names) {
      const verdict = ask(a, b, key, how);
      if (!(verdict === undefined ? same(a[key], b[key], how) : verdict)) return false;
    }
    if (how.partial || names.includes('constructor') || !('constructor' in a && 'constructor' in b)) return true;
    // Recognises the `Object` constructor of any realm, which is an instance of itself.
    const isObjectClass = (value: Value): boolean => typeof value === 'function' && value instanceof value;
    return a.constructor == b.constructor || (isObjectClass(a.constructor) && isObjectClass(b.constructor));
  });
}

function sameBuiltIn(a: Value, b: Value, kind: string, how: Comparison): boolean {
  switch (kind) {
    case 'DataView':
      return a.byteLength === b.byteLength && a.byteOffset === b.byteOffset && same(a.buffer, b.buffer, how);
    case 'ArrayBuffer':
      return isEqualDeep(new Uint8Array(a), new Uint8Array(b));
    case 'Boolean':
    case 'Date':
    case 'Number':
      return eq(+a, +b);
    case 'Error':
      return a.name == b.name && a.message == b.message;
    case 'RegExp':
    case 'String':
      return a == '' + b;
    case 'Symbol':
      return Symbol.prototype.valueOf.call(a) === Symbol.prototype.valueOf.call(b);
    case 'Map':
    case 'Set': {
      if (a.size !== b.size && !how.partial) return false;
      if (how.stack.has(a)) return how.stack.get(a) === b;
      how.stack.set(a, b);
      const result = sameElements([...a], [...b], { ...how, unordered: true });
      how.stack.delete(a);
      return result;
    }
    default:
      return false;
  }
}

/** Whether this value can be compared with `===` alone. */
export function isStrict(value: Value): boolean {
  return value === value && !isObject(value);
}

/** Makes a function that tests whether an object matches the properties that `source` has at this moment. */
export function matcherOf(source: Value, customizer?: Fn): (object: Value) => boolean {
  const names = keys(source);
  const wanted = names.map((key) => source[key]);
  const strict = wanted.map((value) => !customizer && isStrict(value));
  return (candidate) => {
    if (candidate === source && !customizer) return true;
    if (candidate === null || candidate === undefined) return names.length === 0;
    const object = Object(candidate);
    for (let i = 0; i < names.length; i++) {
      if (strict[i] && object[names[i]] !== wanted[i]) return false;
      if ((!strict[i] || wanted[i] === undefined) && !(names[i] in object)) return false;
    }
    for (let i = 0; i < names.length; i++) {
      if (strict[i]) continue;
      const [stack, value] = [new Stack(), object[names[i]]];
      const verdict = customizer?.(value, wanted[i], names[i], object, source, stack);
      if (!(verdict === undefined ? isEqualDeep(wanted[i], value, customizer, true, stack) : verdict)) return false;
    }
    return true;
  };
}
