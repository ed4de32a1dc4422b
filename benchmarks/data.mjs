import { readFileSync } from 'node:fs';
import { dataset } from '../docs/examples/datasets.mjs';

const text = readFileSync(dataset('flights-200k.json'), 'utf8');

export const flights = JSON.parse(text);

/** Ten separate copies, so that the larger input is larger in memory too. */
export const tenfoldFlights = () => Array.from({ length: 10 }, () => JSON.parse(text)).flat();

export { seededRandom } from './random.mjs';

/** Objects whose `score` is `scoreAt(index)`. */
export function scored(length, scoreAt) {
  return Array.from({ length }, (_unused, id) => ({ id, score: scoreAt(id) }));
}

/** The large set of flights has no airports, so these are ten copies of the smaller one. */
export function routedFlights() {
  const text = readFileSync(dataset('flights-20k.json'), 'utf8');
  return Array.from({ length: 10 }, () => JSON.parse(text)).flat();
}
