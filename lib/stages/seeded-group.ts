import { byValue, isByValue } from '../keys/by-value';
import type { Callback } from '../protocol/callback';
import type { Host, Reducer } from '../protocol/reducer';
import { sized, type Extent } from '../protocol/source';
import { Grouping, Groups } from './group';

/** Gives the keys that have a group whether or not an element has them. */
export type Seeds = () => readonly unknown[];

/** The first element's key says how the seeds are compared, so they wait for it. */
class SeededGroups extends Groups {
  constructor(
    private seeds: Seeds | undefined,
    ...rest: ConstructorParameters<typeof Groups>
  ) {
    super(...rest);
  }

  override positionOf(key: unknown): number {
    if (this.seeds) this.sow(this.seeds(), key);
    return super.positionOf(key);
  }

  override complete(): void {
    if (this.seeds) this.sow(this.seeds(), undefined);
  }

  private sow(seeds: readonly unknown[], like: unknown): void {
    this.seeds = undefined;
    for (const seed of seeds) super.positionOf(comparedAs(like, seed));
  }
}

/** A seed that is `byValue` wherever the key `like` is. */
function comparedAs(like: unknown, seed: unknown): unknown {
  if (typeof like !== 'object' || like === null) return seed;
  if (isByValue(like)) return byValue(seed);
  return Array.isArray(like) && Array.isArray(seed) ? seed.map((part, i) => comparedAs(like[i], part)) : seed;
}

/** A grouping that first has a group for each seed. */
export class SeededGrouping extends Grouping {
  // Its callback alone does not make its groups.
  override readonly makesGroups = false;

  constructor(
    private readonly seeds: Seeds,
    key: Callback,
    reducer: Reducer,
    detail: string,
  ) {
    super('per', key, reducer, detail);
  }

  override extent(): Extent {
    return sized(undefined);
  }

  protected override newGroups(host: Host): Groups {
    return new SeededGroups(this.seeds, this.name, this.callback, this.parts[0], host);
  }
}
