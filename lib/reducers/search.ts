import type { Callback } from '../protocol/callback';
import type { Reducer } from '../protocol/reducer';

/** An element that a search accepted. */
export type Hit = [value: unknown, answer: unknown, index: number];

/** Stops at the `limit`-th element whose answer `accepts` passes, and gives what `finish` makes of the hits. */
export function search(
  name: string,
  callback: Callback | undefined,
  limit: number,
  finish: (hits: Hit[]) => unknown,
  accepts: (answer: unknown) => unknown = Boolean,
): Reducer<Hit[]> {
  return {
    name,
    callback,
    start: () => [],
    step(hits, value, answer, index) {
      if (accepts(answer)) hits.push([value, answer, index]);
      return hits;
    },
    done: (hits) => hits.length >= limit,
    finish,
  };
}
