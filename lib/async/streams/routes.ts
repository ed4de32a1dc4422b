// Works out, from a plan alone, which parts of its elements a later stage will read. It goes from the last stage to the
// first, so that a run looks for streams only in those parts.
import { Subrun } from '../../engine/group-run';
import type { Plan } from '../../engine/plan';
import { MAX_DEPTH } from '../../errors/limits';
import type { Move, Place, Step } from '../../protocol/layout';
import type { Reducer } from '../../protocol/reducer';
import type { Stage } from '../../protocol/stage';
import { Gathering } from '../../stages/gathering';
import { Terminal } from '../../stages/terminal';

/** The part of each element at `steps` is on its way to be opened, `levels` deep, or else to the callback of `taker`. */
export interface Route {
  readonly steps: Place;
  readonly levels: number;
  /** Without a taker, the run itself will read a stream there. */
  readonly taker?: Stage | typeof UNKNOWN;
  /** Where the part will be in the element that the taker gets. */
  readonly position: string;
  /** What `inside` has given for each step. */
  readonly inner: Record<string | number, Route | undefined>;
}

/** For each position in a plan, the routes of the elements that arrive there. The last are those of its output. */
export type RoutesByPosition = (readonly Route[])[];

/** The taker of streams that may be read in some way that the stages do not declare. They are held, and never closed. */
const UNKNOWN = Symbol();
const NONE: readonly Route[] = [];
/** A stream that `flatten` hands to the caller is held until then, so that its failure is not an uncaught error. */
const TO_CALLER = routeOf([], 1, UNKNOWN);

export function routeOf(steps: Place, levels: number, taker?: Route['taker'], position = ''): Route {
  return { steps, levels, taker, position, inner: {} };
}

function toTaker(taker: Route['taker']): Route {
  return routeOf([], Infinity, taker);
}

function unknownIfAny(routes: readonly Route[]): readonly Route[] {
  return routes.length > 0 ? [toTaker(UNKNOWN)] : NONE;
}

/** What is left of a route for the value that lies one step inside, if the route leads there. */
function narrowed(route: Route, step: Step): Route | undefined {
  const { steps, levels, taker, position } = route;
  if (steps.length === 0) return levels > 1 ? routeOf(steps, levels - 1, taker, `${position}/${step}`) : undefined;
  const rest = routeOf(steps.slice(1), levels, taker, position);
  if (steps[0] === 'each' || steps[0] === step) return rest;
  if (steps[0] === 'tuple') return narrowed(rest, step);
  return step === 'each' ? routeOf(rest.steps, levels, UNKNOWN) : undefined;
}

/** `narrowed`, remembered, since a run asks for each element. */
export function inside(route: Route, step: Step): Route | undefined {
  return (route.inner[step] ??= narrowed(route, step));
}

/** The routes of the values that a stage moves, if its output has the routes `onward`. */
function before(onward: readonly Route[], moves: readonly Move[]): Route[] {
  return onward.flatMap((route) => {
    for (const { from = [], to, partly } of moves) {
      const found = to.reduce<Route | undefined>((outer, step) => outer && narrowed(outer, step), route);
      if (found)
        return routeOf([...from, ...found.steps], found.levels, partly ? UNKNOWN : found.taker, found.position);
    }
    return [];
  });
}

/** The routes of a value that is opened `levels` deep, and whose elements then have the routes `onward`. */
export function whenOpened(levels: number, onward: readonly Route[]): readonly Route[] {
  if (levels === 0) return onward;
  const opened = routeOf([], levels);
  if (levels >= MAX_DEPTH) return [opened];
  const from = new Array<Step>(levels).fill('each');
  return [opened, ...before(onward.length > 0 ? onward : [TO_CALLER], [{ from, to: [] }])];
}

export function routesOfAnswer({ layout, flattens = 0 }: Stage, onward: readonly Route[]): readonly Route[] {
  return layout?.answer ? whenOpened(flattens, before(onward, [{ to: layout.answer }])) : NONE;
}

/** The routes of the elements of one of a stage's other sources. */
export function routesOfOther({ layout }: Stage, source: number, onward: readonly Route[]): readonly Route[] {
  return layout?.other ? before(onward, [layout.other(source)]) : NONE;
}

/** `groups` collects the routes of each group's plan within this one. */
export function routesOf(plan: Plan, onward: readonly Route[], groups?: Map<Plan, RoutesByPosition>): RoutesByPosition {
  function intoStage({ stage, output }: Plan, after: readonly Route[]): readonly Route[] {
    const { layout, flattens, children } = stage!;
    if (layout) {
      const kept = before(after, layout.kept ?? []);
      return routesOfAnswer(stage!, after).length > 0 ? [...kept, toTaker(stage)] : kept;
    }
    if (flattens !== undefined) return whenOpened(flattens, after);
    if (output === 'same') return after;
    if (stage!.ungroups) return intoReducer(children![0] as Reducer, after);
    if (stage!.groups && children) {
      const [asKey, asResult] = [0, 1].map((side) => before(after, [{ to: [side] }]));
      return [...intoReducer(children[0] as Reducer, asResult), ...unknownIfAny(asKey)];
    }
    const isTerminal = stage instanceof Terminal && !(stage instanceof Gathering);
    return isTerminal ? intoReducer(stage.children[0], after) : unknownIfAny(after);
  }

  function intoReducer(reducer: Reducer, ofResult: readonly Route[]): readonly Route[] {
    if (reducer instanceof Subrun) return routesOf(reducer.plan, ofResult, groups)[0];
    if (reducer.givesElements) return before(ofResult, [{ to: ['each'] }]);
    if (reducer.stateIsResult === 'latest') return ofResult;
    const unknown = unknownIfAny(ofResult);
    return reducer.children?.flatMap((child) => intoReducer(child as Reducer, unknown)) ?? unknown;
  }

  const routes = new Array<readonly Route[]>(plan.length + 1).fill(onward);
  for (let link = plan; link.stage; link = link.previous!)
    routes[link.length - 1] = intoStage(link, routes[link.length]);
  groups?.set(plan, routes);
  return routes;
}
