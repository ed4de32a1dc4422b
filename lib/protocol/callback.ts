import type { UserFunction } from '../errors/arguments';
import { dataError } from '../errors/data-error';
import type { Code } from './code';
import { NOTHING } from './nothing';
import { checkNamed } from './property-name';

/** A function or property name of the caller's, with the way it is to be called. */
export interface Callback {
  readonly given: UserFunction | string | symbol;
  /** `value` gets `(value, index)`, `key` gets `(value)`, `fold` gets `(state, value, index)`. */
  readonly style: 'value' | 'key' | 'fold';
  readonly splat: boolean;
  /** The method that it was given to. */
  readonly method: string;
  /** If all that `given` does is to compare an element with this value by `===`, a generated loop does so itself. */
  readonly sought?: NonNullable<unknown>;
  /** If all that `given` does is to put together the answers of other keys, a generated loop calls those itself. */
  readonly parts?: readonly Callback[];
  /** The template that puts them together. `answers` is the code of their calls. */
  inline?(answers: string[], names: Names, self: Code<Callback>): string;
}

/** Where the template of a callback gets its names. */
export interface Names {
  /** Declares a variable that is the same for every group. */
  constant(this: void, hint: string, initial: string | Code): string;
  use(this: void, hint: string, value: unknown): string;
}

/** Holds the state that a `fold` callback reads. */
export interface Cell {
  state: unknown;
}

export const AWAIT_FIRST = 'Await it first, with withMap(fn).';

/** The arguments that a splatted callback gets for an element. */
export function partsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [value];
}

/** A function of the library's own, as a callback. */
export function valueCallback(given: (value: unknown, index: number) => unknown): Callback {
  return { given: given as UserFunction, style: 'value', splat: false, method: '' };
}

/** Calls a callback on an element. While a fold has no state yet, the element itself is the answer. */
export function invoke(callback: Callback, value: unknown, index: number, state?: unknown): unknown {
  const { given, style } = callback;
  if (typeof given !== 'function') {
    return checkNamed((value as Record<PropertyKey, unknown> | undefined)?.[given], value, given, callback.method);
  }
  if (style === 'fold') {
    if (state === NOTHING) return value;
    return callback.splat ? given(state, ...partsOf(value)) : given(state, value, index);
  }
  if (callback.splat) return given(...partsOf(value));
  return style === 'key' ? given(value) : given(value, index);
}

/** `invoke` for one callback. Most need nothing but the call, and are their own caller. */
export function callerOf(callback: Callback, cell?: Cell): (value: unknown, index: number) => unknown {
  const { given, style, splat } = callback;
  if (typeof given === 'function' && style === 'value' && !splat) return given;
  return (value, index) => invoke(callback, value, index, cell?.state);
}

/** The promise that a callback gave in an async run. Keys may give none. */
export function awaited({ style, method }: Callback, answer: PromiseLike<unknown>): Promise<unknown> {
  const promise = Promise.resolve(answer);
  if (style !== 'key') return promise;
  promise.catch(() => {});
  const problem = "a key gave a promise, but asyncSeq's keys are synchronous";
  throw dataError(new TypeError(`${method}: ${problem}. ${AWAIT_FIRST}`));
}
