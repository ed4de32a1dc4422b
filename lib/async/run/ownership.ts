import { stagesOf, type Plan } from '../../engine/plan';
import type { Run, Sink, Stage } from '../../protocol/stage';
import type { Custody } from '../streams/custody';
import {
  routesOf,
  routesOfAnswer,
  routesOfOther,
  whenOpened,
  type Route,
  type RoutesByPosition,
} from '../streams/routes';
import { guardPair, isCollection } from '../streams/search';

export type Call = (value: unknown, index: number) => unknown;

/**
 * Connects the stages of one plan, a run's or a group's, to the run's `Custody`. Streams enter it where elements are
 * made, and leave it where a callback gets them or no later stage will read them.
 */
export class Ownership {
  private readonly stages: Stage[];
  /** The position of the stage whose sink is being built. */
  private connecting: number | undefined = undefined;
  /** Whether a later stage takes one side of each pair, and awaits it. Stages are connected last to first. */
  private awaitsSides = false;

  private constructor(
    private readonly custody: Custody,
    plan: Plan,
    private readonly routes: RoutesByPosition,
    private readonly groups: Map<Plan, RoutesByPosition>,
    /** Whether held streams reach every stage, as in a part of `aggregate` beside one that opens them. */
    private readonly isReached: boolean,
  ) {
    this.stages = stagesOf(plan);
  }

  /** `onward` are the routes of the plan's output. */
  static of(custody: Custody, plan: Plan, onward: readonly Route[] = []): Ownership {
    const groups = new Map<Plan, RoutesByPosition>();
    return new Ownership(custody, plan, routesOf(plan, onward, groups), groups, false);
  }

  /** The ownership for the stages of a group, which lies within the stage at `at`. */
  within(at: number, plan: Plan): Ownership {
    const routes = this.groups.get(plan) ?? routesOf(plan, [], this.groups);
    return new Ownership(this.custody, plan, routes, this.groups, this.getsHeldStreams(at));
  }

  /** The routes of the elements that the stage at `at` passes on. The source is at -1. */
  routesAfter(at: number): readonly Route[] {
    return this.routes[at + 1];
  }

  /** The routes of the elements of a source that is opened at `at`: the plan's own, or one that a stage passes on. */
  routesOfSource(at: number): readonly Route[] {
    if (at === -1) return this.routesAfter(at);
    const stage = this.stages[at] as Stage | undefined;
    return stage?.sources && stage.groups === false ? routesOfOther(stage, 0, this.routesAfter(at)) : [];
  }

  /** The stage at `at` is about to open a value, `levels` deep. */
  willOpen(value: unknown, levels: number, at: number): void {
    if (isCollection(value)) this.custody.track(value, whenOpened(levels, this.routesAfter(at)));
  }

  sinkOf(stage: Stage, next: Sink, run: Run, at: number): Sink {
    const isLastReader = this.routes[at].length > 0 && this.routesAfter(at).length === 0;
    let after = isLastReader ? this.handingOn(next) : this.tracking(next, at);
    if (this.awaitsSides && stage.layout) after = guardingPairs(after);
    this.awaitsSides ||= stage.layout?.kept?.some(({ from, to }) => from && to.length === 0) === true;
    this.connecting = at;
    const sink = stage.open(after, run, at);
    this.connecting = undefined;
    return sink;
  }

  /** A sink that holds the streams in what the stage at `at` passes on. */
  tracking(next: Sink, at: number): Sink {
    const routes = this.routesAfter(at);
    if (routes.length === 0 || (at >= 0 && this.isTrackedBefore(at))) return next;
    return (value) => {
      this.custody.track(value, routes);
      return next(value);
    };
  }

  /** Wraps the callback of the stage at `at`, or else of the stage that is being connected. */
  calling(call: Call, at = this.connecting): Call {
    if (at === undefined || !this.getsHeldStreams(at)) return call;
    const { custody } = this;
    const stage = this.stages[at];
    if (!stage.layout?.answer) return (value, index) => custody.whileUnlocked(stage, value, () => call(value, index));
    const routes = routesOfAnswer(stage, this.routesAfter(at));
    return (value, index) => custody.call(stage, value, routes, () => call(value, index));
  }

  /** Releases a result to the caller, so that the run does not close the streams in it. */
  handOn(result: unknown): void {
    this.custody.handOn(result, () => undefined);
  }

  /** Whether all that the stage at `at` passes on has been tracked as its input or as its callback's answer. */
  private isTrackedBefore(at: number): boolean {
    const { layout, flattens } = this.stages[at];
    if (!layout) return this.routesAfter(at) === this.routes[at];
    return !flattens && !layout.other && !layout.kept?.some(({ partly }) => partly);
  }

  private getsHeldStreams(at: number): boolean {
    return this.isReached || this.routes[at]?.length > 0;
  }

  private handingOn(next: Sink): Sink {
    return (value) => (typeof value === 'object' ? this.custody.handOn(value, next) : next(value));
  }
}

function guardingPairs(next: Sink): Sink {
  return (value) => {
    guardPair(value);
    return next(value);
  };
}
