import { Order, SKIP, type OrderRules } from '../keys/order';
import { invoke, valueCallback, type Callback } from '../protocol/callback';
import { NOTHING } from '../protocol/nothing';
import type { Source } from '../protocol/source';
import type { Stage } from '../protocol/stage';
import { insertHead, type Head } from '../top-n/frontier';
import { chain } from './combine';

/**
 * Merges its input, which is source 0, with other sorted sources. It holds one element of each, and reads a source
 * again only when that one has been passed on and another is wanted.
 */
export function mergeSorted(sources: readonly Source[], rules: OrderRules, key: Callback | undefined): Stage {
  const { name } = rules;
  return {
    ...chain(name, sources),
    ...(rules.missing === 'skip' && { extent: undefined }),
    open(next, run, at) {
      const order = new Order(rules);
      const pullers = sources.map((source) => run.open(source.open()));
      const heads: (Head & { value: unknown })[] = [];
      const counts = [0, ...sources.map(() => 0)];
      const latest: unknown[] = [];
      /** The sources that owe a head, last first. */
      const owing = sources.map((_source, i) => sources.length - i);
      let inputEnded = false;
      let inputWaits = false;

      /** Whether the element has become a head. */
      function admit(source: number, value: unknown): boolean {
        const index = counts[source]++;
        const ordinal = order.keepable(order.read(key ? invoke(key, value, index) : value, index));
        if (ordinal === SKIP) return false;
        if (source in latest && order.compare(ordinal, latest[source]) < 0) {
          throw new RangeError(
            `${name}: element ${index} of source ${source} is out of order. Sort each source first.`,
          );
        }
        latest[source] = ordinal;
        insertHead(heads, { source, key: ordinal, value }, order);
        return true;
      }

      const pull = valueCallback((source) => pullers[(source as number) - 1].pull());
      const refill = run.ask(pull, (value, source) => {
        if (value === NOTHING || admit(source as number, value)) owing.pop();
      });

      function turn(): unknown {
        if (owing.length > 0) return refill(owing.at(-1));
        const { source, value } = heads.pop()!;
        if (source > 0) owing.push(source);
        else inputWaits = false;
        return next(value);
      }

      const turns = {
        next: () => ({ done: inputEnded ? owing.length + heads.length === 0 : !inputWaits, value: undefined }),
      };
      run.atEnd(at, () => {
        inputEnded = true;
        return run.emit(turns, turn, at);
      });
      return (value) => {
        inputWaits = admit(0, value);
        return run.emit(turns, turn, at);
      };
    },
  };
}
