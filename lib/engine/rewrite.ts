import type { Operator } from '../protocol/operator';
import type { Reducer } from '../protocol/reducer';
import type { Stage } from '../protocol/stage';
import { asItIs } from '../reducers/collect';
import { Terminal } from '../stages/terminal';
import { explainStage } from './explain';
import { checkLength, linked, type Output, type Plan } from './plan';

/** Adds a stage to a plan. */
export function withStage(plan: Plan, stage: Stage, output: Output): Plan {
  const longer = picked(plan, stage) ?? rewritten(linked(plan, stage, output));
  checkLength(stage.name, longer.depth);
  return longer;
}

/** Lets a source that can select by position, such as a range, apply `take` or `drop` itself, without iterating. */
function picked(plan: Plan, operator: Operator): Plan | undefined {
  const source = plan.length === 0 && operator.picks && plan.source.pick?.(operator.picks, explainStage(operator));
  return source ? { ...plan, source, depth: plan.depth + 1 } : undefined;
}

/** Lets a reducer take over the work of the stage before it, as `toObject` does for a grouping. */
export function absorbed(plan: Plan, reducer: Reducer): { plan: Plan; reducer: Reducer } | undefined {
  const both = plan.stage && reducer.absorb?.(plan.stage);
  return both && { plan: plan.previous!, reducer: both };
}

/** Simplifies a plan and its terminal, where the two together can skip some work. */
export function fused(plan: Plan, reducer: Reducer): { plan: Plan; reducer: Reducer } {
  const { stage, source } = plan;
  // The array that a sort or a shuffle makes is the result of `toArray`, and needs no copy.
  if (stage?.makesArray && reducer.givesElements)
    return { plan: plan.previous!, reducer: stage.children![0] as Reducer };
  if (stage || !source.pick || !reducer.picks) return absorbed(plan, reducer) ?? { plan, reducer };
  if (reducer.picks.kind !== 'count') return { plan: picked(plan, reducer) ?? plan, reducer };
  const { size } = source.extent();
  if (size === Infinity) return { plan, reducer };
  return { plan, reducer: { name: reducer.name, start: () => size, step: asItIs, done: () => true, finish: asItIs } };
}

/** The plan of a whole run, which ends in its reducer. */
export function withTerminal(plan: Plan, reducer: Reducer): Plan {
  return rewritten(linked(plan, new Terminal(reducer), 'new'));
}

/**
 * If the last stage uses only one end of a sort, replaces that sort with a top-n selection. The stages in between are
 * kept. They give the same result, because the selection also includes the elements that they drop.
 */
function rewritten(plan: Plan): Plan {
  const { picks } = plan.stage!;
  if (picks?.kind !== 'first' && picks?.kind !== 'last') return plan;
  const previous = picks.n < Infinity && selecting(plan.previous!, picks.n, picks.kind === 'last');
  return previous ? { ...plan, previous } : plan;
}

/**
 * If the plan ends in a sort, returns the plan with a top-n selection in its place, for the first or last `n` elements.
 */
function selecting(plan: Plan, n: number, fromEnd: boolean): Plan | undefined {
  const { stage } = plan;
  if (stage?.select) return { ...plan, stage: stage.select(n, fromEnd) };
  const picks = stage?.picks;
  if (!picks || picks.kind === 'first' || picks.kind === 'last') return undefined;
  const previous = selecting(plan.previous!, n + picks.n, picks.kind === 'reverse' ? !fromEnd : fromEnd);
  return previous && { ...plan, previous };
}
