import type { Loop, Operator } from './loop';
import type { ElementHandler } from './handler';
import type { Run, Sink, Then } from './run';
import type { Traits } from './traits';

export type { Run, Sink, Then };

/** An immutable step of a plan: its traits, and how it runs. All state is made once per run, in `open` or the template. */
export interface Stage extends Traits, Operator {
  /** Makes the stage's sink for one run. `next` is the sink of the following stage. */
  open(next: Sink, run: Run, at: number): Sink;
  /** Describes what the sink does, where a handler can. The array loops then run the handler, and need no sink. */
  readonly handler?: ElementHandler;
  /** For a sort: a stage that yields only the first or last `n` of its output. */
  select?(n: number, fromEnd: boolean): Stage;
  /** Its template: the code that does in a generated loop what its sink does. */
  inline?(loop: Loop): string;
  /**
   * When its template passes elements on. `atOnce`: at most one for each that it takes, as its last act, so that `for…of`
   * can leave the loop there and come back. `alsoAtEnd`: after the loop too. `bySink`: only through the sink. Without
   * this, any number for each that it takes.
   */
  readonly passesOn?: 'atOnce' | 'alsoAtEnd' | 'bySink';
}
