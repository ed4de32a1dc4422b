import { NOTHING } from '../../protocol/nothing';
import { Queue } from '../../protocol/queue';
import type { Source } from '../../protocol/source';
import type { Stage } from '../../protocol/stage';
import { addingAll } from '../../stages/combine';
import { pumpStage } from '../run/pump';
import { closeTogether, PENDING, Reader, type Wake } from '../streams/reader';
import type { Pool } from './pool';

interface Lane {
  readonly reader: Reader;
  readonly wake: Wake;
  queued: boolean;
}

/** The elements of several readers, as they arrive. A `pool`, if there is one, gives further readers. */
export class Interleave extends Reader {
  private readonly open = new Set<Reader>();
  /** The lanes that may have an element. The others are waiting to be woken. */
  private readonly ready = new Queue<Lane>();
  private readyCount = 0;

  constructor(
    readers: readonly Reader[],
    private pool?: Pool,
  ) {
    super();
    for (const reader of readers) this.add(reader);
  }

  poll(wake: Wake): unknown {
    for (;;) {
      this.addArrivals();
      const lane = this.ready.shift();
      if (!lane) return this.open.size > 0 || this.pool ? this.wait(wake) : NOTHING;
      lane.queued = false;
      this.readyCount--;
      const value = lane.reader.poll(lane.wake);
      if (value === PENDING) continue;
      if (value === NOTHING) {
        if (this.open.delete(lane.reader)) this.pool?.free();
        continue;
      }
      // A source that is always ready yields to pending promises between its elements, so that it cannot starve the
      // others.
      if (this.readyCount < this.open.size - 1) void Promise.resolve().then(lane.wake);
      else this.enqueue(lane);
      return value;
    }
  }

  close(): unknown {
    return closeTogether(this.pool ? [...this.open, this.pool] : this.open);
  }

  private addArrivals(): void {
    while (this.pool) {
      const reader = this.pool.poll(this.wakeSelf);
      if (reader === PENDING) return;
      if (reader === NOTHING) this.pool = undefined;
      else this.add(reader as Reader);
    }
  }

  private add(reader: Reader): void {
    const wake = (): void => {
      this.enqueue(lane);
      this.notify();
    };
    const lane: Lane = { reader, wake, queued: false };
    this.open.add(reader);
    this.enqueue(lane);
  }

  private enqueue(lane: Lane): void {
    if (lane.queued) return;
    lane.queued = true;
    this.readyCount++;
    this.ready.push(lane);
  }

  private readonly wakeSelf = (): void => this.notify();
}

export function merge(sources: readonly Source[]): Stage {
  return pumpStage({
    ...addingAll('merge', sources),
    pump: (input, run) => new Interleave([input, ...sources.map((source) => run.read(source))]),
  });
}
