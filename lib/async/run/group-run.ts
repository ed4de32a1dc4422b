import { GroupRun, type AsyncGroups } from '../../engine/group-run';
import type { Plan } from '../../engine/plan';
import type { Callback, Cell } from '../../protocol/callback';
import { isThenable } from '../../protocol/kinds';
import { NOTHING } from '../../protocol/nothing';
import type { Items } from '../../protocol/source';
import type { Sink, Stage, Then } from '../../protocol/stage';
import { IteratorReader } from '../streams/iterator';
import { ignore, Reader, type Wake } from '../streams/reader';
import { StreamReader } from '../streams/stream-reader';
import { WatchedReader } from '../streams/watched-reader';
import type { AsyncRun } from './async-run';
import type { Ownership } from './ownership';

/** Ends a reader when its group has stopped, since the run that reads it knows only of its own stops. */
class WhileWanted extends WatchedReader {
  constructor(
    reader: Reader,
    private readonly isWanted: () => boolean,
  ) {
    super(reader, ignore);
  }

  override poll(wake: Wake): unknown {
    return this.isWanted() ? super.poll(wake) : NOTHING;
  }
}

/** The run of one group of an async run. That run, its `host`, awaits its callbacks and closes what it opens. */
class AsyncGroupRun extends GroupRun {
  constructor(
    plan: Plan,
    head: Plan,
    readonly host: AsyncRun,
    readonly ownership: Ownership,
  ) {
    super(plan, head);
  }

  override wants(at: number): boolean {
    return this.host.live && super.wants(at);
  }

  override ask(callback: Callback, then: Then, cell?: Cell): Sink {
    return this.host.ask(callback, then, cell, this.ownership);
  }

  override inner(value: unknown): Items | undefined {
    const items = this.host.inner(value);
    const opened = items instanceof WatchedReader ? items.reader : items;
    if (opened && !Array.isArray(opened)) {
      this.onOpen?.(
        opened instanceof StreamReader
          ? (value as object)
          : opened instanceof IteratorReader
            ? opened.iterator
            : opened,
      );
    }
    return items;
  }

  willOpen(value: unknown, levels: number, at: number): void {
    this.ownership.willOpen(value, levels, at);
  }

  handOn(result: unknown): void {
    this.ownership.handOn(result);
  }

  protected override sinkOf(stage: Stage, next: Sink, at: number): Sink {
    return this.ownership.sinkOf(stage, next, this, at);
  }

  override emit(items: Items, sink: Sink, at: number): unknown {
    if (!this.relay) return this.feedAll(items, sink, at);
    if (!(items instanceof Reader)) return this.relay.emit(items, sink, at);
    return this.relay.emit(new WhileWanted(items, () => this.wants(at)), sink, at, true);
  }

  private async feedAll(items: Items, sink: Sink, at: number): Promise<void> {
    const { host } = this;
    const cursor = host.open(items, at, this.ownership);
    while (this.wants(at)) {
      let value = cursor.pull();
      if (isThenable(value)) value = await value;
      if (value === NOTHING || !host.live) break;
      const outcome = sink(value);
      if (outcome instanceof Promise) await outcome;
      const pause = host.pace.step();
      if (pause) await pause;
    }
    if (host.live) await host.close();
  }

  override async end(): Promise<void> {
    for (let flush = this.nextFlush(); flush && this.host.live; flush = this.nextFlush()) await flush();
  }
}

export const asyncGroups: AsyncGroups = (plan, head, { run, at }) => {
  const outer = run as AsyncRun | AsyncGroupRun;
  return new AsyncGroupRun(
    plan,
    head,
    outer instanceof AsyncGroupRun ? outer.host : outer,
    outer.ownership.within(at, plan),
  );
};
