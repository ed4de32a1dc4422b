import type { Cursor } from '../engine/cursor';
import { sourcesOf, stagesOf, type Plan } from '../engine/plan';
import { rewrite } from '../engine/rewrite';
import { SteppedRun } from '../engine/stepped-run';
import type { Callback } from '../protocol/callback';
import { isThenable, NOTHING, type Items } from '../protocol/source';
import type { Cell, Run, Sink, Stage } from '../protocol/stage';
import { AsyncCursor } from './async-cursor';
import { AsyncReader, ignore, isStream, readerOf } from './readers';

declare const setTimeout: (callback: () => void) => unknown;
declare const setImmediate: typeof setTimeout | undefined;

/** A run looks at the clock once in this many elements, and lets the event loop turn once in this many milliseconds. */
const BREATH_CHECK = 1024;
const BREATH_MS = 15;

/** What is used of an `AbortSignal`. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/**
 * The async driver. It feeds the same sinks as the others, and awaits only what is a promise.
 *
 * An abort does not race each await, which would cost a promise an element. It settles the caller's promise itself, and
 * stops every stage, so the loop finds nothing left to do if it ever wakes.
 */
export class AsyncRun extends SteppedRun {
  private output: unknown = NOTHING;
  private started = false;
  private steps = 0;
  private breathedAt = Date.now();
  private ending: Promise<void> | undefined;
  private failure: [unknown] | undefined;
  private settle: (value: unknown) => void = ignore;
  private readonly abort = (): void => this.interrupt([this.signal!.reason]);

  constructor(
    private readonly plan: Plan,
    private readonly signal: Signal | undefined,
    terminal?: Stage,
  ) {
    super(rewrite(stagesOf(plan, terminal)));
  }

  override ask(callback: Callback, then: Parameters<Run['ask']>[1], cell?: Cell): Sink {
    const { call } = callback;
    let count = 0;
    return (value) => {
      const index = count++;
      const answer = call(value, index, cell?.state);
      return isThenable(answer) ? this.later(callback, answer, (settled) => then(settled, value, index)) : then(answer, value, index);
    };
  }

  override inner(value: unknown): Items | undefined {
    return isStream(value) ? readerOf(value) : super.inner(value);
  }

  override open(items: Items): Cursor {
    if (!(items instanceof AsyncReader)) return super.open(items);
    const cursor = new AsyncCursor(items);
    this.cursors.push(cursor);
    return cursor;
  }

  /** Runs until the next element comes out, or to the end, when it gives `NOTHING`. One call at a time. */
  advance(): Promise<unknown> {
    return new Promise((resolve) => {
      this.settle = resolve;
      if (this.ending) this.interrupt();
      else if (this.signal?.aborted) this.abort();
      else this.drive().catch((error: unknown) => this.ending ?? this.interrupt([error]));
    });
  }

  /** Closes everything, once. Rejects if closing failed. */
  async end(): Promise<void> {
    this.interrupt();
    await this.ending;
  }

  private later(callback: Callback, answer: PromiseLike<unknown>, then: Sink): Promise<unknown> {
    const promise = Promise.resolve(answer);
    if (callback.style !== 'key') return promise.then((settled) => this.ending ?? then(settled));
    promise.catch(ignore);
    throw new TypeError('asyncSeq: a key gave a promise, but keys are synchronous. Await it first, with withMap(fn).');
  }

  /**
   * A source that is always ready keeps a run in microtasks. No timer could then abort it, and a Node stream's queue of
   * `nextTick` callbacks would grow without end.
   */
  private async breathe(): Promise<void> {
    await new Promise<void>((resolve) => (typeof setImmediate === 'function' ? setImmediate : setTimeout)(resolve));
    this.breathedAt = Date.now();
  }

  private async drive(): Promise<void> {
    if (!this.started) {
      this.started = true;
      this.signal?.addEventListener('abort', this.abort);
      this.start(this.plan.source, (value) => void (this.output = value), false);
    }
    while (this.output === NOTHING && !this.ending) {
      const { feed } = this;
      let pending: unknown;
      if (feed) {
        const { cursor } = feed;
        let value: unknown;
        if (this.cut > feed.position) value = NOTHING;
        else if (cursor instanceof AsyncCursor) {
          try {
            value = cursor.receive(await cursor.request());
          } catch (error) {
            cursor.fail(error);
          }
        } else if (isThenable((value = cursor.pull()))) value = await value;
        if (++this.steps % BREATH_CHECK === 0 && Date.now() - this.breathedAt > BREATH_MS) await this.breathe();
        if (this.ending) return;
        pending = value === NOTHING ? this.endFeed() : feed.sink(value);
      } else {
        const flush = this.nextFlush();
        if (!flush) return this.interrupt();
        pending = flush();
      }
      if (pending instanceof Promise) await pending;
    }
    if (this.ending) return;
    this.settle(this.output);
    this.output = NOTHING;
  }

  /** Ends the run, and then settles the call that is waiting: with the first failure, if there was one. */
  private interrupt(failure?: [unknown]): void {
    this.failure ??= failure;
    this.ending ??= Promise.resolve().then(() => this.closeEverything());
    const { settle } = this;
    this.settle = ignore;
    const report = (closeFailure?: [unknown]): unknown => {
      const first = this.failure ?? closeFailure;
      this.failure = undefined;
      this.ending = Promise.resolve();
      if (first) throw first[0];
      return NOTHING;
    };
    if (settle === ignore) this.ending.catch(ignore);
    else settle(this.ending.then(() => report(), (error: unknown) => report([error])));
  }

  private async closeEverything(): Promise<void> {
    const errors: unknown[] = [];
    // All at once, so that one source that is slow to close keeps no other open.
    const closes = this.cursors.splice(0).reverse().map(async (cursor) => cursor.close());
    for (const source of sourcesOf(this.plan)) source.release?.();
    const closed = Promise.all(closes.map((close) => close.catch((error: unknown) => errors.push(error))));
    await this.untilAborted(closed);
    if (errors.length > 0) throw errors[0];
  }

  /** Waits for `work`, unless an abort comes meanwhile, and then takes this run's listeners off the signal. */
  private async untilAborted(work: Promise<unknown>): Promise<void> {
    const { signal } = this;
    let giveUp = ignore;
    await new Promise((resolve) => {
      signal?.addEventListener('abort', (giveUp = () => resolve(undefined)));
      void work.then(resolve);
    });
    signal?.removeEventListener('abort', giveUp);
    signal?.removeEventListener('abort', this.abort);
  }
}
