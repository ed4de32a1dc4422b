import type { Items, Puller } from '../protocol/source';
import type { Sink } from '../protocol/stage';
import { BaseRun } from './base-run';

/** Elements that are being fed to `sink`, for as long as the stage at `position` takes input. */
export interface Feed {
  readonly cursor: Pick<Puller, 'pull'>;
  readonly sink: Sink;
  readonly position: number;
  readonly outer: Feed | undefined;
}

/**
 * A run that can pause between any two elements. `emit` does not loop: it puts a feed on a stack, and the driver moves
 * one element at a time from the top feed. So even an endless inner iterable is read only as far as it is asked for.
 */
export abstract class SteppedRun extends BaseRun {
  protected feed: Feed | undefined = undefined;

  emit(items: Items, sink: Sink, at: number): void {
    this.feed = { cursor: this.open(items), sink, position: at + 1, outer: this.feed };
  }

  protected endFeed(): unknown {
    this.feed = this.feed!.outer;
    return this.close();
  }
}
