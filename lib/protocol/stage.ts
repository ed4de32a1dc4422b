import type { ElementHandler } from './handler';
import type { Loop } from './loop';
import type { OperatorDefinition, OperatorHints } from './operator';
import type { Run, Sink, Then } from './run';
import type { Traits } from './traits';

export type { Run, Sink, Then };

/** What defines a step of a plan: its traits and its sink. The state of a run is made in `open`, or in the template. */
export interface StageDefinition extends OperatorDefinition, Traits {
  /**
   * Makes the stage's sink for one run. `next` is the sink of the following stage. A stage that yields `later` calls
   * `skip` when it drops the oldest element that it holds, unless its input has ended.
   */
  open(next: Sink, run: Run, at: number, skip?: () => void): Sink;
}

/** What only makes a stage faster. The engine may ignore any hint, and gets the same result. */
export interface StageHints extends OperatorHints {
  /** Describes what the sink does, where a handler can. The array loops then run the handler, and need no sink. */
  readonly handler?: ElementHandler;
  /** For a sort: a stage that yields only the first or last `n` of the sort's output. */
  select?(n: number, fromEnd: boolean): Stage;
  /** The stage's one child is a reducer whose result is a new array of all that the stage yields. */
  readonly makesArray?: boolean;
  /** The stage makes a group for each answer of its callback, and its one child is the reducer of those groups. */
  readonly makesGroups?: boolean;
  /** The stage pairs each element with the result of its one child over all the elements. */
  readonly pairsWithResult?: boolean;
  /** The stage's template: the code that does in a generated loop what the sink does. */
  inline?(loop: Loop): string;
  /**
   * When the template passes elements on. `atOnce`: at most one for each input, as the template's last act, so that
   * `for…of` can leave the loop there and come back. `alsoAtEnd`: after the loop too. `bySink`: only through the sink.
   * By default, any number for each input.
   */
  readonly passesOn?: 'atOnce' | 'alsoAtEnd' | 'bySink';
}

export interface Stage extends StageDefinition, StageHints {}
