import { MAX_STAGES, refuseEndless } from '../errors/limits';
import type { Extent, Source } from '../protocol/source';
import type { Stage } from '../protocol/stage';

/** Whether a stage passes on the elements that it gets, or makes new ones. */
export type Output = 'same' | 'new';

/** An immutable pipeline: a source and a list of stages, linked from the last. Branches share what came before them. */
export interface Plan {
  readonly source: Source;
  readonly previous: Plan | undefined;
  readonly stage: Stage | undefined;
  readonly output: Output;
  /** How many stages it has. */
  readonly length: number;
  /** How many stages deep a run goes, those of nested pipelines included. */
  readonly depth: number;
  /** Whether some stage reads other sources. */
  readonly combines: boolean;
  /** Whether callbacks added from here on get a tuple's parts. */
  readonly splat: boolean;
}

/** The property under which a chain holds its plan. */
export const PLAN = '@plan';

/** The plan of a value that is a chain. */
export function planIn(value: unknown): Plan | undefined {
  const isChain = typeof value === 'object' && value !== null && Object.hasOwn(value, PLAN);
  return isChain ? (value as { [PLAN]: Plan })[PLAN] : undefined;
}

export function planOf(source: Source, depth = 0): Plan {
  return {
    source,
    previous: undefined,
    stage: undefined,
    output: 'new',
    length: 0,
    depth,
    combines: false,
    splat: false,
  };
}

/** A plan whose source may itself be a pipeline. */
export function nestedPlanOf(method: string, source: Source): Plan {
  return planOf(source, checkLength(method, source.depth ?? 0));
}

/** Adds a stage without checking the limit on a plan's length. */
export function linked(plan: Plan, stage: Stage, output: Output): Plan {
  const { sources } = stage;
  let { depth } = plan;
  if (sources) for (const source of sources) depth = Math.max(depth, source.depth ?? 0);
  return {
    source: plan.source,
    previous: plan,
    stage,
    output,
    length: plan.length + 1,
    depth: depth + 1,
    combines: plan.combines || sources !== undefined,
    splat: plan.splat && output === 'same',
  };
}

export function checkLength(method: string, depth: number): number {
  if (depth <= MAX_STAGES) return depth;
  throw new RangeError(`${method}: a chain is limited to ${MAX_STAGES} stages. Start a new one from toArray().`);
}

export function stagesOf(plan: Plan): Stage[] {
  const stages = new Array<Stage>(plan.length);
  for (let link = plan; link.stage; link = link.previous!) stages[link.length - 1] = link.stage;
  return stages;
}

export function firstStageOf(plan: Plan): Stage | undefined {
  let first = plan;
  while (first.length > 1) first = first.previous!;
  return first.stage;
}

/** The plan's own source, and all that its stages read. */
export function sourcesOf(plan: Plan): Source[] {
  return [plan.source, ...stagesOf(plan).flatMap((stage) => stage.sources ?? [])];
}

/** Whether the plan's elements are still the pairs of a grouping, one for each key. */
export function givesGroups({ source, previous, stage, output }: Plan): boolean {
  return stage ? (stage.groups ?? (output === 'same' && givesGroups(previous!))) : source.groups === true;
}

function extentAfter(input: Extent, stage: Stage): Extent {
  if (stage.oneForOne) return input;
  return stage.extent?.(input) ?? { size: undefined, endless: input.endless };
}

/** The extent of the plan's output, or of what reaches the stage at `at`. */
export function extentOf(plan: Plan, at = plan.length): Extent {
  if (!plan.stage) return plan.source.extent();
  const input = extentOf(plan.previous!, at);
  return plan.length > at ? input : extentAfter(input, plan.stage);
}

/** Throws if an endless input reaches a stage, from position `from` on, that needs all of it. */
export function checkEnds(input: Extent, stages: Stage[], from: number): void {
  for (let at = 0; at < stages.length; at++) {
    if (input.endless && stages[at].readsAll && at >= from) refuseEndless(stages[at].name);
    input = extentAfter(input, stages[at]);
  }
}
