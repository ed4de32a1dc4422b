import { handOver } from '../errors/data-error';
import { invoke } from '../protocol/callback';
import { NOTHING } from '../protocol/nothing';
import type { Reducer } from '../protocol/reducer';
import type { Items, Puller } from '../protocol/source';
import type { Sink } from '../protocol/stage';
import { BaseRun } from './base-run';
import type { Cursor } from './cursor';
import { LOOK_UP_FROM, worthLookingUp } from './generated';
import { findLoop } from './loop-finder';
import type { Plan } from './plan';
import { fused, withTerminal } from './rewrite';
import { ArrayView } from './array-view';

/** The sink after a terminal. */
export const discard: Sink = () => {};

/** The driver of terminals. Nothing has to pause, so `emit` is a plain loop. */
export class EagerRun extends BaseRun {
  emit(items: Items, sink: Sink, at: number, from = 0): unknown {
    if (Array.isArray(items)) {
      for (let i = from; i < items.length && this.cut <= at + 1; i++) sink(items[i]);
      return undefined;
    }
    this.drain(this.open(items), sink, at);
    this.close();
    return undefined;
  }

  execute(source: Items, reducer: Reducer): unknown {
    const view = ArrayView.of(this.plan, source);
    if (view?.stages[0].picks?.count) return view.size;
    if (view?.stages.length === 1 && reducer.givesElements) return view.snapshot();
    try {
      this.feed(view ? this.narrowTo(view) : source);
      this.flushAll();
    } catch (error) {
      this.abandon(error);
    }
    return reducer.finish(this.state);
  }

  protected flushAll(): void {
    for (let flush = this.nextFlush(); flush; flush = this.nextFlush()) flush();
    this.closeAll();
  }

  /** Reads the source, by the generated loop if there is one. */
  private feed(items: Items): void {
    const { plan } = this;
    let size: number | undefined;
    if (Array.isArray(items)) size = items.length - this.skipped;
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
    if (!cursor) return void this.emit(items, sink, -1, this.skipped);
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

/** Steps a reducer over an array from `from` on. With no stage between them, they need no run. */
export function reduceArray(items: readonly unknown[], reducer: Reducer, state: unknown, from: number): unknown {
  const { callback } = reducer;
  for (let i = from; i < items.length && !reducer.done?.(state); i++) {
    const value = items[i];
    state = reducer.step(state, value, callback ? invoke(callback, value, i, state) : value, i);
  }
  return reducer.finish(state);
}

/** Runs a plan into a reducer, and gives its result. */
export function run(input: Plan, last: Reducer): unknown {
  try {
    const [plan, reducer] = fused(input, last);
    const items = plan.source.open();
    const isShort = Array.isArray(items) && items.length < LOOK_UP_FROM;
    if (isShort && plan.length === 0) return reduceArray(items, reducer, reducer.start(), 0);
    return new EagerRun(withTerminal(plan, reducer)).execute(items, reducer);
  } catch (error) {
    throw handOver(error);
  }
}
