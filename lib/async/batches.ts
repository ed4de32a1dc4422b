import { NOTHING } from '../protocol/nothing';
import { ignore, PENDING, Reader, type Wake } from './reader';
import { schedule } from './timers';

/** Batches of `size` elements, or of as many as have come `within` milliseconds of the first. */
export class Batches extends Reader {
  private batch: unknown[] = [];
  private due = false;
  private callOff: () => void = ignore;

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
      if (this.batch.push(value) === 1) this.callOff = schedule(this.within, this.expire);
    }
    const { batch } = this;
    this.callOff();
    this.due = false;
    this.batch = [];
    return batch.length > 0 ? batch : NOTHING;
  }

  close(): unknown {
    this.callOff();
    return this.input.close();
  }

  private readonly expire = (): void => {
    this.due = true;
    this.notify();
  };
}
