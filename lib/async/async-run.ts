import type { Cursor } from '../engine/cursor';
import { sourcesOf, stagesOf, type Plan } from '../engine/plan';
import { rewrite } from '../engine/rewrite';
import { SteppedRun } from '../engine/stepped-run';
import type { Callback } from '../protocol/callback';
import { isThenable, NOTHING, type Items } from '../protocol/source';
import type { Cell, Sink, Stage, Then } from '../protocol/stage';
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

  override ask(callback: Callback, then: Then, cell?: Cell): Sink {
    const { call } = callback;
    let count = 0;
    const folded = callback.style === 'fold' ? cell : undefined;
    return (value) => {
      const answer = folded ? call(value, count, folded.state) : call(value, count);
      return isThenable(answer) ? this.later(callback, answer, then, value, count++) : then(answer, value, count++);
    };
  }

  override sift(callback: Callback, keepsIf: boolean, next: Sink): Sink {
    const { call } = callback;
    let count = 0;
    const then: Then = (answer, value) => !answer !== keepsIf && next(value);
    return (value) => {
      const answer = call(value, count++);
      if (typeof answer === 'boolean') return answer === keepsIf && next(value);
      return isThenable(answer) ? this.later(callback, answer, then, value, 0) : then(answer, value, 0);
    };
  }

  /** Apart from the sinks, so that only a promise pays for the closure. */
  private later({ style }: Callback, answer: PromiseLike<unknown>, then: Then, value: unknown, index: number): unknown {
    const promise = Promise.resolve(answer);
    if (style !== 'key') return promise.then((settled) => this.ending ?? then(settled, value, index));
    promise.catch(ignore);
    throw new TypeError('asyncSeq: a key gave a promise, but keys are synchronous. Await it first, with withMap(fn).');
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
      else this.resume();
    });
  }

  /** Closes everything, once. Rejects if closing failed. */
  async end(): Promise<void> {
    this.interrupt();
    await this.ending;
  }

  private readonly fail = (error: unknown): void => void (this.ending ?? this.interrupt([error]));

  private readonly failToPull = (error: unknown): void => {
    (this.feed!.cursor as AsyncCursor).abandon();
    this.fail(error);
  };

  private readonly resume = (): void => this.drive(NOTHING);

  /**
   * Takes what the top feed's cursor was waiting for, if anything, and goes on until it has an element or must wait.
   * Callbacks made once for the run cost less than an `await`, which makes two closures each time.
   */
  private readonly drive = (arrived: unknown): void => {
    try {
      if (this.ending) return;
      let pending: unknown;
      if (arrived !== NOTHING) {
        const { cursor } = this.feed!;
        pending = this.deliver(cursor instanceof AsyncCursor ? cursor.receive(arrived) : arrived);
      } else if (!this.started) this.begin();
      for (;;) {
        // Most sinks return nothing, and so skip the `instanceof`.
        if (pending && pending instanceof Promise) return void pending.then(this.resume, this.fail);
        if (this.ending) return;
        if (this.output !== NOTHING) break;
        const { feed } = this;
        if (++this.steps % BREATH_CHECK === 0 && Date.now() - this.breathedAt > BREATH_MS) pending = this.breathe();
        else if (!feed) pending = (this.nextFlush() ?? (() => this.interrupt()))();
        else if (this.cut > feed.position) pending = this.endFeed();
        else if (feed.cursor instanceof AsyncCursor)
          return void feed.cursor.request().then(this.drive, this.failToPull);
        else {
          const value = feed.cursor.pull();
          if (isThenable(value)) return void Promise.resolve(value).then(this.drive, this.fail);
          pending = this.deliver(value);
        }
      }
      this.settle(this.output);
      this.settle = ignore;
      this.output = NOTHING;
    } catch (error) {
      this.fail(error);
    }
  };

  private begin(): void {
    this.started = true;
    this.signal?.addEventListener('abort', this.abort);
    this.start(this.plan.source, (value) => void (this.output = value), false);
  }

  private deliver(value: unknown): unknown {
    return value === NOTHING ? this.endFeed() : this.feed!.sink(value);
  }

  /**
   * A source that is always ready keeps a run in microtasks. No timer could then abort it, and a Node stream's queue of
   * `nextTick` callbacks would grow without end.
   */
  private async breathe(): Promise<void> {
    await new Promise<void>((resolve) => (typeof setImmediate === 'function' ? setImmediate : setTimeout)(resolve));
    this.breathedAt = Date.now();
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
    else
      settle(
        this.ending.then(
          () => report(),
          (error: unknown) => report([error]),
        ),
      );
  }

  private async closeEverything(): Promise<void> {
    const errors: unknown[] = [];
    // All at once, so that one source that is slow to close keeps no other open.
    const closes = this.cursors
      .splice(0)
      .reverse()
      .map(async (cursor) => cursor.close());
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
