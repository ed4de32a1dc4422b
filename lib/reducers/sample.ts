import { refusal } from '../errors/arguments';
import { dataError } from '../errors/data-error';
import type { Order } from '../keys/order';
import type { Callback } from '../protocol/callback';
import type { Reducer } from '../protocol/reducer';
import type { Keeper } from '../top-n/keeper';
import type { Finish } from './collect';
import { plainRanking, Rank } from './rank';

interface Draw {
  readonly keeper: Keeper<Order>;
  /** How many elements to pass over. The one after them has a key above `floor`. */
  skips: number;
  floor: number;
}

/**
 * A sample without replacement is the top n by a random key. Efraimidis and Spirakis rank by `log(u) / weight`; the key
 * here is a logarithm of that, which orders alike and neither overflows nor underflows for extreme weights.
 */
export class Sampling implements Reducer<Draw> {
  readonly done: Reducer<Draw>['done'];
  readonly stepAll: Reducer<Draw>['stepAll'];
  private readonly top: Rank;

  constructor(
    readonly name: string,
    n: number,
    private readonly random: () => number,
    /** The weight. */
    readonly callback?: Callback,
    finish?: Finish,
  ) {
    this.top = new Rank(plainRanking(name, -1, n, undefined), finish);
    this.done = this.top.done;
    this.stepAll = callback ? undefined : this.jumpThrough;
  }

  start(): Draw {
    return { keeper: this.top.start(), skips: 0, floor: 0 };
  }

  step(draw: Draw, value: unknown, answer: unknown, index: number): Draw {
    if (this.callback) this.offerWeighted(draw, value, answer, index);
    else if (draw.skips > 0) draw.skips--;
    else this.offer(draw, value, index);
    return draw;
  }

  /** Without weights, it jumps over the elements that it has decided to pass over. */
  private jumpThrough(draw: Draw, items: readonly unknown[], from: number): void {
    for (let i = from; i < items.length; i += 1 + draw.skips) this.offer(draw, items[i], i - from);
  }

  finish(draw: Draw): unknown {
    return this.top.finish(draw.keeper);
  }

  /** One draw tells how many keys would fail the threshold. A caller's own `random` is still called for every element. */
  private offer(draw: Draw, value: unknown, index: number): void {
    const { random } = this;
    const { threshold } = this.top.step(draw.keeper, value, draw.floor + (1 - draw.floor) * random(), index);
    if (random !== Math.random || !(threshold > 0)) return;
    draw.floor = threshold;
    draw.skips = Math.floor(Math.log(1 - random()) / Math.log(threshold));
  }

  private offerWeighted({ keeper }: Draw, value: unknown, weight: unknown, index: number): void {
    if (!(typeof weight === 'number' && weight >= 0 && weight < Infinity)) {
      const Kind = typeof weight === 'number' ? RangeError : TypeError;
      const wanted = `element ${index} to have a finite weight of 0 or more`;
      throw dataError(refusal(this.name, wanted, weight, '', Kind), this.callback!.given);
    }
    const { random } = this;
    if (weight > 0) this.top.step(keeper, value, Math.log(weight) - Math.log(-Math.log(random())), index);
  }
}
