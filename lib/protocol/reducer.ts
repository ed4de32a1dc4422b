import type { AnswerKind } from './callback';
import type { Code } from './code';
import type { Loop, Operator } from './loop';
import type { Picks } from './picks';
import type { Run, Stage } from './stage';

/** Above this, V8 would make a preallocated array a slow one. */
export const MAX_RESERVED = 2 ** 24;

/** An array with room for `size` elements, if that is known. */
export function allocate(size = 0): unknown[] {
  return new Array<unknown>(size < MAX_RESERVED ? size : 0);
}

/** The run that a reducer is part of, and the position of its stage there. */
export interface Host {
  readonly run: Run;
  readonly at: number;
}

/**
 * A terminal, written as `start`, `step` and `finish`. It is immutable and keeps everything in `State`, so one reducer
 * can serve many runs and groups. The driver calls the callback, awaits the answer if necessary, and passes it to
 * `step`. If there is no callback, the answer is the element itself.
 */
export interface Reducer<State = unknown> extends Operator {
  readonly picks?: Picks;
  /** `step` ignores every other kind of answer, so a driver can skip the call. */
  readonly actsOn?: AnswerKind;
  /** `step` only returns the answer, so a driver need not call it. */
  readonly keepsAnswer?: boolean;
  /** Its result is a new array of the elements, as they came. */
  readonly givesElements?: boolean;
  /** Directly after `per`, the callback's index counts the rows of all groups. Released programs may rely on that. */
  readonly indexesAllRows?: boolean;
  /** It has no callback, and its state is its result. With `latest`, that is the last element, whatever came before. */
  readonly stateIsResult?: true | 'latest';
  /** The stages within it, as `explain()` shows them. */
  readonly detail?: string;
  /** If it is a group's chain, all the stages of that. */
  readonly stages?: readonly Stage[];
  /** Within `aggregate` it may get `onOpen`. */
  start(host?: Host, onOpen?: Run['onOpen']): State;
  /** Makes room for `size` elements. Growing a large array costs several times as much as filling it. */
  reserve?(state: State, size: number): void;
  step(state: State, value: unknown, answer: unknown, index: number): State;
  /** Calls the callback and steps, for all of an array from position `from` on. It changes the state in place. */
  stepAll?(state: State, items: readonly unknown[], from: number): void;
  /** Whether the result is settled. A reducer without this needs every element. */
  done?(state: State): boolean;
  /** For a reducer with stages in an async run: ends their input, before `finish`. It may give a promise. */
  flush?(state: State, host: Host): unknown;
  finish(state: State): unknown;
  /** The template of `step`, where that beats a call. `state` is a variable. */
  inline?(loop: Loop, state: string): string;
  /** The same for a loop that has just one state: it can keep fields in variables, and it stops the loop when done. */
  inlineAlone?(loop: Loop, state: string): string;
}

/** The stages of all the groups within a stage or a reducer. */
export function stagesWithin(operator: Operator & Pick<Reducer, 'stages'>): Stage[] {
  return (
    operator.stages?.flatMap((stage) => [stage, ...stagesWithin(stage)]) ??
    operator.children?.flatMap(stagesWithin) ??
    []
  );
}

/** The code of one step of any reducer. */
export function writeStep(reducer: Reducer, loop: Loop<Reducer>, state: string): string {
  if (reducer.inline) return reducer.inline(loop, state);
  return `${state} = ${loop.self.step}(${state}, ${loop.value}, ${loop.call(state)}, ${loop.index});`;
}

/** The same for one of many states, which is kept in `slot`, and is left alone once it is done. */
export function writeStepIn(reducer: Reducer, loop: Loop<Reducer>, slot: string | Code): string {
  const state = loop.name('state');
  const step = `
    ${writeStep(reducer, loop, state)}
    ${slot} = ${state};`;
  return `
    let ${state} = ${slot};
    ${reducer.done ? `if (!${loop.self.done}(${state})) {\n${step}\n}` : step}`;
}
