import { denseSlice } from '../protocol/kinds';
import type { Picker, View } from '../protocol/picks';

/** A part of an array, in one direction. Stages that pick by position narrow it, and so never walk the array. */
export class ArrayView<S extends Picker> implements View<S> {
  start = 0;
  end = Infinity;
  fixed = false;
  private reversed = false;
  readonly stages: S[];

  constructor(
    readonly array: readonly unknown[],
    stages: S[],
  ) {
    let taken = 0;
    for (const { picks, passesOn } of stages) {
      if (!picks) break;
      const { kind, n } = picks;
      if (kind === 'reverse') this.reverse();
      else if (kind === 'drop') this.drop(n);
      else if (kind === 'dropLast') this.take(Math.max(this.size - n, 0));
      else if (kind === 'first') this.take(n);
      else if (kind === 'last') this.reverse().take(n).reverse();
      // A terminal still has to collect what is left.
      if (passesOn === 'bySink' && kind !== 'reverse') break;
      taken++;
    }
    this.stages = stages.slice(taken);
  }

  get size(): number {
    return Math.max(Math.min(this.end, this.array.length) - this.start, 0);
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
