import { Memo } from '../../engine/cache';
import type { Plan } from '../../engine/plan';
import { NOTHING } from '../../protocol/nothing';
import type { Source } from '../../protocol/source';
import { PENDING, quietly, Reader, type Wake } from '../streams/reader';
import { PlanReader } from './plan-reader';
import type { Signal } from './signals';

/** One pass over a plan, which any number of readers advance. */
class SharedRun {
  readonly memo = new Memo();
  private readonly waiting = new Set<Wake>();

  constructor(readonly reader: Reader) {}

  /** Records one more element or the end, and says whether it could. If not, `wake` is called later. */
  advance(wake: Wake): boolean {
    try {
      const value = this.reader.poll(this.wakeAll);
      if (value === PENDING) {
        this.waiting.add(wake);
        return false;
      }
      this.memo.record({ value, done: value === NOTHING } as IteratorResult<unknown>);
    } catch (error) {
      this.memo.fail(error);
    }
    return true;
  }

  private readonly wakeAll = (): void => {
    const waiting = [...this.waiting];
    this.waiting.clear();
    for (const wake of waiting) wake();
  };
}

class CacheReader extends Reader {
  private index = 0;

  constructor(private readonly shared: SharedRun) {
    super();
  }

  poll(wake: Wake): unknown {
    const { memo } = this.shared;
    if (this.index === memo.values.length && !memo.ended && !this.shared.advance(this.wakeSelf)) {
      return this.waitForOthers(wake);
    }
    return memo.has(this.index) ? memo.values[this.index++] : NOTHING;
  }

  /** The shared run stays open for the next reader. */
  close(): void {}

  private readonly wakeSelf = (): void => this.notify();
}

/** The shared run outlives its readers, so it puts no listener on the signal. A reader that is aborted closes it. */
export function cachedAsync(plan: Plan, signal: Signal | undefined): Pick<Source, 'open' | 'release'> {
  const shared = new SharedRun(new PlanReader(plan, undefined));
  return {
    open: () => new CacheReader(shared),
    release: () => quietly(() => signal?.aborted && shared.reader.close()),
  };
}
