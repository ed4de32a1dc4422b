import { sourcesOf, type Plan } from '../engine/plan';
import { NOTHING } from '../protocol/nothing';
import { AsyncRun, type Scope } from './async-run';
import { Custody } from './custody';
import { nextTurn } from './pace';
import { closeTogether, ignore, PENDING, Reader, type Failure, type Wake } from './reader';

/** What is used of an `AbortSignal`. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/**
 * A whole run of a plan. However it ends, it first closes all that it has met, and then gives its end or its first
 * error. An abort races no await, which would cost a promise an element: it stops the stages and wakes the caller.
 */
export class PlanReader extends Reader {
  readonly run: AsyncRun;
  private readonly scope: Scope;
  private started = false;
  private closing: Promise<void> | undefined = undefined;
  private closed = false;
  private failure: Failure | undefined = undefined;
  private stopWaiting: () => void = ignore;
  private wake: Wake = ignore;

  constructor(
    private readonly plan: Plan,
    private readonly signal: Signal | undefined,
  ) {
    super();
    this.scope = { stopped: false, custody: new Custody(plan) };
    this.run = new AsyncRun(plan, this.scope);
  }

  poll(wake: Wake): unknown {
    this.wake = wake;
    if (!this.started) this.start();
    if (!this.closing) {
      try {
        const value = this.run.poll(wake);
        if (value !== NOTHING) return value;
      } catch (error) {
        this.failure ??= [error];
      }
      void this.end([]);
    }
    if (!this.closed) return PENDING;
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure[0];
    return NOTHING;
  }

  /** Rejects if closing fails or is aborted. */
  async close(): Promise<void> {
    const unread = this.started ? [] : sourcesOf(this.plan);
    if (!this.started) this.start();
    const failedBefore = this.failure !== undefined;
    await this.end(unread.map((source) => ({ close: () => source.discard?.() })));
    const { failure } = this;
    this.failure = undefined;
    if (failure && !failedBefore) throw failure[0];
  }

  private start(): void {
    this.started = true;
    this.scope.custody.meetSources(this.plan, false);
    if (this.signal?.aborted) this.abort();
    else this.signal?.addEventListener('abort', this.abort);
  }

  /** Sources get one turn of the event loop to close. Nothing waits for one that takes longer. */
  private readonly abort = (): void => {
    this.failure ??= [this.signal!.reason];
    void this.end([]);
    void nextTurn().then(this.stopWaiting);
  };

  private end(unread: { close(): unknown }[]): Promise<void> {
    this.scope.stopped = true;
    this.closing ??= new Promise<void>((resolve) => {
      this.stopWaiting = resolve;
      // Later, since an abort can come from within a source or a callback.
      void Promise.resolve()
        .then(() => this.closeEverything(unread))
        .then(resolve);
    }).then(() => {
      this.signal?.removeEventListener('abort', this.abort);
      this.closed = true;
      this.wake();
    });
    return this.closing;
  }

  private async closeEverything(unread: { close(): unknown }[]): Promise<void> {
    const closing = closeTogether([{ close: () => this.run.end() }, ...unread]);
    for (const source of sourcesOf(this.plan)) source.release?.();
    this.scope.custody.close();
    try {
      await closing;
    } catch (error) {
      this.failure ??= [error];
    }
  }
}
