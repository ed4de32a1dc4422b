import { nestedPlanOf, planOf, type Plan } from '../engine/plan';
import { withStage } from '../engine/rewrite';
import { madeSource } from '../engine/sources';
import { checkFunction } from '../errors/arguments';
import { prunable } from '../protocol/prunable';
import type { Source } from '../protocol/source';
import { product } from '../stages/combine';
import { define } from './include';

/** The work of the static methods of `Seq`, apart from the class so that a bundle can lack it. */
export const STATICS = prunable(
  {
    define,
    produce(first: unknown, given: unknown): Plan {
      const next = checkFunction('Seq.produce', given);
      function* values(): Generator<unknown> {
        for (let value = first; ; value = next(value)) yield value;
      }
      return planOf(madeSource('produce', values, Infinity));
    },
    product([first, ...others]: Source[]): Plan {
      if (!first) return planOf(madeSource('product', () => [[]], 1));
      return withStage(nestedPlanOf('Seq.product', first), product(others), 'new');
    },
  },
  'rubyseq:seq',
);
