import type { Items, Source } from '../../protocol/source';
import type { Sink, Stage } from '../../protocol/stage';
import type { Custody } from '../streams/custody';
import type { Reader } from '../streams/reader';
import type { Call } from './ownership';
import type { ScopedCalls } from './scoped-calls';

/** What the segments of one run share. Each pump begins a new segment. */
export interface Scope {
  /** The whole run has failed, ended or been aborted. */
  stopped: boolean;
  /** A stage or the caller has taken less than all. */
  endedEarly: boolean;
  readonly custody: Custody;
  /** Made by the first `scoped` pool. */
  calls: ScopedCalls | undefined;
  /** Ends the whole run with an error, whatever it is waiting for. */
  fail(error: unknown): void;
}

/** What a pump may ask of the run that it is part of. */
export interface PumpRun {
  readonly scope: Scope;
  read(source: Source): Reader;
  /** Wraps the pump's callback, so that the run follows the streams that it gets and returns. */
  calling(call: Call): Call;
  /** The elements of `value`, if `flatMap` would open it. */
  inner(value: unknown): Items | undefined;
  /** Fails the whole run at once, unless the pump's elements are no longer wanted. */
  alarm(error: unknown): void;
}

/**
 * A stage that reads its input at its own pace: several elements at once, or against a clock. The stages before it run
 * apart, as its `input`, and those after it are fed from the reader that it makes.
 */
export interface Pump extends Stage {
  pump(input: Reader, run: PumpRun): Reader;
}

export function pumpStage(stage: Omit<Pump, 'open'>): Pump {
  return { ...stage, open: (next: Sink) => next };
}

export function isPump(stage: Stage | undefined): stage is Pump {
  return stage !== undefined && 'pump' in stage;
}
