import { planOf, type Plan } from '../../engine/plan';
import { SteppedRun } from '../../engine/stepped-run';
import { awaited, callerOf, type Callback, type Cell } from '../../protocol/callback';
import { isThenable } from '../../protocol/kinds';
import { NOTHING } from '../../protocol/nothing';
import type { Items, Puller, Source } from '../../protocol/source';
import type { Sink, Then } from '../../protocol/stage';
import { IteratorReader } from '../streams/iterator';
import { closeTogether, ignore, PENDING, Reader, type Failure, type Wake } from '../streams/reader';
import { asyncInner, PromisedReader } from '../streams/sources';
import { lastOpenerOf } from '../streams/waiting';
import { Pace } from './pace';
import { isPump, type PumpRun, type Scope } from './pump';

/** The async driver. It feeds the same sinks as the others, and waits only for what is a promise. */
export class AsyncRun extends SteppedRun {
  readonly pace = new Pace();
  private output: unknown = NOTHING;
  private started = false;
  private ended = false;
  /** It is waiting for a promise. */
  private busy = false;
  private failure: Failure | undefined = undefined;
  private wake: Wake = ignore;
  /** The stage that is being connected makes elements of its callback's answers. */
  private mapping = false;

  constructor(
    plan: Plan,
    private readonly scope: Scope,
    /** Streams are held up to the stage at this position. */
    private readonly lastOpener = lastOpenerOf(plan),
  ) {
    super(plan);
  }

  protected override get entry(): string {
    return 'asyncSeq';
  }

  /** Whether its stages may still be fed. */
  get live(): boolean {
    return !this.ended && !this.scope.stopped;
  }

  override wants(at: number): boolean {
    return this.live && super.wants(at);
  }

  override stop(at: number): void {
    this.scope.cutShort = true;
    super.stop(at);
  }

  override ask(callback: Callback, then: Then, cell?: Cell): Sink {
    const { mapping } = this;
    const call = callerOf(callback, cell);
    let count = 0;
    return (value) => {
      const index = count++;
      const answer = call(value, index);
      if (!isThenable(answer)) return then(answer, value, index);
      return this.later(awaited(callback, answer), then, value, index, mapping);
    };
  }

  override sift(callback: Callback, keepsIf: boolean, next: Sink): Sink {
    const then: Then = (answer, value) => !answer !== keepsIf && next(value);
    const call = callerOf(callback);
    let count = 0;
    return (value) => {
      const answer = call(value, count++);
      if (typeof answer === 'boolean') return answer === keepsIf && next(value);
      return isThenable(answer) ? this.later(awaited(callback, answer), then, value, 0, false) : then(answer, value, 0);
    };
  }

  override inner(value: unknown): Items | undefined {
    const reader = asyncInner(value);
    if (reader) this.scope.custody.opened(value as object);
    else if (!Array.isArray(value)) this.scope.custody.meetElements(value, true);
    return reader ?? super.inner(value);
  }

  override open(items: Items, willOpen = false): Puller {
    if (items instanceof PromisedReader) items.readBy = (source) => this.read(source, willOpen);
    if (items instanceof Reader) {
      this.cursors.push(items);
      return items;
    }
    // The plan's own collection was met when the run began.
    if (items !== this.plan.source.iterable || willOpen) this.scope.custody.meetElements(items, willOpen);
    return super.open(items);
  }

  override emit(items: Items, sink: Sink, at: number): void {
    this.feed = { cursor: this.open(items, at <= this.lastOpener), sink, position: at + 1, outer: this.feed };
  }

  /** See `Reader`. */
  poll(wake: Wake): unknown {
    this.wake = wake;
    if (this.failure) throw this.failure[0];
    if (!this.started && !this.ended) this.start();
    if (this.busy || this.advance() === PENDING) return PENDING;
    const output = this.live ? this.output : NOTHING;
    this.output = NOTHING;
    return output;
  }

  /** Runs until an element comes out, the run ends, or something has to be waited for. */
  private advance(): typeof PENDING | undefined {
    while (this.output === NOTHING && this.live) {
      const { feed } = this;
      let outcome: unknown = this.pace.step();
      if (outcome) return this.waitFor(outcome as Promise<void>);
      if (!feed) outcome = this.finishOne();
      else if (this.cut > feed.position) outcome = this.endFeed();
      else if (feed.cursor instanceof IteratorReader) return this.waitForNext(feed.cursor);
      else if (feed.cursor instanceof Reader) {
        const value = feed.cursor.poll(this.proceed);
        if (value === PENDING) return PENDING;
        outcome = this.deliver(value);
      } else {
        const value = feed.cursor.pull();
        outcome = isThenable(value)
          ? this.later(Promise.resolve(value), this.deliverLater, 0, 0, false)
          : this.deliver(value);
      }
      // Most sinks return nothing, and so skip the `instanceof`.
      if (outcome && outcome instanceof Promise) return this.waitFor(outcome);
    }
    return undefined;
  }

  /** Stops every stage, and closes all that is open. */
  end(): Promise<void> {
    this.ended = true;
    return closeTogether(this.cursors.splice(0).reverse());
  }

  private start(): void {
    const { plan, scope } = this;
    this.started = true;
    let link = plan;
    while (link.stage && !isPump(link.stage)) link = link.previous!;
    const from = Math.max(link.length - 1, 0);
    const items = isPump(link.stage)
      ? link.stage.pump(new RunReader(new AsyncRun(link.previous!, scope, this.lastOpener)), this.pumpRun(from))
      : plan.source.open();
    this.origin = this.open(items, link.length - 1 <= this.lastOpener);
    let sink: Sink = (value) => {
      this.output = value;
    };
    for (let after = plan; after.length > from; after = after.previous!) sink = this.connectOne(after, sink);
    this.feed = { cursor: this.begin()!, sink, position: link.length, outer: undefined };
  }

  /** The sink of a plan's last stage. Around it, streams pass between the run's custody and the caller's callbacks. */
  private connectOne({ stage, length }: Plan, next: Sink): Sink {
    const { custody } = this.scope;
    const at = length - 1;
    const maps = stage!.maps === true;
    const handingOn = (sink: Sink): Sink => {
      return (value) => (typeof value === 'object' ? custody.handOn(value, sink) : sink(value));
    };
    const holding: Sink = (value) => {
      if (typeof value === 'object') custody.meetAnswer(value);
      return next(value);
    };
    let after = next;
    if (at < this.lastOpener) after = maps ? holding : next;
    // A pool holds its answers while they wait for their turn.
    else if (at === this.lastOpener || (maps && isPump(stage))) after = handingOn(next);
    this.mapping = maps;
    const sink = stage!.open(after, this, at);
    this.mapping = false;
    return maps && at <= this.lastOpener && !isPump(stage) ? handingOn(sink) : sink;
  }

  private pumpRun(at: number): PumpRun {
    return {
      scope: this.scope,
      read: (source) => this.read(source, at < this.lastOpener),
      inner: (value) => this.inner(value),
    };
  }

  private read(source: Source, willOpen: boolean): Reader {
    return new RunReader(new AsyncRun(planOf(source), this.scope, willOpen ? Infinity : undefined));
  }

  /** After the input has ended: the next flush, or else the next close. */
  private finishOne(): unknown {
    const flush = this.nextFlush();
    if (flush) return flush();
    if (this.cursors.length > 0) return this.close();
    this.ended = true;
    return undefined;
  }

  /** Apart from the sinks, so that only a promise pays for the closure. */
  private later(promise: Promise<unknown>, then: Then, value: unknown, index: number, mapping: boolean): unknown {
    return promise.then((answer) => {
      if (this.live) return then(answer, value, index);
      return mapping && this.scope.custody.meetAnswer(answer);
    });
  }

  private waitFor(promise: Promise<unknown>): typeof PENDING {
    this.busy = true;
    promise.then(this.resume, this.fail);
    return PENDING;
  }

  /** An iterator's element is never ready, so polling would take two rounds of `advance` for each. */
  private waitForNext(reader: IteratorReader): typeof PENDING {
    reader.ask().then(this.receive, this.failToRead);
    this.busy = true;
    return PENDING;
  }

  private deliver(value: unknown): unknown {
    return value === NOTHING ? this.endFeed() : this.feed!.sink(value);
  }

  private readonly deliverLater: Then = (value) => this.deliver(value);

  /** Goes on after a wait, and wakes the caller only when there is something to take. */
  private readonly proceed = (): void => {
    if (this.busy || this.failure) return;
    try {
      if (this.advance() === PENDING) return;
    } catch (error) {
      this.failure = [error];
    }
    this.wake();
  };

  /** It runs for every element, so it calls no closure that it can do without, such as `resume`. */
  private readonly receive = (result: IteratorResult<unknown>): void => {
    try {
      const value = (this.feed!.cursor as IteratorReader).take(result);
      const outcome = this.live && this.deliver(value);
      if (outcome && outcome instanceof Promise) return void this.waitFor(outcome);
    } catch (error) {
      return this.fail(error);
    }
    this.busy = false;
    this.proceed();
  };

  private readonly failToRead = (error: unknown): void => {
    (this.feed!.cursor as IteratorReader).abandon();
    this.fail(error);
  };

  private readonly resume = (): void => {
    this.busy = false;
    this.proceed();
  };

  private readonly fail = (error: unknown): void => {
    this.busy = false;
    this.failure = [error];
    this.wake();
  };
}

/** One part of a run, as the input of the next. */
class RunReader extends Reader {
  constructor(private readonly run: AsyncRun) {
    super();
  }

  poll(wake: Wake): unknown {
    return this.run.poll(wake);
  }

  close(): unknown {
    return this.run.end();
  }
}
