import { isPlainObject } from '../protocol/kinds';
import { asRecordKey, byValue, isByValue, isRecordKey } from './by-value';

/** `byValue` is looked for in lists and records of keys that are nested this deep. */
const DEPTH = 8;

/** A string that describes where `byValue` is used within a key. It is empty if it is not used. */
export function placesOfByValue(key: unknown, depth = 0): string {
  if (typeof key !== 'object' || key === null) return '';
  if (isByValue(key)) return '*';
  if (depth === DEPTH || !(Array.isArray(key) || isRecordKey(key))) return '';
  const places = Object.values(key).map((part) => placesOfByValue(part, depth + 1));
  return places.some(Boolean) ? `(${places.join()})` : '';
}

/** Applies `byValue` to `given` wherever the key `model` has it. Returns `given` itself if that changes nothing. */
export function readLike(model: unknown, given: unknown): unknown {
  if (typeof given !== 'object' || given === null || placesOfByValue(model) === '') return given;
  if (isByValue(model as object)) return byValue(given);
  if (Array.isArray(model)) return Array.isArray(given) ? given.map((part, i) => readLike(model[i], part)) : given;
  if (!isPlainObject(given)) return given;
  const read = (name: PropertyKey): unknown => readLike(Reflect.get(model as object, name), Reflect.get(given, name));
  return asRecordKey(Object.fromEntries(Reflect.ownKeys(given).map((name) => [name, read(name)])));
}
