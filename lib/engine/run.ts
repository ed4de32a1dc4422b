import { handOver } from '../errors/data-error';
import { invoke, type Callback } from '../protocol/callback';
import { NOTHING } from '../protocol/nothing';
import type { Reducer } from '../protocol/reducer';
import type { Items, Puller } from '../protocol/source';
import type { Sink, Stage } from '../protocol/stage';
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

/** A stage that needs no sink, within one run. */
interface Passage {
  readonly stage: Stage;
  readonly callback: Callback;
  readonly state: unknown;
  readonly next: Passage | undefined;
  count: number;
}

/** Steps a reducer over an array from `from` on, through `first` and the passages after it. */
export function reduceArray(
  items: readonly unknown[],
  reducer: Reducer,
  state: unknown,
  from: number,
  first?: Passage,
): unknown {
  const { callback } = reducer;
  const stops = reducer.done !== undefined;
  let index = from;
  for (let i = from; i < items.length && !(stops && reducer.done!(state)); i++) {
    let value = items[i];
    let passage = first;
    for (; passage !== undefined; passage = passage.next) {
      value = passage.stage.pass!(invoke(passage.callback, value, passage.count++), value, passage.state);
      if (typeof value === 'symbol' && value === NOTHING) break;
    }
    if (passage !== undefined) continue;
    state = reducer.step(state, value, callback ? invoke(callback, value, index, state) : value, index);
    index++;
  }
  return reducer.finish(state);
}

/** Runs a plan into a reducer, and gives its result. */
export function run(plan: Plan, reducer: Reducer): unknown {
  try {
    return reduce(plan, reducer);
  } catch (error) {
    throw handOver(error);
  }
}

function reduce(plan: Plan, reducer: Reducer): unknown {
  const combined = plan.stage?.into?.(reducer);
  if (combined) return reduce(plan.previous!, combined);
  const items = plan.source.open();
  if (Array.isArray(items) && !worthLookingUp(items.length)) {
    let first: Passage | undefined;
    let link = plan;
    for (; link.stage?.pass; link = link.previous!) {
      const { stage } = link;
      first = { stage, callback: stage.callback!, state: stage.begin?.(), next: first, count: 0 };
    }
    if (!link.stage) return reduceArray(items, reducer, reducer.start(), 0, first);
  }
  return reducer.finish(new EagerRun(withTerminal(plan, reducer)).execute(items));
}
