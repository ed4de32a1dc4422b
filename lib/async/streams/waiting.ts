import type { Plan } from '../../engine/plan';
import { ownTag } from '../../protocol/kinds';
import type { Source } from '../../protocol/source';
import { Pipeline, PLAN } from '../../seq/pipeline';

/** Streams are looked for in arrays nested this deep. Deeper ones are met when their array is opened. */
const DEPTH = 3;

/** What the caller gave, for the sources that are streams or pipelines. */
export const givenFor = new WeakMap<Source, object>();

/** The position of the last stage that opens inner iterables, or -2, which is before any source. */
export function lastOpenerOf(plan: Plan): number {
  let link = plan;
  while (link.stage && !link.stage.flattens) link = link.previous!;
  return link.stage ? link.length - 1 : -2;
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
