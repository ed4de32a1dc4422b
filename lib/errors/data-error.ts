import { refusal } from './arguments';
import { describe, tagOf } from './describe';

/** Where in the data an error arose. */
interface ErrorLocation {
  message: string;
  readonly places: string[];
}

/** The data errors that have not yet left the run in which they were thrown. */
const inFlight = new WeakMap<object, ErrorLocation>();

/**
 * Marks an error as one about the data, so that its group and the caller's stack are added as it leaves the run. `key`
 * is the key that the caller gave.
 */
export function dataError<E extends Error>(error: E, key?: unknown): E {
  inFlight.set(error, { message: error.message, places: [] });
  if (typeof key === 'string' || typeof key === 'symbol') addPlace(error, () => `property ${describe(key)}`);
  return error;
}

/** Like `refuse`, but for a value found during a run. */
export function refuseData(...args: Parameters<typeof refusal>): never {
  throw dataError(refusal(...args));
}

/** Adds to a data error's message. Any other error is left as it is. */
function addPlace(error: unknown, place: () => string): unknown {
  const location = inFlight.get(error as object);
  if (!location) return error;
  location.places.push(place());
  (error as Error).message = `${location.message} (In ${location.places.join(' of ')}.)`;
  return error;
}

export function inGroup(error: unknown, key: unknown): unknown {
  return addPlace(error, () => `group ${label(key)}`);
}

export function inWindow(error: unknown, index: number): unknown {
  return addPlace(error, () => `the window of element ${index}`);
}

/** Gives the element in a data error's message its index in the chain, in place of its index in a window. */
export function atElement(error: unknown, index: number): unknown {
  const location = inFlight.get(error as object);
  if (!location) return error;
  const [mention, element] = [/\belement \d+/, `element ${index}`];
  if (!mention.test(location.message)) return addPlace(error, () => element);
  location.message = location.message.replace(mention, element);
  (error as Error).message = (error as Error).message.replace(mention, element);
  return error;
}

/** A group's key, with the parts of a record and the text of an id, by which the caller can find it. */
function label(key: unknown): string {
  if (tagOf(key) !== 'Object') return describe(key);
  try {
    const text = String(key);
    if (text !== '[object Object]') return describe(text);
  } catch {
    // An object with no prototype has no text.
  }
  const parts = Object.entries(key as object).slice(0, 5);
  return `{ ${parts.map(([name, part]) => `${name}: ${describe(part)}`).join(', ')} }`;
}

/** Gives a data error the stack of `site`, since its own is filled by the library's frames. */
export function pointAt(error: unknown, site?: Error): unknown {
  if (!inFlight.has(error as object)) return error;
  const { stack } = site ?? new Error();
  (error as Error).stack = stack?.replace(/^Error.*/, () => String(error));
  return error;
}

/**
 * Completes a data error's message at the terminal. No run adds to it afterwards, not even an outer run whose callback
 * threw it.
 */
export function handOver(error: unknown, site?: Error): unknown {
  pointAt(error, site);
  inFlight.delete(error as object);
  return error;
}

/** Whether a key is a name that the element does not have, and so may be mistyped. */
export function isUnknownName(key: unknown, element: unknown): key is string {
  return typeof key === 'string' && element !== null && element !== undefined && !(key in Object(element));
}
