import { Picks } from '../positions/picks';
import { NOTHING } from '../protocol/nothing';
import type { Extent } from '../protocol/source';
import type { Stage } from '../protocol/stage';
import { resized } from '../protocol/traits';
import { handlerStage } from './handler-stage';

/** Holds the latest `n` elements in a ring, and passes on the one that each newcomer pushes out. */
export function dropLast(n: number): Stage {
  const extent = (input: Extent): Extent => resized(input, (size) => Math.max(0, size - n));
  return handlerStage(
    { name: 'dropLast', detail: n, yields: 'later', picks: new Picks('dropLast', n), readsAll: n === Infinity, extent },
    {
      start: () => ({ ring: [] as unknown[], oldest: 0 }),
      pass(value, _answer, state) {
        const { ring, oldest } = state;
        if (n === 0) return value;
        if (ring.length < n) {
          ring.push(value);
          return NOTHING;
        }
        const pushedOut = ring[oldest];
        ring[oldest] = value;
        state.oldest = oldest + 1 === n ? 0 : oldest + 1;
        return pushedOut;
      },
    },
  );
}
