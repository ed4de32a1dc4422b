import type { Layout } from './layout';
import type { OperatorDefinition } from './operator';
import type { Extent, Source } from './source';

/** What a stage declares about its output and its input. Results, sizes, errors and closing depend on these facts. */
export interface Traits extends Pick<OperatorDefinition, 'name' | 'detail'> {
  /** The stage yields exactly one element for each input, so its output has the same indexes and the same extent. */
  readonly oneForOne?: boolean;
  /** The extent of any other stage's output. By default the size is unknown, and an endless input stays endless. */
  extent?(input: Extent): Extent;
  /**
   * For a stage that a group can have: how its output follows its input, which decides the order of `ungroup`. By
   * default it yields at most one element for each input, at once. `later`: the same, in order, but perhaps only after
   * further inputs. `freely`: in any other way.
   */
  readonly yields?: 'later' | 'freely';
  /** The stage may end its input early, by `run.stop`. */
  readonly stops?: boolean;
  /** The stage passes nothing on until its input has ended. */
  readonly readsAll?: boolean;
  /**
   * The other sources that the stage reads. Only a stage that has this list, even an empty one, can make a finite input
   * endless.
   */
  readonly sources?: readonly Source[];
  /**
   * `true` if the stage yields one pair for each distinct key. `false` if the stage adds elements, so that its output no
   * longer has one pair for each key even if its input did.
   */
  readonly groups?: boolean;
  /**
   * The given keys of `per` that no element has matched, so that no element has shown whether they are compared by
   * identity or by content. Runs add to this set, and a later `toLookup` reads it.
   */
  readonly unmatchedKeys?: WeakSet<object>;
  /** The stage yields what the chain of each group yields. Its one child is that chain. */
  readonly ungroups?: boolean;
  /** What the stage makes its elements of, if it does not simply pass on those of its input. */
  readonly layout?: Layout;
  /** How many levels of inner iterables the stage opens. */
  readonly flattens?: number;
}

/** The extent of a stage that yields as many elements as it takes, though not one for each as it comes. */
export function sameExtent(input: Extent): Extent {
  return input;
}

/** The extent of a stage whose output's size follows from its input's. */
export function resized({ size, endless }: Extent, resize: (size: number) => number): Extent {
  return { size: size === undefined || size === Infinity ? size : resize(size), endless };
}
