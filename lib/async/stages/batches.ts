import { refuseNumber } from '../../errors/arguments';
import { awaited, callerOf } from '../../protocol/callback';
import { isThenable } from '../../protocol/kinds';
import { BATCHED } from '../../protocol/layout';
import { NOTHING } from '../../protocol/nothing';
import type { Stage } from '../../protocol/stage';
import { checkWeight, Slice, type Weighing } from '../../stages/weighed-slices';
import { pumpStage, type PumpRun } from '../run/pump';
import { ignore, PENDING, Reader, type Wake } from '../streams/reader';
import { LONGEST_TIMER, schedule } from '../streams/timers';

/** When a batch is due, in milliseconds. `Infinity` stands for an option that is not given. */
export interface Timing {
  /** After the batch's first element. */
  readonly within: number;
  /** After the batch's latest element. */
  readonly idle: number;
}

/** Batches that are given when they are full, or else when they are due. */
class Batches extends Reader {
  private due = false;
  private count = 0;
  private stopWithinTimer: () => void = ignore;
  /** It is set only while the input has been silent since the latest element. */
  private stopIdleTimer: (() => void) | undefined = undefined;

  constructor(
    private readonly input: Reader,
    private readonly slice: Slice,
    private readonly timing: Timing,
    private readonly weigh: (value: unknown, index: number) => number,
  ) {
    super();
  }

  poll(wake: Wake): unknown {
    const { slice } = this;
    while (!this.due && !slice.isFull) {
      const value = this.input.poll(wake);
      if (value === NOTHING) break;
      if (value === PENDING) {
        if (slice.items.length > 0) this.stopIdleTimer ??= this.expireIn(this.timing.idle);
        return this.wait(wake);
      }
      const weight = this.weigh(value, this.count++);
      const earlier = slice.hasRoomFor(weight) ? undefined : this.take();
      this.add(value, weight);
      if (earlier) return earlier;
    }
    return slice.items.length > 0 ? this.take() : NOTHING;
  }

  close(): unknown {
    this.stopTimers();
    return this.input.close();
  }

  private add(value: unknown, weight: number): void {
    this.stopIdleTimer?.();
    this.stopIdleTimer = undefined;
    this.slice.add(value, weight);
    if (this.slice.items.length === 1) this.stopWithinTimer = this.expireIn(this.timing.within);
  }

  private take(): unknown[] {
    this.stopTimers();
    this.due = false;
    return this.slice.take();
  }

  private stopTimers(): void {
    this.stopWithinTimer();
    this.stopIdleTimer?.();
  }

  private expireIn(ms: number): () => void {
    return ms === Infinity ? ignore : schedule(ms, this.expire);
  }

  private readonly expire = (): void => {
    this.due = true;
    this.notify();
  };
}

function weigherOf(weighing: Weighing | undefined, run: PumpRun): (value: unknown, index: number) => number {
  if (!weighing) return () => 0;
  const call = run.calling(callerOf(weighing.weight));
  return (value, index) => {
    const answer = call(value, index);
    // A key may not be awaited, so `awaited` throws.
    return checkWeight(weighing, isThenable(answer) ? awaited(weighing.weight, answer) : answer, index);
  };
}

export function timedSlices(size: number, weighing: Weighing | undefined, timing: Timing): Stage {
  const given = Object.entries(timing).filter(([, ms]) => ms !== Infinity) as [string, number][];
  for (const [option, ms] of given) {
    if (!(ms >= 0 && ms <= LONGEST_TIMER)) {
      refuseNumber('eachSlice', `${option} to be from 0 to ${LONGEST_TIMER} milliseconds`, ms);
    }
  }
  return pumpStage({
    name: 'eachSlice',
    layout: BATCHED,
    detail: [size, ...given.map((option) => option.join(' '))].join(', '),
    pump: (input, run) =>
      new Batches(input, new Slice(size, weighing?.maxWeight ?? Infinity), timing, weigherOf(weighing, run)),
  });
}
