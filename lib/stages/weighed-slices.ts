import { refusal } from '../errors/arguments';
import { dataError } from '../errors/data-error';
import type { Callback } from '../protocol/callback';
import { BATCHED } from '../protocol/layout';
import type { Sink, Stage } from '../protocol/stage';

/** The checked options of `eachSlice` that limit a slice's weight. */
export interface Weighing {
  readonly weight: Callback;
  readonly maxWeight: number;
}

export function checkWeight({ weight }: Weighing, answer: unknown, index: number): number {
  if (typeof answer === 'number' && answer >= 0) return answer;
  const Kind = typeof answer === 'number' && answer < 0 ? RangeError : TypeError;
  const cure = 'Give such an element the weight 0, or filter it out first.';
  throw dataError(
    refusal('eachSlice', `element ${index} to have a weight of 0 or more`, answer, cure, Kind),
    weight.given,
  );
}

/** The slice that is being filled. */
export class Slice {
  items: unknown[] = [];
  private weight = 0;

  constructor(
    private readonly size: number,
    private readonly maxWeight: number,
  ) {}

  /** Whether no further element could join it, not even one that weighs nothing. */
  get isFull(): boolean {
    return this.items.length >= this.size || this.weight > this.maxWeight;
  }

  hasRoomFor(weight: number): boolean {
    return this.items.length === 0 || this.weight + weight <= this.maxWeight;
  }

  add(value: unknown, weight: number): void {
    this.items.push(value);
    this.weight += weight;
  }

  /** Gives the elements, and starts anew. */
  take(): unknown[] {
    const { items } = this;
    this.items = [];
    this.weight = 0;
    return items;
  }
}

export function weighedSlices(size: number, weighing: Weighing): Stage {
  const open: Stage['open'] = (next, run, at): Sink => {
    const slice = new Slice(size, weighing.maxWeight);
    run.atEnd(at, () => slice.items.length > 0 && next(slice.take()));
    return run.ask(weighing.weight, (answer, value, index) => {
      const weight = checkWeight(weighing, answer, index);
      const earlier = slice.hasRoomFor(weight) ? undefined : slice.take();
      slice.add(value, weight);
      if (!slice.isFull) return earlier && next(earlier);
      return earlier ? run.emit([earlier, slice.take()], next, at) : next(slice.take());
    });
  };
  const readsAll = size === Infinity && weighing.maxWeight === Infinity;
  return { name: 'eachSlice', detail: `${size}, by weight`, yields: 'freely', layout: BATCHED, readsAll, open };
}
