import type { Items, Source } from '../protocol/source';
import type { Puller, Sink } from '../protocol/stage';
import { BaseRun } from './base-run';
import { LoopWriter, worthCompiling } from './compile';

/** Elements that are being fed to `sink`, for as long as the stage at `position` takes input. */
export interface Feed {
  readonly cursor: Puller;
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

  protected start(source: Source, last: Sink, mayCompile: boolean): void {
    const extent = source.extent();
    const items = source.open();
    const opened = this.open(items);
    const compiles = mayCompile && Array.isArray(items) && worthCompiling(extent.size);
    const writer = (this.loop = compiles ? new LoopWriter(this.stages, extent, items, true) : undefined);
    this.connect(extent, last);
    // Feeds are closed from the top, so this one goes above the cursors that stages opened for the whole run.
    this.cursors.push(this.cursors.shift()!);
    const [cursor, position] = writer?.pull(this) ?? [opened, 0];
    this.feed = { cursor, sink: this.sinks[position], position: 0, outer: undefined };
  }

  protected endFeed(): unknown {
    this.feed = this.feed!.outer;
    return this.close();
  }
}
