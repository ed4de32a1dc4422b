import type { Plan } from '../../engine/plan';
import { ownTag } from '../../protocol/kinds';
import { stagesWithin } from '../../protocol/reducer';
import type { Source } from '../../protocol/source';
import type { Stage } from '../../protocol/stage';
import { Pipeline, PLAN } from '../../seq/pipeline';

/** Streams are looked for in arrays nested this deep. Deeper ones are found when their array is opened. */
const DEPTH = 3;

/** A position before every stage, and before the source too, which is at -1. */
export const BEFORE_ALL = -2;

/** What the caller gave, for the sources that are streams or pipelines. */
export const givenFor = new WeakMap<Source, object>();

/** The same for the sources that are the entries of an object. */
export const objectFor = new WeakMap<Source, object>();

/** Its entries, without a call of any getter. */
function storedEntries(object: object): unknown[][] {
  return Object.keys(object).map((name) => [name, Object.getOwnPropertyDescriptor(object, name)!.value]);
}

/** A stage, and after it the stages of its groups. */
export function withInnerStages(stage: Stage): Stage[] {
  return [stage, ...stagesWithin(stage)];
}

/** The side of the source's pairs that a plan takes, if that is the first thing that it makes of them. */
export function sideTakenBy(plan: Plan): 0 | 1 | undefined {
  let side: 0 | 1 | undefined;
  for (let link = plan; link.stage; link = link.previous!) if (link.output === 'new') side = link.stage.side;
  return side;
}

/** The position of the last stage that opens inner iterables, be it in a group. */
export function lastOpenerOf(plan: Plan): number {
  let link = plan;
  while (link.stage && !withInnerStages(link.stage).some((stage) => stage.flattens)) link = link.previous!;
  return link.stage ? link.length - 1 : BEFORE_ALL;
}

export function isCollection(value: unknown): value is Iterable<unknown> {
  if (Array.isArray(value)) return true;
  const tag = typeof value === 'object' && value !== null ? ownTag(value) : undefined;
  return tag === 'Set' || tag === 'Map';
}

/** Calls `visit` on a value that is an object, or on the objects in it if it is an array, a Set or a Map. */
export function eachObject(value: unknown, visit: (object: object) => void, depth = DEPTH): void {
  if (typeof value !== 'object' || value === null) return;
  if (!isCollection(value)) return visit(value);
  if (depth === 0) return;
  for (const item of value) if (typeof item === 'object' && item !== value) eachObject(item, visit, depth - 1);
}

/**
 * Calls `visit` on each stream and collection that a plan will read, those of nested pipelines included. `willOpen` says
 * whether a stage after it opens inner iterables, and `side` is the side of its pairs that goes on, if only one does.
 */
export function eachWaiting(
  plan: Plan,
  visit: (given: object, willOpen: boolean, side?: 0 | 1) => void,
  openedLater = false,
): void {
  const lastOpener = openedLater ? Infinity : lastOpenerOf(plan);
  for (let link: Plan | undefined = plan; link; link = link.previous) {
    const willOpen = link.length - 1 < lastOpener;
    const side = link.stage ? undefined : sideTakenBy(plan);
    for (const source of link.stage ? (link.stage.sources ?? []) : [link.source]) {
      const given = givenFor.get(source);
      if (given instanceof Pipeline) eachWaiting(given[PLAN], visit, willOpen);
      else if (given) visit(given, willOpen);
      else if (objectFor.has(source)) visit(storedEntries(objectFor.get(source)!), willOpen, side);
      else if (isCollection(source.iterable)) visit(source.iterable, willOpen, side);
    }
  }
}
