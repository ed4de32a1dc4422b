import type { Items, Puller } from './items';
import type { Loop } from './loop';
import type { Picking } from './picks';

export type { Items, Puller };

/** What is known of a sequence's length without running it. A filtered endless sequence is endless, of unknown size. */
export interface Extent {
  readonly size: number | undefined;
  readonly endless: boolean;
}

/** The method by which a chain tells its extent to another copy of the library, for which it is just an iterable. */
export const EXTENT = Symbol.for('rubyseq.extent');

/** Where elements come from. Every run opens its sources anew. */
export interface Source {
  /** What `explain()` calls the source. */
  label(): string;
  open(): Items;
  extent(): Extent;
  /** The source cannot be relied on to give its elements a second time. */
  readonly once?: boolean;
  /** How many stages lie behind the source, if the source is itself a pipeline. */
  readonly depth?: number;
  /** The source's elements are the `[key, result]` pairs of groups. */
  readonly groups?: boolean;
  /** The source stands for the elements of a group, which are fed to its run. */
  readonly fed?: boolean;
  /** What the caller gave, if that can be iterated. */
  readonly iterable?: Iterable<unknown>;
  /** Frees what the source holds even if it was never opened, such as a stream's file. An async run does so as it ends. */
  release?(): void;
  /** Closes a one-shot source that will not be read after all. */
  discard?(): unknown;
  /**
   * A source of only the selected elements, if this source can compute any element directly. `name` goes into its
   * label.
   */
  pick?(picks: Picking, name: string): Source | undefined;
  /** A loop that gives the same elements faster than its iterator does. */
  inline?(loop: Loop): string;
  /** The loop of `inline` keeps its place in a variable, so it can be left and entered again. */
  readonly resumes?: boolean;
}

export function sized(size: number | undefined): Extent {
  return { size, endless: size === Infinity };
}
