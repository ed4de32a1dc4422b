import { handOver } from '../errors/data-error';
import { denseSlice } from '../protocol/kinds';
import { NOTHING } from '../protocol/nothing';
import type { Reducer } from '../protocol/reducer';
import type { Items, Puller, Source } from '../protocol/source';
import type { Sink } from '../protocol/stage';
import { runHandler, stepArray } from './array-loops';
import { BaseRun } from './base-run';
import { LOOK_UP_FROM, worthLookingUp } from './codegen/loop-cache';
import { findLoop } from './codegen/loop-finder';
import type { Cursor } from './cursor';
import { firstStageOf, planIn, planOf, type Plan } from './plan';
import { fused, withTerminal } from './rewrite';

/** The sink after a terminal. */
export const discard: Sink = () => {};

/** The driver of terminals. Nothing has to pause, so `emit` is a plain loop. */
export class EagerRun extends BaseRun {
  emit(items: Items, sink: Sink, at: number, from = 0): unknown {
    if (Array.isArray(items)) {
      for (let i = from; i < items.length && this.stoppedBefore <= at + 1; i++) sink(items[i]);
      return undefined;
    }
    this.drain(this.open(items), sink, at);
    this.close();
    return undefined;
  }

  reduceOther(source: Source, reducer: Reducer): unknown {
    return reduceOther(source, reducer);
  }

  execute(source: Items, reducer: Reducer): unknown {
    const view = this.viewOf(source);
    if (view?.stages[0].picks?.kind === 'count') return view.size;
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
    if (Array.isArray(items)) return this.walk(items);
    const sink = this.connect(discard, 0);
    const cursor = this.begin() as Cursor;
    this.drain(cursor, sink, -1);
    cursor.close();
    if (found && size === undefined && cursor.count >= LOOK_UP_FROM) found.entry.isHotAfter(cursor.count);
  }

  /** Reads an array with no generated loop. The first stage needs no sink if it is the terminal, or has a handler. */
  private walk(items: readonly unknown[]): void {
    const { plan, skipped } = this;
    const { handler } = firstStageOf(plan)!;
    const reducer = plan.stage!.children![0] as Reducer;
    const sink = this.connect(discard, handler ? 1 : 0);
    this.begin();
    if (handler) runHandler(items, handler, sink, this, plan.length === 2 && reducer.givesElements);
    else if (plan.length === 1) this.state = stepArray(items, skipped, reducer, this.state);
    else this.emit(items, sink, -1, skipped);
  }

  private drain(cursor: Puller, sink: Sink, at: number): void {
    while (this.stoppedBefore <= at + 1) {
      const value = cursor.pull();
      if (value === NOTHING) break;
      sink(value);
    }
  }
}

function reduce(input: Plan, last: Reducer): unknown {
  const { plan, reducer } = fused(input, last);
  const items = plan.source.open();
  if (plan.length === 0 && Array.isArray(items)) {
    if (reducer.givesElements) return denseSlice(items, 0, items.length);
    if (items.length < LOOK_UP_FROM) return reducer.finish(stepArray(items, 0, reducer, reducer.start()));
  }
  return new EagerRun(withTerminal(plan, reducer)).execute(items, reducer);
}

/** `Run#reduceOther`. An error stays with the outer run, which may still add a group to its message. */
export function reduceOther(source: Source, reducer: Reducer): unknown {
  return reduce(planIn(source) ?? planOf(source), reducer);
}

/** Runs a plan into a reducer, and gives its result. */
export function run(plan: Plan, reducer: Reducer): unknown {
  try {
    return reduce(plan, reducer);
  } catch (error) {
    throw handOver(error);
  }
}
