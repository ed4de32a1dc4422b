import type { AnswerKind } from './callback';
import type { Code } from './code';
import type { Loop } from './loop';
import type { NOTHING } from './nothing';
import type { Operator, OperatorDefinition, OperatorHints } from './operator';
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
 * What defines a terminal: `start`, `step` and `finish`. A reducer is immutable and keeps everything in `State`, so one
 * reducer can serve many runs and groups. The driver calls the reducer's callback, awaits the answer if necessary, and
 * passes the answer to `step`. If there is no callback, the answer is the element itself.
 */
export interface ReducerDefinition<State = unknown> extends OperatorDefinition {
  /** `onOpen` is given only within `aggregate`. */
  start(host?: Host, onOpen?: Run['onOpen']): State;
  step(state: State, value: unknown, answer: unknown, index: number): State;
  finish(state: State): unknown;
  /**
   * The state after the elements of `earlier` and then those of `later`. It changes neither, and the state that it gives
   * takes no further `step`. It gives `NOTHING` if only reading the elements in turn can tell, as with terms of two kinds.
   */
  merge?(earlier: State, later: State): State | typeof NOTHING;
  /** Whether the result is settled, so that the run reads no further. A reducer without `done` needs every element. */
  done?(state: State): boolean;
  /** Ends the input of the reducer's own stages in an async run, before `finish`. The outcome may be a promise. */
  flush?(state: State, host: Host): unknown;
  /** If the reducer is a group's chain, the stages of that chain. */
  readonly stages?: readonly Stage[];
  /** Directly after `per`, the callback's index counts the rows of all groups. Released programs may rely on that. */
  readonly indexesAllRows?: boolean;
}

/** What only makes a reducer faster. The engine may ignore any hint, and gets the same result. */
export interface ReducerHints<State = unknown> extends OperatorHints {
  /** `step` ignores every other kind of answer, so a driver can skip the call. */
  readonly actsOn?: AnswerKind;
  /** `step` only returns the answer, so a driver need not call `step`. */
  readonly keepsAnswer?: boolean;
  /** The result is a new array of the elements, in their order. */
  readonly givesElements?: boolean;
  /** The reducer has no callback, and its state is its result. With `latest`, that result is the last element. */
  readonly stateIsResult?: true | 'latest';
  /** Makes room for `size` elements. Growing a large array costs several times as much as filling one. */
  reserve?(state: State, size: number): void;
  /** Calls the callback and steps, for all of an array from position `from` on. The state is changed in place. */
  stepAll?(state: State, items: readonly unknown[], from: number): void;
  /** One reducer that does the work of the stage before this reducer too, if there is such a reducer. */
  absorb?(stage: Stage): Reducer | undefined;
  /** The template of `step`, where inline code beats a call. It changes the object in the variable `state` in place. */
  inline?(loop: Loop, state: string): string;
  /** The template for a loop with just one state. It may keep fields in variables, and stops the loop when done. */
  inlineAlone?(loop: Loop, state: string): string;
}

export interface Reducer<State = unknown> extends ReducerDefinition<State>, ReducerHints<State> {}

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

/** The code of one step on one of many states. The state is kept in `slot`, and takes no step once it is done. */
export function writeStepIn(reducer: Reducer, loop: Loop<Reducer>, slot: string | Code): string {
  const state = loop.name('state');
  const step = `
    ${writeStep(reducer, loop, state)}
    ${reducer.inline ? '' : `${slot} = ${state};`}`;
  return `
    let ${state} = ${slot};
    ${reducer.done ? `if (!${loop.self.done}(${state})) {\n${step}\n}` : step}`;
}
