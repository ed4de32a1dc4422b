import type { Callback } from './callback';
import type { Run } from './run';

/** Reads another source. In an async run it may give a promise. */
export type Task = () => unknown;

/**
 * Describes a stage that yields at most one element for each input. `handlerStage` builds the sink and template from
 * it.
 */
export interface ElementHandler<State = unknown> {
  /** A `fold` callback reads the state as a `Cell`. */
  readonly callback?: Callback;
  /** Makes the stage a filter, which keeps the elements whose callback result is of this kind. */
  readonly actsOn?: 'truthy' | 'falsy';
  /**
   * Limits the filter. `leading` ends the input at the first dropped element, as `takeWhile` does. `first` stops
   * testing after the first kept element, as `dropWhile` does.
   */
  readonly only?: 'leading' | 'first';
  start?(run: Run): State;
  /** The tasks to run when the first element arrives. */
  tasks?(state: State, run: Run, at: number): Task[];
  /**
   * Returns the element to yield, or `NOTHING`. By default a filter yields the input, and any other stage the answer.
   */
  pass?(this: void, value: unknown, answer: unknown, state: State): unknown;
  /**
   * The stage yields `[value, pass(…)]`, and drops nothing. The loop makes the pair, because the runtime decides for
   * each array literal where to allocate it, and one literal that all generated loops share would suit none of them.
   */
  readonly pairs?: boolean;
  /** Returns a last element to yield when the input has ended, or `NOTHING`. */
  rest?(state: State): unknown;
}
