import type { Callback } from './callback';
import type { Extent, Items, Source } from './source';

/**
 * Takes one element. It passes on at most one element or one `emit`, as its last act, and returns what that returned.
 * This is what lets a driver pause between any two elements, and what carries a promise back to the async driver.
 */
export type Sink = (value: unknown) => unknown;

/** The rest of a sink, which takes a callback's answer for an element. */
export type Then = (answer: unknown, value: unknown, index: number) => unknown;

/** Reads a second source, one element at a time. Gives `NOTHING` at its end; in an async run, maybe a promise. */
export interface Puller {
  pull(): unknown;
}

/** Holds the state that a `fold` callback reads. */
export interface Cell {
  state: unknown;
}

/** What a sink may ask of the driver that runs it. `at` is a stage's position in the pipeline. As a `Cell` it holds
 * the terminal's state. */
export interface Run extends Cell {
  /** Present when this run will use a generated loop. */
  readonly loop?: Loop;
  /** A sink that calls `callback` and hands its answer, awaited if the run is async, to `then`. */
  ask(callback: Callback, then: Then, cell?: Cell): Sink;
  /** A sink that passes on the elements whose answer has the truth `keepsIf`: one call an element less than `ask`. */
  sift(callback: Callback, keepsIf: boolean, next: Sink): Sink;
  /** Feeds `items` to `sink` for as long as the stages after `at` want elements. */
  emit(items: Items, sink: Sink, at: number): unknown;
  /** The elements of `value`, if `flatMap` would open it. */
  inner(value: unknown): Items | undefined;
  /** Opens a source that stays open until the run ends. */
  puller(source: Source): Puller;
  /** The stage at `at` takes no more input, so neither does any before it. */
  stop(at: number): void;
  /** Calls `flush` when the input of the stage at `at` has ended, unless that stage has been stopped. */
  atEnd(at: number, flush: () => unknown): void;
  /** Throws if a stage after `at` needs all of its output, which has turned out to be endless. */
  endlessAfter(at: number): void;
}

/** Writes a generated loop. The current element is the variable `v`. */
export interface Loop {
  /** An expression for the index of `v` at the stage being written. It changes when `rest` is called. */
  readonly index: string;
  /**
   * Offers code to stand in for the sink at `at`. `rest` writes the code of the stages after it. A template is
   * `resumable` if the loop may be left from within `rest` and entered again, as it is under `for…of`.
   */
  inline(at: number, template: (loop: Loop, rest: () => string) => string, resumable?: boolean): void;
  /** How many elements will reach the stage at `at`, if that is known. */
  sizeAt(at: number): number | undefined;
  /** Whether the stage at `at` reads straight from an ordinary array, `x`, whose next index is `i`. */
  readsArray(at: number): boolean;
  /** Code that ends the element's turn with `code`, kept out of the hot loop if it can be, since a call there slows it. */
  rarely(at: number, code: string): string;
  /** Adds statements to run when the loop has ended, before those added earlier. */
  finally(code: string): void;
  /** The name under which the loop receives `value`. Values never appear in the code. */
  arg(value: unknown): string;
  /** The name of a new variable that lasts the whole loop. */
  local(initial: string): string;
  /** An expression that calls `callback` on `v`. */
  call(callback: Callback | undefined, state?: string): string;
  /** A statement that runs `body` on each element of the `Items` that the expression `items` gives. */
  over(items: string, at: number, body: string): string;
}

/** An immutable step of a plan. All state is made in `open`, once per run. */
export interface Stage {
  readonly name: string;
  /** Its argument, as `explain()` shows it. */
  readonly detail?: number | string;
  open(next: Sink, run: Run, at: number): Sink;
  /** Its output's extent. Without this the size is unknown, and an endless input stays endless. */
  extent?(input: Extent): Extent;
  /** It passes nothing on until its input has ended. */
  readonly readsAll?: boolean;
  /** The other sources that it reads. Only a stage that has this list, be it empty, can make a finite input endless. */
  readonly sources?: readonly Source[];
  /** How it picks by position. A sort followed by such stages can become a selection. */
  readonly picks?: Picks;
  /** For a sort: a stage that yields only the first or last `n` of its output. */
  select?(n: number, fromEnd: boolean): Stage;
}

export interface Picks {
  readonly first?: number;
  readonly last?: number;
  readonly drop?: number;
  readonly reverse?: boolean;
}

export function sameExtent(input: Extent): Extent {
  return input;
}

/** The `extent` of a stage whose output's size follows from its input's. */
export function resized(resize: (size: number) => number): (input: Extent) => Extent {
  return ({ size, endless }) => ({ size: size === undefined || size === Infinity ? size : resize(size), endless });
}
