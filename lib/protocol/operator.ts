import type { Callback } from './callback';
import type { Picking } from './picks';

/** What defines both a stage and a reducer. */
export interface OperatorDefinition {
  readonly name: string;
  /** The operator's argument, or the stages within the operator, as `explain()` shows them. */
  readonly detail?: number | string;
  readonly callback?: Callback;
  /** The operators inside this one, such as the reducer of a grouping. */
  readonly children?: readonly Operator[];
}

/** The hints that both a stage and a reducer may give. */
export interface OperatorHints {
  /** The operator selects elements by position alone, so an array or a range need not be walked. */
  readonly picks?: Picking;
  /** Tells apart the forms of one template. */
  readonly variant?: string | number | boolean;
}

/**
 * A stage or a reducer, as a generated loop sees it. Loops are cached by an operator's `name`, `callback`, `children`,
 * `variant` and template, and by whether it has `done`. So a template must be a method or a constant, and the code that
 * the template writes may depend on nothing else.
 */
export interface Operator extends OperatorDefinition, OperatorHints {
  readonly inline?: unknown;
  readonly done?: unknown;
}
