import { refuseData } from '../errors/data-error';
import { checkDepth, refuseFull, setIn } from '../errors/limits';
import { Picks } from '../positions/picks';
import type { Callback } from '../protocol/callback';
import type { Loop } from '../protocol/loop';
import { allocate, type Reducer } from '../protocol/reducer';

/** Makes a result of the elements that a reducer has kept. */
export type Finish = (values: unknown[]) => unknown;

const empty = (): unknown[] => [];

export function asItIs<T>(value: T): T {
  return value;
}

export function firstOf(values: unknown[]): unknown {
  return values[0];
}

function append(values: unknown[], value: unknown): unknown[] {
  values.push(value);
  return values;
}

/** Collects every element. */
export class Collect implements Reducer<unknown[]> {
  readonly finish: Finish;
  readonly givesElements: boolean;
  readonly stateIsResult: true | undefined;

  constructor(
    readonly name: string,
    finish?: Finish,
  ) {
    this.finish = finish ?? asItIs;
    this.givesElements = !finish;
    this.stateIsResult = finish ? undefined : true;
  }

  start(): unknown[] {
    return [];
  }

  step(values: unknown[], value: unknown): unknown[] {
    return append(values, value);
  }

  inline({ value }: Loop, values: string): string {
    return `${values}.push(${value});`;
  }

  inlineAlone({ run, at, value, variable, use, after }: Loop, state: string): string {
    const values = variable('values', `${use('allocate', allocate)}(${run.sizeAt}(${at}))`);
    const count = variable('count', '0');
    after(`
      if (${values}.length > ${count}) ${values}.length = ${count};
      ${state} = ${values};`);
    return `${values}[${count}++] = ${value};`;
  }
}

export const TO_ARRAY = new Collect('toArray');

/** Collects the first `n` elements. */
export function collectFirst(name: string, n: number, finish: Finish = asItIs): Reducer<unknown[]> {
  if (n === Infinity) return new Collect(name, finish);
  return {
    name,
    picks: new Picks('first', n),
    start: empty,
    step: append,
    // Without a `finish` of its own the state is the result, which no two windows should share.
    merge: n === 1 && finish !== asItIs ? (earlier, later) => (earlier.length > 0 ? earlier : later) : undefined,
    finish,
    done: (values) => values.length >= n,
  };
}

/** The last `n` elements, in O(n) memory. */
export function collectLast(name: string, n: number): Reducer<unknown[]> {
  if (n === 0) return collectFirst(name, 0);
  return {
    name,
    picks: new Picks('last', n),
    start: empty,
    step: (values, value) => append(values.length >= 2 * n + 8 ? values.slice(-n) : values, value),
    finish: (values) => values.slice(-n),
  };
}

export function toSet(callback: Callback | undefined): Reducer<Set<unknown>> {
  return {
    name: 'toSet',
    callback,
    start: () => new Set(),
    step(set, _value, answer) {
      try {
        return set.add(answer);
      } catch (error) {
        return refuseFull('toSet', set, error);
      }
    },
    finish: asItIs,
  };
}

export function checkPair(method: string, pair: unknown, index: number): unknown[] {
  if (Array.isArray(pair) && pair.length === 2) return pair;
  return refuseData(
    method,
    `element ${index} to be a [key, value] pair`,
    pair,
    'To look up by a key, use indexBy first.',
  );
}

export function toMap(callback: Callback | undefined): Reducer<Map<unknown, unknown>> {
  return {
    name: 'toMap',
    callback,
    start: () => new Map(),
    step(map, _value, answer, index) {
      const pair = checkPair('toMap', answer, index);
      return setIn('toMap', map, pair[0], pair[1]);
    },
    finish: asItIs,
  };
}

type Properties = Record<PropertyKey, unknown>;

/** For a name that `object` inherits, where assigning could reach a setter, or a frozen property. */
export function defineOwn(object: object, name: PropertyKey, value: unknown): void {
  Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
}

/** Of pairs with one property name the last wins, unless they are groups, of which none may vanish. */
export class ToObject implements Reducer<Properties> {
  readonly name = 'toObject';

  constructor(
    readonly callback: Callback | undefined,
    private readonly of: 'groups' | 'pairs',
  ) {}

  start(): Properties {
    return {};
  }

  step(object: Properties, _value: unknown, answer: unknown, index: number): Properties {
    const pair = checkPair(this.name, answer, index);
    const key = pair[0] as PropertyKey;
    // Every object would become the one name '[object Object]', and entries would be lost.
    if ((typeof key === 'object' && key !== null) || typeof key === 'function') {
      refuseData(this.name, `element ${index} to have a primitive key`, key, 'Use toLookup, or rows.');
    }
    if (!(key in object)) object[key] = pair[1];
    else if (this.of === 'groups' && Object.hasOwn(object, key)) {
      refuseData(this.name, `the key of group ${index} to make a property name of its own`, key, 'Use toMap.');
    } else defineOwn(object, key, pair[1]);
    return object;
  }

  finish(object: Properties): Properties {
    return object;
  }
}

export function partition(callback: Callback): Reducer<unknown[][]> {
  return {
    name: 'partition',
    callback,
    start: () => [[], []],
    step(sides, value, answer) {
      sides[answer ? 0 : 1].push(value);
      return sides;
    },
    finish: asItIs,
  };
}

/** Ruby's `join`: nested arrays are joined too, and `null` and `undefined` are empty. */
export function join(values: unknown[], separator: string, depth = 0): string {
  checkDepth('join', depth);
  if (values.every((value) => typeof value === 'string')) return values.join(separator);
  const text = (value: unknown): string =>
    Array.isArray(value) ? join(value, separator, depth + 1) : String((value as string | undefined) ?? '');
  return values.map(text).join(separator);
}
