import { setIn } from '../errors/limits';
import { Lookup } from '../keys/lookup';
import type { Reducer } from '../protocol/reducer';
import { asItIs, checkPair } from './collect';

/**
 * While every key is a primitive, the result is a plain `Map`, which any other library can compare and copy.
 * `mayBeValue` tells the keys that are to be found by their content too.
 */
export function toLookup(mayBeValue: (key: object) => boolean): Reducer<Map<unknown, unknown>> {
  return {
    name: 'toLookup',
    start: () => new Map(),
    step(map, element, _answer, index) {
      const [key, value] = checkPair('toLookup', element, index);
      if (typeof key !== 'object' || key === null) return setIn('toLookup', map, key, value);
      const lookup = map instanceof Lookup ? map : lookupOf(map);
      setIn('toLookup', lookup, key, value);
      if (mayBeValue(key)) Lookup.findByContent(lookup, key);
      return lookup;
    },
    finish: asItIs,
  };
}

function lookupOf(map: Map<unknown, unknown>): Lookup {
  const lookup = new Lookup();
  for (const [key, value] of map) lookup.set(key, value);
  return lookup;
}
