import { MAX_STAGES, refuseEndless } from '../errors/limits';
import type { Extent, Source } from '../protocol/source';
import type { Stage } from '../protocol/stage';

/** An immutable pipeline: a source and a list of stages, linked from the last. Branches share what came before them. */
export interface Plan {
  readonly source: Source;
  readonly previous: Plan | undefined;
  readonly stage: Stage | undefined;
  /** How many stages deep a run goes, those of nested pipelines included. */
  readonly depth: number;
  /** Whether callbacks added from here on get a tuple's parts. */
  readonly splat: boolean;
}

export function planOf(source: Source, splat = false): Plan {
  return { source, previous: undefined, stage: undefined, depth: checkLength('seq', source.depth ?? 0), splat };
}

export function withStage(plan: Plan, stage: Stage, splat: boolean): Plan {
  let { depth } = plan;
  if (stage.sources) for (const source of stage.sources) depth = Math.max(depth, source.depth ?? 0);
  return { source: plan.source, previous: plan, stage, depth: checkLength(stage.name, depth + 1), splat };
}

function checkLength(method: string, depth: number): number {
  if (depth <= MAX_STAGES) return depth;
  throw new RangeError(`${method}: a chain is limited to ${MAX_STAGES} stages. Start a new one from toArray().`);
}

/** The stages in order, followed by `last` if there is one. */
export function stagesOf(plan: Plan, last?: Stage): Stage[] {
  let count = last ? 1 : 0;
  for (let link = plan; link.stage; link = link.previous!) count++;
  const stages = new Array<Stage>(count);
  if (last) stages[--count] = last;
  for (let link = plan; link.stage; link = link.previous!) stages[--count] = link.stage;
  return stages;
}

/** The plan's own source, and all that its stages read. */
export function sourcesOf(plan: Plan): Source[] {
  return [plan.source, ...stagesOf(plan).flatMap((stage) => stage.sources ?? [])];
}

export function extentAfter(input: Extent, stage: Stage): Extent {
  return stage.extent?.(input) ?? { size: undefined, endless: input.endless };
}

export function extentOf(plan: Plan): Extent {
  return stagesOf(plan).reduce(extentAfter, plan.source.extent());
}

/** Throws if an endless input reaches a stage, from position `from` on, that needs all of it. */
export function checkEnds(input: Extent, stages: Stage[], from: number): void {
  for (let at = 0; at < stages.length; at++) {
    if (input.endless && stages[at].readsAll && at >= from) refuseEndless(stages[at].name);
    input = extentAfter(input, stages[at]);
  }
}
