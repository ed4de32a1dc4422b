import type { Callback, Cell } from './callback';
import type { Items, Puller } from './items';
import type { Operator } from './operator';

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
  /** Feeds `items` to `sink` for as long as the stages after `at` want elements. */
  emit(items: Items, sink: Sink, at: number): unknown;
  /** The elements of `value`, if `flatMap` would open it. */
  inner(value: unknown): Items | undefined;
  /** Tells an async run that the stage at `at` is about to open a value that it found within another, `levels` deep. */
  willOpen?(value: unknown, levels: number, at: number): void;
  /** In a group's run, the run of the whole chain. */
  readonly outermost?: Run;
  /** Within a part of `aggregate`: is told of each inner iterator or stream, and throws if another part has opened it. */
  readonly onOpen?: (iterator: object) => void;
  /** In a sync run: runs another source with a reducer as its terminal, as a part of this run's work. */
  reduceOther?(source: object, reducer: Operator): unknown;
  /** Registers an opened source, so that it is closed when the run ends. */
  open(items: Items): Puller;
  /** The stage at `at` takes no more input, so neither does any before it. */
  stop(at: number): void;
  /** Whether the stages after `at` still take elements. An abort can end that while a sink waits. */
  wants(at: number): boolean;
  /** Calls `flush` when the input of the stage at `at` has ended, unless that stage has been stopped. */
  atEnd(at: number, flush: () => unknown): void;
  /** Calls `action` when the run is over, however it ended. An earlier error wins over any from `action`. */
  atClose(action: () => unknown): void;
  /** Marks a value as a result, so that the run does not close the streams in it. */
  handOn?(result: unknown): void;
  /** How many elements will reach the stage at `at`, if that is known. */
  sizeAt(at: number): number | undefined;
  /** Throws if a stage after `at` needs all of its output, which has turned out to be endless. */
  endlessAfter(at: number): void;
}

/** The further members of a run that a generated loop uses. */
export interface LoopRun extends Run {
  /** The stages before this position take no more input. */
  readonly stoppedBefore: number;
  /** How many elements at the start of an array source are not read. */
  readonly skipped: number;
  /** Call this when every stage is set up, before the first element is read. Returns the source's cursor. */
  begin(): Puller | undefined;
  /** Closes what was opened last. */
  close(): unknown;
}

/** The further members of a group's run that a generated loop uses. */
export interface LoopGroup extends LoopRun {
  /** The sink of the stages that the loop does not hold. */
  readonly rest: Sink;
  /** The variables of the stages that the loop does hold. */
  locals: unknown;
}
