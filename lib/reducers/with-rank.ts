import type { Order } from '../keys/order';
import type { Keeper } from '../top-n/keeper';
import { assignRanks, type Numbering } from '../top-n/ranks';
import { Rank, type Ranking } from './rank';

/** The top n, each as `[element, rank]`. */
export class WithRank extends Rank {
  constructor(
    ranking: Ranking,
    private readonly numbering: Numbering,
  ) {
    super(ranking);
  }

  override keep(keeper: Keeper<Order>, value: unknown, _key: unknown, ordinal: unknown): void {
    keeper.add(ordinal, [value, ordinal]);
  }

  override finish(keeper: Keeper<Order>): unknown {
    return assignRanks(keeper.result() as unknown[][], keeper.order, this.numbering);
  }
}
