import type { Callback, Cell } from './callback';
import type { Loop, Part } from './loop';
import type { Items, Puller } from './source';
import type { Traits } from './traits';

/**
 * Takes one element. It passes on at most one element or one `emit`, as its last act, and returns what that returned.
 * This is what lets a driver pause between any two elements, and what carries a promise back to the async driver.
 */
export type Sink = (value: unknown) => unknown;

/** The rest of a sink, which takes a callback's answer for an element. */
export type Then = (answer: unknown, value: unknown, index: number) => unknown;

/**
 * What a sink may ask of the driver that runs it. `at` is a stage's position in the pipeline. As a `Cell` it holds the
 * terminal's state.
 */
export interface Run extends Cell {
  /** A sink that calls `callback` and hands its answer, awaited if the run is async, to `then`. */
  ask(callback: Callback, then: Then, cell?: Cell): Sink;
  /** A sink that passes on the elements whose answer has the truth `keepsIf`: one call an element less than `ask`. */
  sift(callback: Callback, keepsIf: boolean, next: Sink): Sink;
  /** Feeds `items` to `sink` for as long as the stages after `at` want elements. */
  emit(items: Items, sink: Sink, at: number): unknown;
  /** The elements of `value`, if `flatMap` would open it. */
  inner(value: unknown): Items | undefined;
  /** Takes charge of opened items until the run ends. */
  open(items: Items): Puller;
  /** The stage at `at` takes no more input, so neither does any before it. */
  stop(at: number): void;
  /** Whether the stages after `at` still take elements. An abort can end that while a sink waits. */
  wants(at: number): boolean;
  /** Calls `flush` when the input of the stage at `at` has ended, unless that stage has been stopped. */
  atEnd(at: number, flush: () => unknown): void;
  /** Calls `action` when the run is over, however it ended. An earlier error wins over any from `action`. */
  atClose(action: () => unknown): void;
  /** Says that a value is a result, so that the streams in it are no longer the run's. */
  handOn?(result: unknown): void;
  /** How many elements will reach the stage at `at`, if that is known. */
  sizeAt(at: number): number | undefined;
  /** Throws if a stage after `at` needs all of its output, which has turned out to be endless. */
  endlessAfter(at: number): void;
}

/** An immutable step of a plan: its traits, and how it runs. All state is made once per run, in `open` or the template. */
export interface Stage extends Traits, Part {
  /** Its plain form. */
  open(next: Sink, run: Run, at: number): Sink;
  /** For a sort: a stage that yields only the first or last `n` of its output. */
  select?(n: number, fromEnd: boolean): Stage;
  /** Its template: the code that does in a generated loop what its sink does. */
  inline?(loop: Loop): string;
  /**
   * How its template passes elements on. `once`: at most one for each that it takes, as its last act, so that `for…of`
   * can leave the loop there and come back. `late`: also after the loop. `never`: only through the sink.
   */
  readonly yields?: 'once' | 'late' | 'never';
}
