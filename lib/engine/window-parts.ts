// The parts of a moving aggregate. Each computes the state that one reducer would have after reading a window.
import { atElement } from '../errors/data-error';
import { awaited, invoke, type Callback } from '../protocol/callback';
import { isThenable } from '../protocol/kinds';
import { NOTHING } from '../protocol/nothing';
import type { Host, Reducer } from '../protocol/reducer';
import type { Stage } from '../protocol/stage';
import { Aggregate } from '../reducers/aggregate';
import { asItIs } from '../reducers/collect';
import type { Frame } from '../stages/frame';
import { Subrun, type GroupRun } from './group-run';

/** A part that reads each window from its start. */
export class Part {
  /** The reducer's state for the latest window. */
  state: unknown = undefined;
  /** The reducer as the only child of an `Aggregate`, whose callback does one whole step. */
  private alone: Aggregate | undefined = undefined;

  constructor(
    private readonly reducer: Reducer,
    protected readonly host: Host,
    protected readonly awaits: boolean,
  ) {}

  /** Sets `state` for the frame's latest window. Gives a promise if that has to wait for a callback. */
  update(frame: Frame): Promise<unknown> | undefined {
    this.alone ??= new Aggregate([this.reducer], asItIs, this.awaits);
    return this.readFrom(frame.start, frame, this.alone.start(this.host));
  }

  protected get isWanted(): boolean {
    return this.host.run.wants(this.host.at);
  }

  private readFrom(from: number, frame: Frame, states: unknown[]): Promise<unknown> | undefined {
    const { callback, done } = this.alone!;
    const { values, start, end, dropped } = frame;
    let i = from;
    const fail = (error: unknown): never => {
      throw atElement(error, dropped + i);
    };
    try {
      for (; i < end && !done?.(states); i++) {
        const outcome = invoke(callback, values[i], i - start, states);
        if (outcome instanceof Promise)
          return outcome.then(() => this.isWanted && this.readFrom(i + 1, frame, states), fail);
      }
    } catch (error) {
      fail(error);
    }
    this.state = states[0];
    return undefined;
  }
}

/** Stands for the state of elements of which one has thrown. It is an error only for a window that reads that far. */
class Failure {
  constructor(
    readonly error: unknown,
    readonly index: number,
  ) {}
}

type Merging = Reducer & Required<Pick<Reducer, 'merge'>>;

/**
 * A part whose reducer has `merge`, and which so costs O(1) for each element on average. The window is a queue made of
 * two stacks. Elements enter `newer`, whose total is kept. They leave `older`, where each has the total of itself and
 * those after it, and which is refilled from `newer` when it is empty. Nothing is ever subtracted.
 */
class MergingPart extends Part {
  private readonly older: unknown[] = [];
  /** The state of each element alone. */
  private newer: unknown[] = [];
  private totalOfNewer: unknown = undefined;
  /** The stacks hold the elements from the index `first` up to `next`. */
  private first = 0;
  private next = 0;
  /** Whether a state may be a `Failure`, or the `NOTHING` of a merge that could not tell. */
  private hasFailed = false;
  /** If stages come before the reducer, the one run that takes every element through them. */
  private readonly group: GroupRun | undefined;

  constructor(
    reducer: Reducer,
    private readonly merging: Merging,
    host: Host,
    awaits: boolean,
  ) {
    super(reducer, host, awaits);
    this.group = reducer instanceof Subrun ? reducer.start(host) : undefined;
  }

  override update(frame: Frame): Promise<unknown> | undefined {
    const { values, start, end, dropped } = frame;
    this.dropBefore(dropped + start);
    while (this.next < dropped + end) {
      const waiting = this.add(values[this.next - dropped], this.next++);
      if (waiting) return waiting.then(() => this.isWanted && this.update(frame));
    }
    const state = this.total();
    if (state === NOTHING) return super.update(frame);
    if (this.hasFailed && state instanceof Failure) throw atElement(state.error, state.index);
    const { group } = this;
    if (group) group.state = state;
    this.state = group ?? state;
    return undefined;
  }

  private dropBefore(index: number): void {
    const { older } = this;
    for (; this.first < index && this.first < this.next; this.first++) {
      if (older.length === 0) this.refill();
      older.pop();
    }
    this.first = index;
    if (this.next < index) this.next = index;
  }

  private refill(): void {
    const { older, newer } = this;
    let total = newer.pop();
    older.push(total);
    while (newer.length > 0) {
      total = this.merge(newer.pop(), total);
      older.push(total);
    }
  }

  private total(): unknown {
    const { older, newer, totalOfNewer } = this;
    if (older.length === 0) return newer.length === 0 ? this.merging.start() : totalOfNewer;
    const totalOfOlder = older[older.length - 1];
    return newer.length === 0 ? totalOfOlder : this.merge(totalOfOlder, totalOfNewer);
  }

  private add(value: unknown, index: number): Promise<void> | undefined {
    let state: unknown;
    try {
      state = this.stateOf(value, index);
    } catch (error) {
      state = this.failure(error, index);
    }
    if (this.awaits && state instanceof Promise) return this.pushLater(state, index);
    this.push(state);
    return undefined;
  }

  private async pushLater(state: Promise<unknown>, index: number): Promise<void> {
    this.push(await state.catch((error: unknown) => this.failure(error, index)));
  }

  private failure(error: unknown, index: number): Failure {
    this.hasFailed = true;
    return new Failure(error, index);
  }

  private push(state: unknown): void {
    this.totalOfNewer = this.newer.push(state) === 1 ? state : this.merge(this.totalOfNewer, state);
  }

  /** The state of one element alone, or a promise of it. */
  private stateOf(value: unknown, index: number): unknown {
    const { merging, group } = this;
    const { callback } = merging;
    if (group) {
      group.state = merging.start();
      group.stoppedBefore = 0;
      const outcome = group.take(value);
      return outcome instanceof Promise ? outcome.then(() => group.state) : group.state;
    }
    const answer = callback ? invoke(callback, value, 0) : value;
    if (this.awaits && callback && isThenable(answer)) return this.stateLater(awaited(callback, answer), value, index);
    return merging.step(merging.start(), value, answer, index);
  }

  private async stateLater(answer: Promise<unknown>, value: unknown, index: number): Promise<unknown> {
    return this.merging.step(this.merging.start(), value, await answer, index);
  }

  private merge(earlier: unknown, later: unknown): unknown {
    const { merging } = this;
    if (this.hasFailed) {
      if (earlier === NOTHING || earlier instanceof Failure || merging.done?.(earlier)) return earlier;
      if (later === NOTHING || later instanceof Failure) return later;
    }
    let state: unknown = NOTHING;
    try {
      state = merging.merge(earlier, later);
    } catch {
      // Reading the window from its start throws again if it has to, and then names the element.
    }
    if (state === NOTHING) this.hasFailed = true;
    return state;
  }
}

/** A function that declares no parameter may still read them all, as `(...args) =>` does. */
function mayReadIndex(callback: Callback | undefined): boolean {
  return callback?.way === 'value' && (callback.given as () => unknown).length !== 1;
}

/** Whether what a stage does with an element depends on that element alone. */
function isStateless({ handler }: Stage): boolean {
  return handler !== undefined && !handler.start && !handler.only && !mayReadIndex(handler.callback);
}

export function partFor(reducer: Reducer, host: Host, awaits: boolean): Part {
  const [stages, last] = reducer instanceof Subrun ? [reducer.stages.slice(0, -1), reducer.terminal] : [[], reducer];
  const merges = last.merge && !mayReadIndex(last.callback) && stages.every(isStateless);
  return merges ? new MergingPart(reducer, last as Merging, host, awaits) : new Part(reducer, host, awaits);
}
