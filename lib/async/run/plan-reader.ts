import { sourcesOf, type Plan } from '../../engine/plan';
import { NOTHING } from '../../protocol/nothing';
import { Custody } from '../streams/custody';
import { closeTogether, ignore, PENDING, Reader, type Failure, type Wake } from '../streams/reader';
import { AsyncRun } from './async-run';
import { nextTurn } from './pace';
import type { Scope } from './pump';
import { onAbort, type Signal } from './signals';

/**
 * A whole run of a plan. However it ends, it closes everything that it holds before it reports the end or its first
 * error. An abort stops the stages and wakes the caller. Racing each await against the signal would cost a promise per
 * element.
 */
export class PlanReader extends Reader {
  readonly run: AsyncRun;
  private readonly scope: Scope;
  private started = false;
  private closing: Promise<void> | undefined = undefined;
  private closed = false;
  private failure: Failure | undefined = undefined;
  private stopWaiting: () => void = ignore;
  private stopListening: () => void = ignore;
  private wake: Wake = ignore;

  constructor(
    private readonly plan: Plan,
    private readonly signal: Signal | undefined,
  ) {
    super();
    this.scope = { stopped: false, endedEarly: false, custody: new Custody(), calls: undefined, fail: this.fail };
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
    this.scope.endedEarly ||= !this.closing;
    const failedBefore = this.failure !== undefined;
    await this.end(unread.map((source) => ({ close: () => source.discard?.() })));
    const { failure } = this;
    this.failure = undefined;
    if (failure && !failedBefore) throw failure[0];
  }

  private start(): void {
    this.started = true;
    this.scope.custody.trackSources(this.plan);
    if (this.signal?.aborted) this.abort();
    else if (this.signal) this.stopListening = onAbort(this.signal, this.abort);
  }

  /** Sources and scoped calls get one turn of the event loop to end. Nothing waits for one that takes longer. */
  private readonly abort = (): void => {
    this.failure ??= [this.signal!.reason];
    void this.end([]);
    void nextTurn().then(this.stopWaiting);
  };

  private readonly fail = (error: unknown): void => {
    this.failure ??= [error];
    void this.end([]);
    this.alarm?.(error);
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
      this.stopListening();
      this.closed = true;
      this.wake();
    });
    return this.closing;
  }

  private async closeEverything(unread: { close(): unknown }[]): Promise<void> {
    const { calls, endedEarly } = this.scope;
    const scoped = calls && (endedEarly || this.failure) ? [{ close: () => calls.abort(this.failure?.[0]) }] : [];
    const closing = closeTogether([{ close: () => this.run.end() }, ...unread, ...scoped]);
    for (const source of sourcesOf(this.plan)) source.release?.();
    this.scope.custody.close();
    try {
      await closing;
    } catch (error) {
      this.failure ??= [error];
    }
  }
}
