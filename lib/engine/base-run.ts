import type { Callback } from '../protocol/callback';
import { sized, type Extent, type Items, type Source } from '../protocol/source';
import type { Cell, Loop, Puller, Run, Sink, Stage, Then } from '../protocol/stage';
import { Cursor } from './cursor';
import { checkEnds } from './plan';
import { innerItems } from './sources';

/** What every driver shares: the sinks of one run, how far it has stopped, and what it has open. */
export abstract class BaseRun implements Run {
  loop: Loop | undefined = undefined;
  state: unknown = undefined;
  /** The stages before this position take no more input. */
  cut = 0;
  protected readonly sinks: Sink[];
  /** What is open, oldest first. */
  protected readonly cursors: Cursor[] = [];
  private flushes: (() => unknown)[] | undefined = undefined;
  private flushed = 0;

  constructor(protected readonly stages: Stage[]) {
    this.sinks = new Array<Sink>(stages.length + 1);
  }

  abstract emit(items: Items, sink: Sink, at: number): unknown;

  ask(callback: Callback, then: Then, cell?: Cell): Sink {
    const { call } = callback;
    let index = 0;
    if (callback.style === 'fold') return (value) => then(call(value, index, cell!.state), value, index++);
    return (value) => then(call(value, index), value, index++);
  }

  sift({ call }: Callback, keepsIf: boolean, next: Sink): Sink {
    let index = 0;
    return (value) => !call(value, index++) !== keepsIf && next(value);
  }

  inner(value: unknown): Items | undefined {
    return innerItems(value);
  }

  puller(source: Source): Puller {
    return this.open(source.open());
  }

  stop(at: number): void {
    if (at >= this.cut) this.cut = at + 1;
  }

  atEnd(at: number, flush: () => unknown): void {
    (this.flushes ??= [])[at] = flush;
  }

  endlessAfter(at: number): void {
    checkEnds(sized(Infinity), this.stages.slice(at + 1), 0);
  }

  open(items: Items): Cursor {
    const cursor = new Cursor(items);
    this.cursors.push(cursor);
    return cursor;
  }

  /** Closes the newest cursor. */
  close(): unknown {
    return this.cursors.pop()!.close();
  }

  /** Makes the sinks, last to first. */
  protected connect(input: Extent, last: Sink): void {
    const { stages, sinks } = this;
    let mayBeEndless = input.endless;
    sinks[stages.length] = last;
    for (let at = stages.length - 1; at >= 0; at--) {
      const stage = stages[at];
      sinks[at] = stage.open(sinks[at + 1], this, at);
      mayBeEndless ||= stage.sources !== undefined;
    }
    if (mayBeEndless) checkEnds(input, stages, this.cut);
  }

  /** The next flush that is due, in stage order. */
  protected nextFlush(): (() => unknown) | undefined {
    const { flushes } = this;
    while (flushes && this.flushed < flushes.length) {
      const at = this.flushed++;
      if (at >= this.cut && flushes[at]) return flushes[at];
    }
    return undefined;
  }

  /** Closes everything. If a close throws, the caller is to go on with `abandon`. */
  protected closeAll(): void {
    while (this.cursors.length > 0) this.close();
  }

  /** Closes everything after a failure, whose error wins over any from closing. */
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
