import { NOTHING, type Items, type Source } from '../protocol/source';
import type { Sink, Stage } from '../protocol/stage';
import { BaseRun } from './base-run';
import { LoopWriter, worthCompiling } from './compile';
import { stagesOf, type Plan } from './plan';
import { rewrite } from './rewrite';

const discard: Sink = () => {};

/** The driver of terminals. Nothing has to pause, so `emit` is a plain loop. */
class EagerRun extends BaseRun {
  emit(items: Items, sink: Sink, at: number): void {
    const position = at + 1;
    if (Array.isArray(items)) {
      for (let i = 0; i < items.length && this.cut <= position; i++) sink(items[i]);
      return;
    }
    const cursor = this.open(items);
    for (let value; this.cut <= position && (value = cursor.pull()) !== NOTHING; ) sink(value);
    this.close();
  }

  execute(source: Source): unknown {
    try {
      const extent = source.extent();
      const writer = (this.loop = worthCompiling(extent.size) ? new LoopWriter(this.stages) : undefined);
      const items = source.open();
      // The source is closed if making the sinks fails; after that, the loop that reads it takes it over.
      const held = Array.isArray(items) ? undefined : this.open(items);
      this.connect(extent, discard);
      if (held) this.cursors.shift();
      if (!writer?.run(items, this, this.sinks)) this.emit(items, this.sinks[0], -1);
      for (let flush; (flush = this.nextFlush()); ) flush();
      this.closeAll();
    } catch (error) {
      this.abandon(error);
    }
    return this.result!();
  }
}

/** Runs a plan into a terminal stage, and gives its result. */
export function run(plan: Plan, terminal: Stage): unknown {
  return new EagerRun(rewrite(stagesOf(plan, terminal))).execute(plan.source);
}
