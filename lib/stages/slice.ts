import { Queue } from '../protocol/queue';
import type { Reducer } from '../protocol/reducer';
import type { Run, Sink, Stage } from '../protocol/stage';
import { resized } from '../protocol/traits';
import { collectLast } from '../reducers/collect';
import { dropLast } from './drop-last';
import { Gathering } from './gathering';
import { Drop, Take } from './take-drop';

/** The stages that give what `Array#slice` would. Only a negative position makes them hold elements. */
export function slice(start: number, end: number): Stage[] {
  const isEmpty = end === 0 || (start < 0 === end < 0 && end <= start);
  if (isEmpty) return [new Take(0)];
  if (start >= 0) return end < 0 ? [new Drop(start), dropLast(-end)] : [new Drop(start), new Take(end - start)];
  if (end < 0) return [takeLast(-start), dropLast(-end)];
  return end === Infinity ? [takeLast(-start)] : [new FromEnd(-start, lastBefore(-start, end))];
}

/** Yields what a reducer keeps of the last `n` elements. They stay in order, so `ungroup` can give each its place. */
class FromEnd extends Gathering {
  override readonly yields = 'later';

  constructor(
    private readonly n: number,
    ...gathering: ConstructorParameters<typeof Gathering>
  ) {
    super(...gathering);
  }

  override open(next: Sink, run: Run, at: number, skip?: () => void): Sink {
    const gather = super.open(next, run, at);
    let count = 0;
    return (value) => {
      if (++count > this.n) skip?.();
      return gather(value);
    };
  }
}

function takeLast(n: number): Stage {
  return new FromEnd(n, collectLast('slice', n), {
    detail: `last ${n}`,
    extent: (input) => resized(input, (size) => Math.min(size, n)),
  });
}

/** Of the last `n` elements, those whose index is below `end`. */
function lastBefore(n: number, end: number): Reducer<{ kept: Queue<unknown>; count: number }> {
  return {
    name: 'slice',
    start: () => ({ kept: new Queue(), count: 0 }),
    step(state, value) {
      if (state.count < end) state.kept.push(value);
      if (++state.count > n) state.kept.shift();
      return state;
    },
    finish: ({ kept }) => Array.from({ length: kept.size }, () => kept.shift()),
  };
}
