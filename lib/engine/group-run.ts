import { callbackOf, type Callback } from '../protocol/callback';
import type { Loop } from '../protocol/loop';
import type { Host, Reducer } from '../protocol/reducer';
import type { LoopGroup } from '../protocol/run';
import type { Items } from '../protocol/source';
import type { Run, Sink, Stage } from '../protocol/stage';
import { explainStages } from './explain';
import { stagesOf, type Plan } from './plan';
import { fused, withTerminal } from './rewrite';
import { discard, EagerRun } from './run';

/** Takes what a group emits, in place of the group's own loop. */
export interface Relay {
  /** `endsItself` says that the items end when the group stops wanting them. */
  emit(items: Items, sink: Sink, at: number, endsItself?: boolean): void;
}

/** The run of one group. Such a run has no source: the outer run feeds it. */
export class GroupRun extends EagerRun implements LoopGroup {
  /** The sink of the stages after the `head`. */
  rest: Sink = discard;
  /** What a generated loop keeps for the stages of the `head`. */
  locals: unknown = undefined;
  onOpen: Run['onOpen'] = undefined;
  outermost: Run | undefined = undefined;
  relay: Relay | undefined = undefined;
  private first: Sink | undefined = undefined;

  /** `head` is the start of the plan that a generated loop can hold. Its sinks are made only if they are needed. */
  constructor(
    plan: Plan,
    private readonly head: Plan,
  ) {
    super(plan);
  }

  setUp(host: Host | undefined, onOpen: Run['onOpen']): this {
    this.outermost = host && (host.run.outermost ?? host.run);
    this.onOpen = onOpen;
    this.rest = this.connect(discard, this.head.length);
    return this;
  }

  override inner(value: unknown): Items | undefined {
    const items = super.inner(value);
    if (items && !Array.isArray(items)) this.onOpen?.(items);
    return items;
  }

  take(value: unknown): unknown {
    this.first ??= this.connect(this.rest, 0, this.head);
    return this.first(value);
  }

  /** In a group, only `emit` opens iterators, so only it has anything to close after a failure. */
  override emit(...args: Parameters<Run['emit']>): unknown {
    if (this.relay) return this.relay.emit(...args);
    try {
      return super.emit(...args);
    } catch (error) {
      this.abandon(error);
    }
  }

  /** Ends the group's input. In an async run the outcome is a promise. */
  end(): unknown {
    return this.flushAll();
  }
}

/** Makes the run of a group within an async run, whose stages may have to wait. */
export type AsyncGroups = (plan: Plan, head: Plan, host: Host) => GroupRun;

/**
 * Wraps some stages and their terminal as one reducer, whose state is a run. So a chain fits wherever a reducer does.
 */
export class Subrun implements Reducer<GroupRun> {
  readonly name: string;
  readonly detail: string;
  readonly callback: Callback;
  readonly stages: Stage[];
  /** The stages that a generated loop holds. */
  readonly children: Stage[];
  readonly flush: Reducer<GroupRun>['flush'];
  /** `done` is defined only if the chain can stop early. Otherwise the engine knows to refuse an endless input. */
  readonly done: Reducer<GroupRun>['done'];
  readonly plan: Plan;
  /** The reducer that ends the chain. */
  readonly terminal: Reducer;
  private readonly head: Plan;

  constructor(
    chain: Plan,
    last: Reducer,
    private readonly asyncGroups: AsyncGroups | undefined,
  ) {
    const { plan, reducer } = fused(chain, last);
    this.name = last.name;
    this.terminal = reducer;
    this.plan = withTerminal(plan, reducer);
    this.detail = explainStages(this.plan).join(' → ');
    const given = (group: GroupRun, value: unknown): unknown => group.take(value);
    this.callback = callbackOf(this.name, given, 'fold');
    this.flush = asyncGroups && ((group) => group.end());

    const stages = stagesOf(this.plan);
    this.stages = stages;
    const mayStop = reducer.done !== undefined || stages.some((stage) => stage.stops);
    this.done = mayStop ? (group) => group.stoppedBefore > 0 : undefined;

    // A stage that picks by position is set up with the group, since a count of 0 stops it before any element.
    const held = stages.findIndex(({ passesOn, picks }) => passesOn !== 'atOnce' || picks);
    this.head = this.plan;
    while (this.head.length > held) this.head = this.head.previous!;
    this.children = held === stages.length - 1 ? stages : stages.slice(0, held);
  }

  start(host?: Host, onOpen = host?.run.onOpen): GroupRun {
    const { plan, head, asyncGroups } = this;
    return (asyncGroups ? asyncGroups(plan, head, host!) : new GroupRun(plan, head)).setUp(host, onOpen);
  }

  step(group: GroupRun): GroupRun {
    return group;
  }

  inline({ stagesIn }: Loop, group: string): string {
    return stagesIn(group);
  }

  finish(group: GroupRun): unknown {
    if (!this.asyncGroups) group.end();
    return this.terminal.finish(group.state);
  }
}
