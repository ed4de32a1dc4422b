import { planOf, type Plan } from '../../engine/plan';
import { SteppedRun } from '../../engine/stepped-run';
import { awaited, callerOf, type Callback, type Cell } from '../../protocol/callback';
import { isThenable } from '../../protocol/kinds';
import { NOTHING } from '../../protocol/nothing';
import type { Items, Puller, Source } from '../../protocol/source';
import type { Sink, Stage, Then } from '../../protocol/stage';
import { IteratorReader } from '../streams/iterator';
import { closeTogether, ignore, PENDING, Reader, type Failure, type Wake } from '../streams/reader';
import type { Route } from '../streams/routes';
import { isCollection } from '../streams/search';
import { asyncInner, PromisedReader } from '../streams/sources';
import { Ownership } from './ownership';
import { Pace } from './pace';
import { isPump, type PumpRun, type Scope } from './pump';

/** The async driver. It feeds the same sinks as the others, and waits only for what is a promise. */
export class AsyncRun extends SteppedRun {
  readonly pace = new Pace();
  private output: unknown = NOTHING;
  private started = false;
  private ended = false;
  /** The run is waiting for a promise. */
  private busy = false;
  private failure: Failure | undefined = undefined;
  private wake: Wake = ignore;

  constructor(
    plan: Plan,
    private readonly scope: Scope,
    readonly ownership = Ownership.of(scope.custody, plan),
    /** Whether the later segments of the run still take its elements. */
    private readonly isWanted = (): boolean => true,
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
    this.scope.endedEarly = true;
    super.stop(at);
  }

  /** A group passes its own `ownership`. */
  override ask(callback: Callback, then: Then, cell?: Cell, ownership = this.ownership): Sink {
    const call = ownership.calling(callerOf(callback, cell));
    let count = 0;
    return (value) => {
      const index = count++;
      const answer = call(value, index);
      if (!isThenable(answer)) return then(answer, value, index);
      return this.later(awaited(callback, answer), then, value, index);
    };
  }

  handOn(result: unknown): void {
    this.ownership.handOn(result);
  }

  willOpen(value: unknown, levels: number, at: number): void {
    this.ownership.willOpen(value, levels, at);
  }

  override inner(value: unknown): Items | undefined {
    const reader = asyncInner(value);
    if (reader) return this.scope.custody.opened(value as object, reader);
    if (!Array.isArray(value) && isCollection(value)) this.scope.custody.trackElements(value, []);
    return super.inner(value);
  }

  /** `at` is the stage that passes the items on. Those that a stage only reads, as `zip` does, have none. */
  override open(items: Items, at = Infinity, ownership = this.ownership): Puller {
    if (items instanceof PromisedReader) items.readBy = (source) => this.read(source, ownership.routesOfSource(at));
    if (items instanceof Reader) {
      items.alarm = this.alarmAt(-1);
      this.cursors.push(items);
      return items;
    }
    // The plan's own collection has been tracked since the run began.
    const isNew = Array.isArray(items) && items !== this.plan.source.iterable;
    if (isNew) this.scope.custody.trackElements(items, ownership.routesOfSource(at));
    return super.open(items);
  }

  override emit(items: Items, sink: Sink, at: number): void {
    this.feed = { cursor: this.open(items, at), sink, position: at + 1, outer: this.feed };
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
      else if (this.stoppedBefore > feed.position) outcome = this.closeStopped();
      else if (feed.cursor instanceof IteratorReader) return this.waitForNext(feed.cursor);
      else if (feed.cursor instanceof Reader) {
        const value = feed.cursor.poll(this.proceed);
        if (value === PENDING) return PENDING;
        outcome = this.deliver(value);
      } else {
        const value = feed.cursor.pull();
        outcome = isThenable(value) ? this.later(Promise.resolve(value), this.deliverLater, 0, 0) : this.deliver(value);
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
    const isWanted = (): boolean => this.wants(from) && this.isWanted();
    const items = isPump(link.stage)
      ? link.stage.pump(
          new RunReader(new AsyncRun(link.previous!, scope, this.ownership, isWanted)),
          this.pumpRun(from),
        )
      : plan.source.open();
    this.origin = this.open(items, link.length - 1);
    const last: Sink = (value) => {
      this.output = value;
    };
    const sink = isPump(link.stage) ? this.connect(last, from) : this.ownership.tracking(this.connect(last, from), -1);
    this.feed = { cursor: this.begin()!, sink, position: link.length, outer: undefined };
  }

  protected override sinkOf(stage: Stage, next: Sink, at: number): Sink {
    return this.ownership.sinkOf(stage, next, this, at);
  }

  /** Fails the whole run at once, unless what comes from the stage at `at` is no longer wanted. */
  private alarmAt(at: number): (error: unknown) => void {
    return (error) => {
      if (this.wants(at) && this.isWanted()) this.scope.fail(error);
    };
  }

  private pumpRun(at: number): PumpRun {
    return {
      scope: this.scope,
      read: (source) => this.read(source, this.ownership.routesAfter(at)),
      calling: (call) => this.ownership.calling(call, at),
      inner: (value) => this.inner(value),
      alarm: this.alarmAt(at),
    };
  }

  /** A reader of a source whose elements have these routes. */
  private read(source: Source, routes: readonly Route[]): Reader {
    const { scope } = this;
    const plan = planOf(source);
    const ownership = Ownership.of(scope.custody, plan, routes);
    scope.custody.trackSources(plan, routes);
    return new RunReader(new AsyncRun(plan, scope, ownership, () => this.wants(-1) && this.isWanted()));
  }

  /** After the input has ended: the next flush, or else the closing of all that is open. */
  private finishOne(): unknown {
    const flush = this.nextFlush();
    if (flush) return flush();
    if (this.cursors.length > 0) return this.closeStopped();
    this.ended = true;
    return undefined;
  }

  /**
   * Closes the feeds that have been stopped, and all else if nothing is left to run. They are closed together, since one
   * may wait for another, as the branches of a `tee` do.
   */
  private closeStopped(): Promise<void> {
    let count = 0;
    for (; this.feed && this.stoppedBefore > this.feed.position; this.feed = this.feed.outer) count++;
    const from = this.feed || this.hasFlush ? this.cursors.length - count : 0;
    return closeTogether(this.cursors.splice(from).reverse());
  }

  /** This is a separate method so that a closure is allocated only when there is a promise. */
  private later(promise: Promise<unknown>, then: Then, value: unknown, index: number): unknown {
    return promise.then((answer) => this.live && then(answer, value, index));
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

  /** Resumes after a wait, and wakes the caller only when an element or the end is ready. */
  private readonly proceed = (): void => {
    if (this.busy || this.failure) return;
    try {
      if (this.advance() === PENDING) return;
    } catch (error) {
      this.failure = [error];
    }
    this.wake();
  };

  /** This function runs for every element, so it calls no closure that it can do without, such as `resume`. */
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

/** One segment of a run, as the input of the next. */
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
