import type { Layout } from './layout';
import type { Picks } from './picks';
import type { Extent, Source } from './source';

/** What a stage is, apart from how it runs. This is all that plans and their rewriting look at. */
export interface Traits {
  readonly name: string;
  /** Its argument, as `explain()` shows it. */
  readonly detail?: number | string;
  /** It yields exactly one element for each input, so its output has the same indexes and the same extent. */
  readonly oneForOne?: boolean;
  /** Otherwise, its output's extent. Without this the size is unknown, and an endless input stays endless. */
  extent?(input: Extent): Extent;
  /** It may end its input early, by `run.stop`. */
  readonly stops?: boolean;
  /** It passes nothing on until its input has ended. */
  readonly readsAll?: boolean;
  /**
   * The other sources that it reads. Only a stage that has this list, even an empty one, can make a finite input
   * endless.
   */
  readonly sources?: readonly Source[];
  /**
   * `true` if it yields one pair for each distinct key. `false` if it adds elements, so that its output no longer has
   * one pair for each key even if its input did.
   */
  readonly groups?: boolean;
  /** It makes those groups itself, by its callback, and its one child is their reducer. */
  readonly makesGroups?: boolean;
  /** The given keys of `per` for which no element has shown whether they are compared by identity or by content. */
  readonly unmatchedKeys?: WeakSet<object>;
  /** What it makes its elements of, if it does not simply pass on those of its input. */
  readonly layout?: Layout;
  /** How many levels of inner iterables it opens. */
  readonly flattens?: number;
  readonly picks?: Picks;
  /** Its one child is a reducer whose result is a new array of all that it yields. */
  readonly makesArray?: boolean;
}

/** The extent of a stage that yields as many elements as it takes, though not one for each as it comes. */
export function sameExtent(input: Extent): Extent {
  return input;
}

/** The extent of a stage whose output's size follows from its input's. */
export function resized({ size, endless }: Extent, resize: (size: number) => number): Extent {
  return { size: size === undefined || size === Infinity ? size : resize(size), endless };
}
