import type { Task } from '../protocol/handler';
import { NOTHING } from '../protocol/nothing';
import type { Host } from '../protocol/reducer';
import type { Items } from '../protocol/source';
import type { Sink } from '../protocol/stage';
import type { Groups } from '../reducers/groups';
import { Cursor } from './cursor';
import type { GroupRun, Relay } from './group-run';
import { EMPTY, type SourceOrder } from './source-order';

const perform: Sink = (task) => (task as Task)();

/**
 * One run of `ungroup`. It moves a group by one step at a time. What a group emits is fed to it by the outer run, so
 * that run can pause, wait or stop between any two elements, as it does for a stage of its own.
 */
export class Relaying implements Relay {
  /** The group that is being moved. No other group moves until all that this one has emitted has been fed to it. */
  private position = 0;
  private group!: GroupRun;
  /** What the group has emitted during this step. */
  private emitted: { items: Items; sink: Sink } | undefined = undefined;

  /** Without an `order`, an element goes on as soon as its group yields it. `skip` is as in `Stage#open`. */
  constructor(
    readonly groups: Groups,
    private readonly host: Host,
    private readonly next: Sink,
    readonly order: SourceOrder | undefined,
    private readonly skip: (() => void) | undefined,
  ) {}

  take(position: number, value: unknown): unknown {
    this.order?.admit();
    // An outer `ungroup` has a ticket for every element, even for one that is dropped before any stage holds it.
    if (this.skip) this.order?.reserve();
    if (position < 0 || !this.enter(position)) return this.passSettled();
    return this.group.stoppedBefore > 0 ? this.afterStep() : this.step(this.feedGroup, value);
  }

  /** Ends the input of each group in turn. */
  endAll(): unknown {
    this.groups.complete();
    return this.host.run.emit(this.endingAll(), perform, this.host.at);
  }

  emit(items: Items, sink: Sink, at: number, endsItself?: boolean): void {
    const { group } = this;
    const isWanted = (): boolean => group.wants(at);
    this.emitted = {
      items: endsItself || Array.isArray(items) ? items : whileWanted(items, isWanted),
      sink: (value) => isWanted() && this.step(sink, value),
    };
  }

  /** Returns `false` if the group has ended. */
  private enter(position: number): boolean {
    const group = this.groups.states[position] as GroupRun | undefined;
    if (group === undefined) return false;
    group.relay = this;
    this.group = group;
    this.position = position;
    return true;
  }

  private readonly feedGroup: Sink = (value) => this.group.take(value);

  /** Calls one sink of the group. The later stages are called afterwards, so that their errors name no group. */
  private step(sink: Sink, value: unknown): unknown {
    let outcome: unknown;
    try {
      outcome = sink(value);
    } catch (error) {
      this.fail(error);
    }
    return outcome && outcome instanceof Promise ? outcome.then(this.resume, this.fail) : this.afterStep();
  }

  private readonly resume = (): unknown => this.host.run.wants(this.host.at) && this.afterStep();

  private readonly fail = (error: unknown): never => this.groups.fail(error, this.position);

  private afterStep(): unknown {
    const { group, emitted, order } = this;
    const { run, at } = this.host;
    // A group that has stopped need not wait for the end of the input, which may never come.
    if (group.stoppedBefore > 0 && this.groups.states[this.position]) return run.emit(this.ending(), perform, at);
    if (emitted) {
      this.emitted = undefined;
      return run.emit(emitted.items, emitted.sink, at);
    }
    const output = group.state;
    group.state = NOTHING;
    if (!order) return output !== NOTHING && this.next(output);
    if (output !== NOTHING) order.fill(output);
    return this.passSettled();
  }

  private passSettled(): unknown {
    const { order } = this;
    if (!order?.isSettled(0)) return undefined;
    const { run, at } = this.host;
    return order.isSettled(1) ? run.emit(this.settledTurns, this.passFirst, at) : this.passFirst();
  }

  private readonly settledTurns = { next: () => ({ done: !this.order!.isSettled(0), value: undefined }) };

  private readonly passFirst = (): unknown => {
    const value = this.order!.shift();
    return value === EMPTY ? this.skip?.() : this.next(value);
  };

  private *endingAll(): Generator<Task> {
    const { length } = this.groups.states;
    for (let position = 0; position < length; position++) if (this.enter(position)) yield* this.ending();
  }

  /** The steps that end the current group, which is then forgotten. */
  private *ending(): Generator<Task> {
    const { group } = this;
    const passOn = (): unknown => this.afterStep();
    this.groups.states[this.position] = undefined;
    yield passOn;
    for (let flush = group.nextFlush(); flush; flush = group.nextFlush()) yield () => this.step(flush, undefined);
    group.closeAll();
    yield passOn;
  }
}

/** Ends and closes an inner iterator when its group has stopped, since the outer run knows only of its own stops. */
function whileWanted(items: Items, isWanted: () => boolean): Iterator<unknown> {
  const cursor = new Cursor(items, 'seq');
  function close(): IteratorResult<unknown> {
    cursor.close();
    return { done: true, value: undefined };
  }
  return {
    next() {
      const value = isWanted() ? cursor.pull() : NOTHING;
      return value === NOTHING ? close() : { done: false, value };
    },
    return: close,
  };
}
