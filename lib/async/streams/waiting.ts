import type { Plan } from '../../engine/plan';
import { ownTag } from '../../protocol/kinds';
import type { Part } from '../../protocol/loop';
import type { Reducer } from '../../protocol/reducer';
import type { Source } from '../../protocol/source';
import type { Stage } from '../../protocol/stage';
import { Pipeline, PLAN } from '../../seq/pipeline';

/** Streams are looked for in arrays nested this deep. Deeper ones are met when their array is opened. */
const DEPTH = 3;

/** A position before every stage, and before the source too, which is at -1. */
export const BEFORE_ALL = -2;

/** What the caller gave, for the sources that are streams or pipelines. */
export const givenFor = new WeakMap<Source, object>();

/** A stage, and after it the stages of its groups. */
export function stagesWithin(stage: Stage): Stage[] {
  const within = (part: Part & Pick<Reducer, 'stages'>): Stage[] =>
    part.stages ? part.stages.flatMap(stagesWithin) : (part.parts ?? []).flatMap(within);
  return [stage, ...within(stage)];
}

/** The position of the last stage that opens inner iterables, be it in a group. */
export function lastOpenerOf(plan: Plan): number {
  let link = plan;
  while (link.stage && !stagesWithin(link.stage).some((stage) => stage.flattens)) link = link.previous!;
  return link.stage ? link.length - 1 : BEFORE_ALL;
}

export function isCollection(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || (typeof value === 'object' && value !== null && ownTag(value) === 'Set');
}

/** Calls `visit` on a value that is an object, or on the objects in it if it is an array or a Set. */
export function eachObject(value: unknown, visit: (object: object) => void, depth = DEPTH): void {
  if (typeof value !== 'object' || value === null) return;
  if (!isCollection(value)) return visit(value);
  if (depth === 0) return;
  for (const item of value) if (typeof item === 'object' && item !== value) eachObject(item, visit, depth - 1);
}

/**
 * Calls `visit` on each stream and collection that a plan will read, those of nested pipelines included. `willOpen` says
 * whether a stage after it opens inner iterables.
 */
export function eachWaiting(plan: Plan, visit: (given: object, willOpen: boolean) => void, openedLater = false): void {
  const lastOpener = openedLater ? Infinity : lastOpenerOf(plan);
  for (let link: Plan | undefined = plan; link; link = link.previous) {
    const willOpen = link.length - 1 < lastOpener;
    for (const source of link.stage ? (link.stage.sources ?? []) : [link.source]) {
      const given = givenFor.get(source);
      if (given instanceof Pipeline) eachWaiting(given[PLAN], visit, willOpen);
      else if (given) visit(given, willOpen);
      else if (isCollection(source.iterable)) visit(source.iterable, willOpen);
    }
  }
}
