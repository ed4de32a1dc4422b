import { NOTHING, sized, type Items, type Source } from '../protocol/source';
import type { Reducer } from '../protocol/reducer';
import type { Picks, Sink } from '../protocol/stage';
import { Terminal } from '../stages/fold';
import { BaseRun } from './base-run';
import { LoopWriter, worthCompiling } from './compile';
import { isDirect, runDirectly } from './direct';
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
    for (let value; this.cut <= position && (value = cursor.pull()) !== NOTHING;) sink(value);
    this.close();
  }

  execute(items: Items, source: Source): unknown {
    try {
      // The source is closed if making the sinks fails; after that, the loop that reads it takes it over.
      this.open(items);
      const extent = Array.isArray(items) ? sized(items.length) : source.extent();
      const writer = (this.loop = worthCompiling(extent.size) ? new LoopWriter(this.stages, extent, items) : undefined);
      this.connect(extent, discard);
      this.cursors.shift();
      if (!writer?.push(this, this.sinks)) this.emit(items, this.sinks[0], -1);
      for (let flush; (flush = this.nextFlush());) flush();
      this.closeAll();
    } catch (error) {
      this.abandon(error);
    }
    return this.state;
  }
}

/** Runs a plan into a reducer, and gives its result. */
export function run(plan: Plan, name: string, reducer: Reducer, picks?: Picks): unknown {
  const items = plan.source.open();
  if (Array.isArray(items) && !worthCompiling(items.length) && isDirect(plan)) {
    return reducer.finish(runDirectly(items, plan, reducer));
  }
  const stages = rewrite(stagesOf(plan, new Terminal(name, reducer, picks)));
  return reducer.finish(new EagerRun(stages).execute(items, plan.source));
}
