import { extentOf } from '../../engine/plan';
import { invoke, valueCallback, type Callback } from '../../protocol/callback';
import { asItIs } from '../../reducers/collect';
import { Search } from '../../reducers/search';
import { bareArrayOf, EXECUTOR, finish, pass, PLAN, type Pipeline } from '../pipeline';
import { reverse } from './arranging';

/** An array or a range is searched from its end. Anything else has to be read through. */
export function findLast(self: Pipeline<unknown>, test: Callback): unknown {
  const items = bareArrayOf(self);
  if (items) return searchBackwards(items, test);
  const plan = self[PLAN];
  if (plan.length === 0 && plan.source.pick && !self[EXECUTOR].async) {
    const { size = Infinity } = extentOf(plan);
    if (size < Infinity) {
      const counted = valueCallback((value, index) => invoke(test, value, size - 1 - index));
      return finish(pass(self, reverse('reverse')), new Search('findLast', counted, 1, (hits) => hits[0]?.[0]));
    }
  }
  return finish(self, {
    name: 'findLast',
    callback: test,
    start: () => undefined,
    step: (found, value, answer) => (answer ? value : found),
    finish: asItIs,
  });
}

function searchBackwards(items: readonly unknown[], test: Callback): unknown {
  for (let i = items.length - 1; i >= 0; i--) {
    const value = items[i];
    if (invoke(test, value, i)) return value;
  }
  return undefined;
}
