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
  /**
   * How it is really called: as `style` says, with the parts of a tuple spread, or not at all because it is a property
   * name.
   */
  readonly way: Callback['style'] | 'splat' | 'name';
  /** The method that it was given to. */
  readonly method: string;
  /** If all that `given` does is to compare an element with this value by `===`, a generated loop does so itself. */
  readonly sought?: NonNullable<unknown>;
  /** If all that `given` does is to put together the answers of other keys, a generated loop calls those itself. */
  readonly parts?: readonly Callback[];
  /** If those answers are put together as a record, their names. */
  readonly names?: readonly PropertyKey[];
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

/**
 * Which results of a callback matter to a handler or a reducer. `present` is all but `null`, `undefined` and `false`.
 */
export type AnswerKind = 'truthy' | 'falsy' | 'present' | 'none';

/** Ruby's truth: everything but `null`, `undefined` and `false`. */
export function isPresent(value: unknown): boolean {
  return value !== null && value !== undefined && value !== false;
}

export function isOfKind(answer: unknown, actsOn: AnswerKind | undefined): boolean {
  if (actsOn === undefined) return true;
  return actsOn === 'present' ? isPresent(answer) : actsOn === (answer ? 'truthy' : 'falsy');
}

export const AWAIT_FIRST = 'Await it first, with withMap(fn).';

/** The arguments that a splatted callback gets for an element. */
export function partsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [value];
}

export function callbackOf(
  method: string,
  given: ((...args: never[]) => unknown) | string | symbol,
  style: Callback['style'],
  splat = false,
): Callback {
  const way = typeof given !== 'function' ? 'name' : splat ? 'splat' : style;
  return { given: given as Callback['given'], style, way, method };
}

/** A function of the library's own, as a callback. */
export function valueCallback(given: (value: unknown, index: number) => unknown): Callback {
  return callbackOf('', given, 'value');
}

/** Calls a callback on an element. If a fold has no state yet, this returns the element instead. */
export function invoke(callback: Callback, value: unknown, index: number, state?: unknown): unknown {
  const { way } = callback;
  const given = callback.given as UserFunction;
  if (way === 'value') return given(value, index);
  if (way === 'key') return given(value);
  if (way === 'name') return readName(callback, value);
  if (way === 'fold') return state === NOTHING ? value : given(state, value, index);
  return invokeSplatted(callback, value, state);
}

function readName({ given, method }: Callback, value: unknown): unknown {
  const name = given as string | symbol;
  return checkNamed((value as Record<PropertyKey, unknown> | undefined)?.[name], value, name, method);
}

function invokeSplatted(callback: Callback, value: unknown, state: unknown): unknown {
  const given = callback.given as UserFunction;
  const parts = partsOf(value);
  if (callback.style === 'fold') return state === NOTHING ? value : given(state, ...parts);
  return parts.length === 2 ? given(parts[0], parts[1]) : given(...parts);
}

/** The caller's function, if it is called in this way. A loop that asks once need not go through `invoke` each time. */
export function functionOf(callback: Callback | undefined, way: Callback['style']): UserFunction | undefined {
  return callback?.way === way ? (callback.given as UserFunction) : undefined;
}

/** Binds `invoke` to one callback. Most callbacks need only a plain call, so they are returned as they are. */
export function callerOf(callback: Callback, cell?: Cell): (value: unknown, index: number) => unknown {
  if (callback.way === 'value') return callback.given as UserFunction;
  return (value, index) => invoke(callback, value, index, cell?.state);
}

/** Prepares the promise that a callback returned in an async run. Throws for a key, since keys must be synchronous. */
export function awaited({ style, method }: Callback, answer: PromiseLike<unknown>): Promise<unknown> {
  const promise = Promise.resolve(answer);
  if (style !== 'key') return promise;
  promise.catch(() => {});
  const problem = "a key gave a promise, but asyncSeq's keys are synchronous";
  throw dataError(new TypeError(`${method}: ${problem}. ${AWAIT_FIRST}`));
}
