import type { Callback } from './callback';
import type { Loop } from './stage';

/**
 * A terminal, as start, step and finish. All that it learns from elements is in `State`, so one reducer can serve many
 * groups. It does not call its callback: the driver does, awaits the answer if need be, and hands it to `step`.
 */
export interface Reducer<State = unknown> {
  /** Without one, each element is its own answer. */
  readonly callback?: Callback;
  start(): State;
  step(this: void, state: State, value: unknown, answer: unknown, index: number): State;
  /** Whether the result is settled. A reducer without this needs every element. */
  done?(this: void, state: State): boolean;
  finish(state: State): unknown;
  /** Code for a generated loop that has one state, where that beats `step`, the code that calls `step` on the answer `k`. */
  inline?(loop: Loop, at: number, state: string, step: string): string;
}

/** Makes a reducer for one run. */
export type ReducerFactory = () => Reducer;

/** The step of a reducer that collects elements. */
export function append(values: unknown[], value: unknown): unknown[] {
  values[values.length] = value;
  return values;
}
