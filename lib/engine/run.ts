import { invoke } from '../protocol/callback';
import { NOTHING } from '../protocol/nothing';
import type { Reducer } from '../protocol/reducer';
import type { Items, Puller } from '../protocol/source';
import type { Sink } from '../protocol/stage';
import { TO_ARRAY } from '../reducers/collect';
import { Terminal } from '../stages/fold';
import { BaseRun } from './base-run';
import type { Cursor } from './cursor';
import { LOOK_UP_FROM, worthLookingUp } from './generated';
import { findLoop } from './loop-finder';
import { linked, type Plan } from './plan';
import { rewritten } from './rewrite';

const discard: Sink = () => {};

/** The driver of terminals. Nothing has to pause, so `emit` is a plain loop. */
class EagerRun extends BaseRun {
  emit(items: Items, sink: Sink, at: number): void {
    if (Array.isArray(items)) {
      for (let i = 0; i < items.length && this.cut <= at + 1; i++) sink(items[i]);
      return;
    }
    this.drain(this.open(items), sink, at);
    this.close();
  }

  execute(items: Items): unknown {
    try {
      this.feed(items);
      for (let flush = this.nextFlush(); flush; flush = this.nextFlush()) flush();
      this.closeAll();
    } catch (error) {
      this.abandon(error);
    }
    return this.state;
  }

  /** Reads the source, by the generated loop if there is one. */
  private feed(items: Items): void {
    const { plan } = this;
    let size: number | undefined;
    if (Array.isArray(items)) size = items.length;
    else {
      this.origin = this.open(items);
      size = plan.source.extent().size;
      if (size === Infinity) size = undefined;
    }
    const found = worthLookingUp(size) ? findLoop(plan, items, size, 'push') : undefined;
    if (found?.loop) {
      found.loop(items, plan.source, found.stages, this, this.connect(discard, found.stages.length));
      return;
    }
    const sink = this.connect(discard, 0);
    const cursor = this.begin() as Cursor | undefined;
    if (!cursor) return this.emit(items, sink, -1);
    this.drain(cursor, sink, -1);
    cursor.close();
    if (found && size === undefined && cursor.count >= LOOK_UP_FROM) found.entry.earns(cursor.count);
  }

  private drain(cursor: Puller, sink: Sink, at: number): void {
    while (this.cut <= at + 1) {
      const value = cursor.pull();
      if (value === NOTHING) break;
      sink(value);
    }
  }
}

/** The plan of a whole run, which ends in its reducer. */
export function withTerminal(plan: Plan, reducer: Reducer): Plan {
  return rewritten(linked(plan, new Terminal(reducer), 'new'));
}

/** Reduces an array from `from` on. With no stage in between, that needs no run and no sink. */
export function reduceArray(items: readonly unknown[], reducer: Reducer, state: unknown, from: number): unknown {
  const { callback } = reducer;
  const stops = reducer.done !== undefined;
  for (let i = from; i < items.length && !(stops && reducer.done!(state)); i++) {
    const value = items[i];
    state = reducer.step(state, value, callback ? invoke(callback, value, i, state) : value, i);
  }
  return reducer.finish(state);
}

/** Runs a plan into a reducer, and gives its result. */
export function run(plan: Plan, reducer: Reducer): unknown {
  // A sort's own array is the result, and needs no copy.
  if (reducer === TO_ARRAY && plan.stage?.select) return run(plan.previous!, (plan.stage as Terminal).parts[0]);
  const items = plan.source.open();
  if (plan.length === 0 && Array.isArray(items) && !worthLookingUp(items.length)) {
    return reduceArray(items, reducer, reducer.start(), 0);
  }
  return reducer.finish(new EagerRun(withTerminal(plan, reducer)).execute(items));
}
