import { invoke, type Callback, type Cell } from '../protocol/callback';
import { NOTHING } from '../protocol/nothing';
import type { View } from '../protocol/picks';
import type { LoopRun } from '../protocol/run';
import { sized, type Items, type Puller } from '../protocol/source';
import type { Sink, Stage, Then } from '../protocol/stage';
import { Limit } from '../stages/take-drop';
import { Cursor } from './cursor';
import { checkEnds, extentOf, firstStageOf, linked, planOf, stagesOf, type Plan } from './plan';
import { innerItems, madeSource } from './sources';

/** The state that all drivers share: which stages of one run have stopped, and which iterators it has open. */
export abstract class BaseRun implements LoopRun {
  state: unknown = undefined;
  stoppedBefore = 0;
  /** The open cursors, oldest first. */
  protected readonly cursors: Puller[] = [];
  /** The cursor of the plan's own source. An array that is read in one go needs none. */
  protected origin: Puller | undefined = undefined;
  private flushes: (() => unknown)[] | undefined = undefined;
  private flushed = 0;

  skipped = 0;

  constructor(protected plan: Plan) {}

  abstract emit(items: Items, sink: Sink, at: number): unknown;

  /** The name of the entry point, `seq` or `asyncSeq`, for error messages. */
  protected get entry(): string {
    return 'seq';
  }

  ask(callback: Callback, then: Then, cell?: Cell): Sink {
    let index = 0;
    return (value) => then(invoke(callback, value, index, cell?.state), value, index++);
  }

  inner(value: unknown): Items | undefined {
    return innerItems(value);
  }

  stop(at: number): void {
    if (at >= this.stoppedBefore) this.stoppedBefore = at + 1;
  }

  wants(at: number): boolean {
    return this.stoppedBefore <= at + 1;
  }

  atEnd(at: number, flush: () => unknown): void {
    this.flushes ??= new Array(this.plan.length);
    this.flushes[at] = flush;
  }

  atClose(action: () => unknown): void {
    this.cursors.push({ pull: () => NOTHING, close: action });
  }

  endlessAfter(at: number): void {
    checkEnds(sized(Infinity), stagesOf(this.plan).slice(at + 1), 0);
  }

  sizeAt(at: number): number | undefined {
    return extentOf(this.plan, at).size;
  }

  open(items: Items): Puller {
    const cursor = new Cursor(items, this.entry);
    this.cursors.push(cursor);
    return cursor;
  }

  close(): unknown {
    return this.cursors.pop()!.close();
  }

  begin(): Puller | undefined {
    const { plan, cursors, origin } = this;
    // The source was opened first, so that a failure to set up closes it. From now on it is the first to be closed.
    if (origin && cursors.length > 1) cursors.push(cursors.shift()!);
    if (plan.combines || (origin && plan.source.extent().endless)) {
      checkEnds(plan.source.extent(), stagesOf(plan), this.stoppedBefore);
    }
    return origin;
  }

  /** The view of an array source, if the first stage picks by position. */
  protected viewOf(items: Items): View<Stage> | undefined {
    const { plan } = this;
    return Array.isArray(items) ? firstStageOf(plan)?.picks?.viewOf(items, stagesOf(plan)) : undefined;
  }

  /**
   * Replaces the plan by the stages that the view has not absorbed. Returns the elements to run them on: a copy, or the
   * source array itself, with `skipped` set to where the view starts.
   */
  protected narrowTo(view: View<Stage>): Items {
    const { array, start, end, fixed, size } = view;
    const stages = fixed || end === Infinity ? view.stages : [new Limit(end - start), ...view.stages];
    const items = fixed ? view.snapshot() : array;
    this.plan = planOf(madeSource('', () => items, size));
    for (const stage of stages) this.plan = linked(this.plan, stage, 'same');
    this.skipped = fixed ? 0 : Math.min(start, array.length);
    return items;
  }

  /** Makes the sinks of the stages from position `from` to the end of `upTo`, last to first, and gives the first. */
  protected connect(last: Sink, from: number, upTo = this.plan): Sink {
    let sink = last;
    for (let link = upTo; link.length > from; link = link.previous!) {
      sink = this.sinkOf(link.stage!, sink, link.length - 1);
    }
    return sink;
  }

  protected sinkOf(stage: Stage, next: Sink, at: number): Sink {
    return stage.open(next, this, at);
  }

  protected get hasFlush(): boolean {
    return this.flushes?.some((_flush, at) => at >= this.stoppedBefore && at >= this.flushed) === true;
  }

  /** The next flush that is due, in stage order. */
  nextFlush(): (() => unknown) | undefined {
    const { flushes } = this;
    while (flushes && this.flushed < flushes.length) {
      const at = this.flushed++;
      if (at >= this.stoppedBefore && flushes[at]) return flushes[at];
    }
    return undefined;
  }

  /** Closes every cursor. If one throws, the caller must call `abandon` to close the rest. */
  closeAll(): void {
    while (this.cursors.length > 0) this.close();
  }

  /** Closes every cursor after a failure, and rethrows its error. Errors from closing are ignored. */
  protected abandon(error: unknown): never {
    while (this.cursors.length > 0) {
      try {
        this.close();
      } catch {
        // The first error is the one to report.
      }
    }
    throw error;
  }
}
