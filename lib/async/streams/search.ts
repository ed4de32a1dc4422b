// Finds the streams in an element, and those that a chain has yet to read.
import type { Plan } from '../../engine/plan';
import { partsOf } from '../../protocol/callback';
import { isPlainObject, ownTag } from '../../protocol/kinds';
import type { Source } from '../../protocol/source';
import { Pipeline, PLAN } from '../../seq/pipeline';
import { ignore } from './reader';
import { isStream } from './recognise';
import { inside, routeOf, routesOf, routesOfOther, type Route } from './routes';

/** Streams are looked for in collections nested this deep. Deeper ones are found when their collection is opened. */
const DEPTH = 3;
/** A longer collection that no stage opens is searched once in a run, however many elements share it. */
const SHORT = 8;

/** What the caller gave, for the sources that are streams, chains or plain objects. */
export const givenFor = new WeakMap<Source, object>();

/** `inChain` says that the stream is a source of a chain, or within one, and that chain is the element. */
export type Visit = (stream: object, route: Route, inChain: boolean) => void;

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isCollection(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || (isObject(value) && (ownTag(value) === 'Set' || ownTag(value) === 'Map'));
}

/** A primitive or a record, in which `follow` finds nothing. Promises, Sets and Maps have a tag. */
function isLeaf(value: unknown): boolean {
  if (!isObject(value)) return true;
  return !Array.isArray(value) && ownTag(value) === undefined && !(value instanceof Pipeline) && !isStream(value);
}

/** Most elements are records, or short arrays of them. One look at such an element spares it a search by each route. */
export function isPlainData(value: unknown): boolean {
  return Array.isArray(value) ? value.length <= SHORT && value.every(isLeaf) : isLeaf(value);
}

/** An object's entries, without a call of any getter. */
function storedEntries(object: object): unknown[][] {
  return Object.keys(object).map((name) => [name, Object.getOwnPropertyDescriptor(object, name)!.value]);
}

function wasSearched(collection: Iterable<unknown>, searched: WeakSet<object>): boolean {
  const size = Array.isArray(collection) ? collection.length : (collection as Set<unknown>).size;
  if (size <= SHORT) return false;
  if (searched.has(collection)) return true;
  searched.add(collection);
  return false;
}

/** Keeps the promises in a pair from being reported as unhandled while they wait for their turn. */
export function guardPair(element: unknown): void {
  if (Array.isArray(element) && element.length === 2) element.forEach(guardPromise);
}

/** The same for the elements of a collection. */
export function guardPromises(collection: Iterable<unknown>): void {
  for (const element of collection) {
    if (Array.isArray(element)) guardPair(element);
    else guardPromise(element);
  }
}

function guardPromise(value: unknown): void {
  if (isObject(value) && ownTag(value) === 'Promise') (value as Promise<unknown>).then(ignore, ignore);
}

/**
 * Calls `visit` on each stream and collection that a plan will read, those of nested chains included, with the routes of
 * its elements. `onward` are the routes of the plan's output.
 */
export function eachSource(
  plan: Plan,
  onward: readonly Route[],
  visit: (given: object, routes: readonly Route[]) => void,
): void {
  function visitSource(source: Source, routes: readonly Route[]): void {
    const given = givenFor.get(source);
    if (given instanceof Pipeline) eachSource(given[PLAN], routes, visit);
    else if (given) visit(isStream(given) ? given : storedEntries(given), routes);
    else if (isCollection(source.iterable)) visit(source.iterable, routes);
  }
  const routes = routesOf(plan, onward);
  for (let link = plan; link.stage; link = link.previous!) {
    const { stage, length } = link;
    stage.sources?.forEach((source, i) => visitSource(source, routesOfOther(stage, i, routes[length])));
  }
  visitSource(plan.source, routes[0]);
}

/** Calls `visit` on each stream that a route leads to. It opens a `Set` or a `Map` only where a stage would. */
export function follow(
  value: unknown,
  route: Route | undefined,
  visit: Visit,
  searched: WeakSet<object>,
  depth = 0,
): void {
  if (!route || !isObject(value)) return;
  const step = route.steps.length > 0 ? route.steps[0] : undefined;
  const isForCallback = step === undefined && route.taker !== undefined;
  const tag = Array.isArray(value) ? 'Array' : ownTag(value);
  if (tag === 'Promise') {
    // A callback gets a promise that lies within its element as it is.
    if (!isForCallback || depth === 0) followLater(value as Promise<unknown>, route, visit, searched, depth);
  } else if (step === 'tuple') follow(partsOf(value), inside(route, step), visit, searched);
  else if (typeof step === 'number') {
    if (tag === 'Array') follow((value as unknown[])[step], inside(route, step), visit, searched);
  } else if (tag !== 'Array' && tag !== 'Set' && tag !== 'Map') {
    if (value instanceof Pipeline) followChain(value[PLAN], route, isForCallback, visit, searched, depth);
    else if (step === undefined && isStream(value)) visit(value, route, false);
  } else if (depth < DEPTH && (tag === 'Array' || !isForCallback)) {
    if (route.taker && wasSearched(value as Iterable<unknown>, searched)) return;
    // Only a callback tells the parts of an array apart.
    const ofAll = isForCallback ? undefined : inside(route, 'each');
    if (!isForCallback && !ofAll) return;
    let position = 0;
    for (const item of value as Iterable<unknown>) {
      if (isObject(item)) follow(item, ofAll ?? inside(route, position), visit, searched, step ? depth : depth + 1);
      position++;
    }
  }
}

function followLater(
  promise: Promise<unknown>,
  route: Route,
  visit: Visit,
  searched: WeakSet<object>,
  depth: number,
): void {
  promise.then((settled) => follow(settled, route, visit, searched, depth), ignore);
}

/** All the streams of a chain that waits for a callback share the chain's route, since the callback may never run it. */
function followChain(
  plan: Plan,
  route: Route,
  isForCallback: boolean,
  visit: Visit,
  searched: WeakSet<object>,
  depth: number,
): void {
  const visitInChain: Visit = (stream, found) => visit(stream, isForCallback ? route : found, true);
  const ofElements = isForCallback ? undefined : inside(route, 'each');
  eachSource(plan, ofElements ? [ofElements] : [], (given, routes) => {
    if (!isCollection(given)) return visitInChain(given, routeOf([], 1), true);
    if (routes.length === 0 || depth === DEPTH || (route.taker && wasSearched(given, searched))) return;
    for (const element of given) for (const inner of routes) follow(element, inner, visitInChain, searched, depth + 1);
  });
}

/** Calls `visit` on each object that a caller who has `value` can readily reach, in a collection, a record or a chain. */
export function eachWithin(
  value: unknown,
  visit: (object: object) => void,
  searched: WeakSet<object>,
  depth = 0,
): void {
  if (!isObject(value)) return;
  visit(value);
  if (depth === DEPTH) return;
  const visitInner = (inner: unknown): void => eachWithin(inner, visit, searched, depth + 1);
  if (value instanceof Pipeline) eachSource(value[PLAN], [], (given) => eachWithin(given, visit, searched, depth + 1));
  else if (isCollection(value)) {
    if (!wasSearched(value, searched)) for (const item of value) visitInner(item);
  } else if (isPlainObject(value) && !searched.has(value)) {
    const entries = storedEntries(value);
    if (entries.length > SHORT) searched.add(value);
    for (const [, part] of entries) visitInner(part);
  }
}
