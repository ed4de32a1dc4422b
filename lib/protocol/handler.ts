import type { Callback } from './callback';
import type { Run } from './run';

/** Reads another source. In an async run it may give a promise. */
export type Task = () => unknown;

/** How a stage makes at most one element of each that it takes. */
export interface ElementHandler<State = unknown> {
  /** A `fold` callback reads the state as a `Cell`. */
  readonly callback?: Callback;
  /** It only filters: an element with such an answer goes on as it is. */
  readonly actsOn?: 'truthy' | 'falsy';
  /** With `leading`, the input ends at the first element that it drops. With `first`, it asks only until it keeps one. */
  readonly only?: 'leading' | 'first';
  start?(): State;
  /** What is to be done when the first element arrives. */
  tasks?(state: State, run: Run, at: number): Task[];
  /** What goes on for an element and the callback's answer, or `NOTHING`. Without this or `actsOn`, the answer does. */
  pass?(this: void, value: unknown, answer: unknown, state: State): unknown;
  /** What goes on when the input has ended, or `NOTHING`. */
  rest?(state: State): unknown;
}
