import { refuse } from '../errors/arguments';
import { checkDepth } from '../errors/limits';
import type { Callback } from '../protocol/callback';
import { append, type Reducer } from '../protocol/reducer';

/** Above this, V8 would make a preallocated array a slow one. */
const MAX_PREALLOCATED = 2 ** 24;

const empty = (): unknown[] => [];
const asItIs = (values: unknown[]): unknown => values;

/** Collects every element, and gives what `finish` makes of the array. */
export function collect(finish = asItIs): Reducer<unknown[]> {
  return {
    start: empty,
    step: append,
    finish,
    // Growing a large array costs several times as much as filling it.
    inline(loop, at, values) {
      const size = loop.sizeAt(at) ?? 0;
      loop.local(`${values}=new Array(${loop.arg(size < MAX_PREALLOCATED ? size : 0)})`);
      loop.finally(`${values}.length=${loop.index}+1;`);
      return `${values}[${loop.index}]=v;`;
    },
  };
}

/** Collects the first `n` elements, and gives what `finish` makes of them. */
export function collectFirst(n: number, finish = asItIs): Reducer<unknown[]> {
  if (n === Infinity) return collect(finish);
  return { start: empty, step: append, finish, done: (values) => values.length >= n };
}

/** The last `n` elements, in O(n) memory. */
export function collectLast(n: number, finish = asItIs): Reducer<unknown[]> {
  if (n === 0) return collectFirst(0);
  return {
    start: empty,
    step: (values, value) => append(values.length >= 2 * n + 8 ? values.slice(-n) : values, value),
    finish: (values) => finish(values.slice(-n)),
  };
}

export function toSet(callback?: Callback): Reducer<Set<unknown>> {
  return { callback, start: () => new Set(), step: (set, _value, answer) => set.add(answer), finish: (set) => set };
}

function checkPair(method: string, pair: unknown, index: number): unknown[] {
  return Array.isArray(pair) && pair.length === 2
    ? pair
    : refuse(method, `element ${index} to be a [key, value] pair`, pair);
}

export function toMap(callback?: Callback): Reducer<Map<unknown, unknown>> {
  return {
    callback,
    start: () => new Map(),
    step(map, _value, pair, index) {
      const [key, value] = checkPair('toMap', pair, index);
      return map.set(key, value);
    },
    finish: (map) => map,
  };
}

/** The object has no prototype until it is full, so no key can reach a setter or a frozen property. */
export function toObject(callback?: Callback): Reducer<Record<PropertyKey, unknown>> {
  return {
    callback,
    start: () => Object.create(null) as Record<PropertyKey, unknown>,
    step(object, _value, pair, index) {
      const [key, value] = checkPair('toObject', pair, index);
      // Every object would become the one name '[object Object]', and entries would be lost.
      if (Object(key) === key) refuse('toObject', `element ${index} to have a primitive key`, key, 'Use toMap.');
      object[key as PropertyKey] = value;
      return object;
    },
    finish: (object): unknown => Object.setPrototypeOf(object, Object.prototype),
  };
}

export function partition(callback: Callback): Reducer<unknown[][]> {
  return {
    callback,
    start: () => [[], []],
    step: (sides, value, answer) => (sides[answer ? 0 : 1].push(value), sides),
    finish: (sides) => sides,
  };
}

/** Ruby's `join`: nested arrays are joined too, and `null` and `undefined` are empty. */
export function join(values: unknown[], separator: string, depth = 0): string {
  checkDepth('join', depth);
  const text = (value: unknown): string =>
    Array.isArray(value) ? join(value, separator, depth + 1) : String((value as string | undefined) ?? '');
  return values.map(text).join(separator);
}
