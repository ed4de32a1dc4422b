import type { Loop } from '../../protocol/loop';
import { sized, type Extent, type Source } from '../../protocol/source';

/** A value and those that follow from it, up to the first `null` or `undefined`. */
export class Successors implements Source {
  constructor(
    readonly first: unknown,
    readonly following: (previous: unknown) => unknown,
  ) {}

  label(): string {
    return 'successors';
  }

  extent(): Extent {
    return sized(undefined);
  }

  *open(): Generator<unknown> {
    const { following } = this;
    for (let value = this.first; value !== null && value !== undefined; value = following(value)) yield value;
  }

  inline({ self, value, variable, next, wanted }: Loop<Successors>): string {
    const following = variable('following', self.following);
    const body = next(value);
    return `
      for (let ${value} = ${self.first}; ${value} !== null && ${value} !== undefined; ${value} = ${following}(${value})) {
        ${body}
        if (!(${wanted()})) break;
      }`;
  }
}
