import type { Callback } from '../protocol/callback';
import { ignore } from './readers';

type Step = IteratorResult<unknown>;

/**
 * Maps with up to `limit` calls under way, and gives their results in source order. A result that waits for its turn
 * still takes up a place, so at most `limit` are held. Places are filled when a result is asked for, and a result is given
 * as soon as it is ready, even if the source has stalled.
 */
export class ConcurrentMap implements AsyncIterator<unknown> {
  private readonly results: Promise<Step>[] = [];
  /** How many elements have been asked of the source, and how many may be. */
  private requested = 0;
  private allowed: number;
  private reading = false;
  private stopped = false;

  constructor(
    private readonly upstream: AsyncIterator<unknown>,
    private readonly fn: Callback,
    limit: number,
  ) {
    this.allowed = limit - 1;
  }

  async next(): Promise<Step> {
    this.allowed++;
    this.read();
    try {
      return await this.results.shift()!;
    } catch (error) {
      await this.return().catch(ignore);
      throw error;
    }
  }

  async return(): Promise<Step> {
    this.stopped = true;
    await this.upstream.return?.();
    return { value: undefined, done: true };
  }

  private read(): void {
    if (this.reading || this.stopped || this.requested >= this.allowed) return;
    this.reading = true;
    const index = this.requested++;
    const result = this.upstream.next().then(async ({ value, done }): Promise<Step> => {
      if (done || this.stopped) return { value: undefined, done: true };
      const answer = this.fn.call(value, index);
      this.reading = false;
      this.read();
      return { value: await answer, done: false };
    });
    // After a failure no new call starts. The error is reported in its turn, unless the run has ended by then.
    result.catch(() => (this.stopped = true));
    this.results.push(result);
  }
}
