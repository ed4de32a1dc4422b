import { refuseNumber } from '../../errors/arguments';
import { BATCHED } from '../../protocol/layout';
import { NOTHING } from '../../protocol/nothing';
import type { Stage } from '../../protocol/stage';
import { EachSlice } from '../../stages/batches';
import { pumpStage } from '../run/pump';
import { ignore, PENDING, Reader, type Wake } from '../streams/reader';
import { LONGEST_TIMER, schedule } from '../streams/timers';

/** Batches of `size` elements, or of as many as have come `within` milliseconds of the first. */
class Batches extends Reader {
  private batch: unknown[] = [];
  private due = false;
  private stopTimer: () => void = ignore;

  constructor(
    private readonly input: Reader,
    private readonly size: number,
    private readonly within: number,
  ) {
    super();
  }

  poll(wake: Wake): unknown {
    while (!this.due && this.batch.length < this.size) {
      const value = this.input.poll(wake);
      if (value === PENDING) return this.wait(wake);
      if (value === NOTHING) break;
      if (this.batch.push(value) === 1) this.stopTimer = schedule(this.within, this.expire);
    }
    const { batch } = this;
    this.stopTimer();
    this.due = false;
    this.batch = [];
    return batch.length > 0 ? batch : NOTHING;
  }

  close(): unknown {
    this.stopTimer();
    return this.input.close();
  }

  private readonly expire = (): void => {
    this.due = true;
    this.notify();
  };
}

export function eachSliceWithin(size: number, within: number): Stage {
  if (within === Infinity) return new EachSlice(size);
  if (!(within >= 0 && within <= LONGEST_TIMER)) {
    refuseNumber('eachSlice', `within to be from 0 to ${LONGEST_TIMER} milliseconds`, within);
  }
  return pumpStage({
    name: 'eachSlice',
    layout: BATCHED,
    detail: `${size}, within ${within}`,
    pump: (input) => new Batches(input, size, within),
  });
}
