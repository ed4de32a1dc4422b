import type { Puller } from '../../protocol/source';

/** What `poll` gives while there is nothing to take yet. */
export const PENDING = Symbol('pending');

/** Asks for another `poll`. It is never called from within one. */
export type Wake = () => void;

/** An error, boxed because even `undefined` can be thrown. */
export type Failure = [error: unknown];

export function ignore(): void {}

/** Does something whose outcome no one waits for. */
export function quietly(action: () => unknown): void {
  attempt(action).catch(ignore);
}

export async function attempt(action: () => unknown): Promise<unknown> {
  return action();
}

/** Closes all at once, so that a slow one keeps no other open. Rejects with the first error. */
export async function closeTogether(pullers: Iterable<Pick<Puller, 'close'>>): Promise<void> {
  const outcomes = await Promise.allSettled(Array.from(pullers, (puller) => attempt(() => puller.close())));
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}

/**
 * An opened async source. Polling needs no promise for an element that is ready, and unlike `Promise.race` it cannot
 * lose one that arrives later.
 */
export abstract class Reader implements Puller {
  /** Set by the run that reads it, for a failure that must not wait for the next `poll`. */
  alarm: ((error: unknown) => void) | undefined = undefined;
  private waiting: Wake | undefined = undefined;

  /** The next element, `NOTHING` at the end, or `PENDING`, after which `wake` is called. Throws the source's error. */
  abstract poll(wake: Wake): unknown;

  abstract close(): unknown;

  pull(): Promise<unknown> {
    return new Promise((resolve, reject) => {
      let settled = false;
      const wake = (): void => {
        if (settled) return;
        settled = true;
        try {
          const value = this.poll(wake);
          if (value === PENDING) settled = false;
          else resolve(value);
        } catch (error) {
          reject(error);
        }
      };
      wake();
    });
  }

  protected wait(wake: Wake): typeof PENDING {
    this.waiting = wake;
    return PENDING;
  }

  /**
   * Waits for a `notify` from outside the run, such as an event's. A promise carries the run's async context to `wake`,
   * and keeps an event that is raised within a callback from entering the run twice.
   */
  protected waitForOthers(wake: Wake): typeof PENDING {
    void new Promise<void>((resolve) => this.wait(resolve)).then(wake);
    return PENDING;
  }

  protected notify(): void {
    const { waiting } = this;
    this.waiting = undefined;
    waiting?.();
  }
}
