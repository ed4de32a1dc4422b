import type { Code } from './code';
import type { LoopRun } from './run';

/**
 * The helpers that a template uses to write its code. Each string is a piece of code, and each variable name must come
 * from here, so that names never collide.
 */
export interface Loop<Self = unknown> {
  /** The stage, reducer or source whose template this is. The caller's values are read from it at run time. */
  readonly self: Code<Self>;
  readonly run: Code<LoopRun>;
  /** The template runs once for each group: `run` and each `variable` are then that group's. */
  readonly inGroup: boolean;
  /** The stage's position in the pipeline. */
  readonly at: number;
  /** The current element, and its index at this stage. */
  readonly value: string;
  readonly index: string;
  /** The sink of the stages that the loop does not hold. */
  readonly sink: string;
  /** For the first stage over an array: that array, and the variable that holds the position of its next element. */
  readonly ahead?: { readonly array: string; readonly position: string };
  /** Calls the operator's callback on the current element. Only a fold has a `state`. */
  call(this: void, state?: string | Code): string;
  /** For a callback that has `parts`: the call of each part on the current element. */
  callParts(this: void): string[];
  /** The code of the later stages, for the element in the variable `value`. A source also says its `index`. */
  next(this: void, value: string, index?: string): string;
  /** A statement that ends this stage's input. */
  stop(this: void): string;
  /**
   * Like `stop`, for use as the template's last statement. Where possible it is a `break`, which spares the loop a
   * check.
   */
  leave(this: void): string;
  /** A condition: the later stages still take input. Ask for it after `next`. */
  wanted(this: void): string;
  /** A name that nothing else in the loop has. */
  name(this: void, hint: string): string;
  /** Declares a variable before the loop, and gives its name. */
  variable(this: void, hint: string, initial: string | Code): string;
  /** The name of a function or a constant of the library's. Never for a value of the caller's. */
  use(this: void, hint: string, value: unknown): string;
  /** Adds statements to run when the loop has ended, before those added earlier. */
  after(this: void, code: string): void;
  /**
   * Wraps code that few elements reach, as the template's last statement. Where possible that code runs outside the
   * loop, since a loop with no calls in it is faster. `write` gets the names under which `variables` are kept
   * meanwhile.
   */
  rarely(this: void, variables: string[], write: (...held: string[]) => string): string;
  /** The helpers for the template of `children[position]`. */
  child<Inner>(this: void, position: number): Loop<Inner>;
  /** The code of `children`, which are stages, for the current element in the run of one group. */
  stagesIn(this: void, group: string): string;
}
