import { nestedPlanOf, planOf, type Plan } from '../../engine/plan';
import { withStage } from '../../engine/rewrite';
import { madeSource } from '../../engine/sources';
import { checkFunction, refuse } from '../../errors/arguments';
import { isAsyncFunction } from '../../protocol/kinds';
import { prunable } from '../../protocol/prunable';
import { product } from '../../stages/combine';
import { toKey } from '../arguments/callbacks';
import { define } from '../mixins/include';
import { toSyncSource } from '../pipeline';
import { Successors } from './successors';
import { toForest, toRoots, walk, walkSource } from './walk';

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
    successors(first: unknown, given: unknown): Plan {
      const method = 'Seq.successors';
      const next = checkFunction(method, given, 'Write one, such as (node) => node.parent.');
      // An async function never returns `null`, so the sequence would be promises without end.
      if (isAsyncFunction(next)) refuse(method, 'a synchronous function', next, 'Use AsyncSeq.successors.');
      return planOf(new Successors(first, next));
    },
    walk(roots: unknown, children: unknown, options: unknown): Plan {
      const method = 'Seq.walk';
      const source = toRoots(method, roots, toSyncSource);
      const forest = toForest(method, source, toKey(undefined, method, children), options);
      return nestedPlanOf(
        method,
        walkSource(forest, () => walk(forest)),
      );
    },
    product(inputs: unknown[]): Plan {
      const [first, ...others] = inputs.map((input) => toSyncSource('Seq.product', input));
      if (!first) return planOf(madeSource('product', () => [[]], 1));
      return withStage(nestedPlanOf('Seq.product', first), product(others), 'new');
    },
  },
  'rubyseq:seq',
);
