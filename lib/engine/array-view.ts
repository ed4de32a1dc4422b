import { denseSlice } from '../protocol/kinds';
import { sized, type Items } from '../protocol/source';
import type { Stage } from '../protocol/stage';
import { Take } from '../stages/cut';
import { firstStageOf, linked, planOf, stagesOf, type Plan } from './plan';

/** A part of an array, in one direction. Stages that pick by position narrow it, and so never walk the array. */
export class ArrayView {
  private start = 0;
  /** It stays open until something bounds it, since a callback may add to the array. */
  private end = Infinity;
  private reversed = false;
  /** Its end has been read, as by `reverse`, so it shows the array as it is now. */
  private fixed = false;
  /** The stages that still have to run. */
  readonly stages: Stage[];

  private constructor(
    private readonly array: readonly unknown[],
    private readonly plan: Plan,
  ) {
    const stages = stagesOf(plan);
    let taken = 0;
    for (const { picks, passesOn } of stages) {
      if (!picks) break;
      if (picks.reverse) this.reverse();
      else if (picks.drop !== undefined) this.drop(picks.drop);
      else if (picks.dropLast !== undefined) this.take(Math.max(this.size - picks.dropLast, 0));
      else if (picks.first !== undefined) this.take(picks.first);
      else if (picks.last !== undefined) this.reverse().take(picks.last).reverse();
      // A terminal still has to collect what is left.
      if (passesOn === 'bySink' && !picks.reverse) break;
      taken++;
    }
    this.stages = stages.slice(taken);
  }

  /** The view of a plan over an array, if its first stage picks by position. */
  static of(plan: Plan, items: Items): ArrayView | undefined {
    return firstStageOf(plan)?.picks && Array.isArray(items) ? new ArrayView(items, plan) : undefined;
  }

  get size(): number {
    return Math.max(Math.min(this.end, this.array.length) - this.start, 0);
  }

  /** What is left to run: a plan, over a snapshot or over the live array less its first `skipped` elements. */
  remainder(): { plan: Plan; items: readonly unknown[]; skipped: number } {
    const { array, start, end, fixed, size } = this;
    const stages = fixed || end === Infinity ? this.stages : [new Take(end - start), ...this.stages];
    const items = fixed ? this.snapshot() : array;
    let plan = planOf({ label: () => this.plan.source.label(), open: () => items, extent: () => sized(size) });
    for (const stage of stages) plan = linked(plan, stage, 'same');
    return { plan, items, skipped: fixed ? 0 : Math.min(start, array.length) };
  }

  snapshot(): unknown[] {
    const copy = denseSlice(this.array, this.start, this.start + this.size);
    return this.reversed ? copy.reverse() : copy;
  }

  private drop(n: number): void {
    if (this.reversed) this.end = Math.max(this.end - n, this.start);
    else if (n < this.size) this.start += n;
    else this.start = this.end = 0;
  }

  private take(n: number): this {
    if (this.reversed) this.start = Math.max(this.start, this.end - n);
    else this.end = Math.min(this.end, this.start + n);
    return this;
  }

  private reverse(): this {
    this.end = this.start + this.size;
    this.reversed = !this.reversed;
    this.fixed = true;
    return this;
  }
}
