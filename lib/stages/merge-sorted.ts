import { dataError } from '../errors/data-error';
import { Order, SKIP, type OrderSettings } from '../keys/order';
import { invoke, valueCallback } from '../protocol/callback';
import { NOTHING } from '../protocol/nothing';
import type { Source } from '../protocol/source';
import type { Stage } from '../protocol/stage';
import { Frontier } from '../top-n/frontier';
import { addingAll } from './combine';

/**
 * Merges its input, which is source 0, with other sorted sources. It holds one element of each, and reads a source
 * again only when that one has been passed on and another is wanted.
 */
export function mergeSorted(sources: readonly Source[], settings: OrderSettings): Stage {
  const { name, callback: key } = settings;
  return {
    ...addingAll(name, sources),
    ...(settings.missing === 'skip' && { extent: undefined }),
    open(next, run, at) {
      const order = new Order(settings);
      const pullers = sources.map((source) => run.open(source.open()));
      const heads = new Frontier(order, sources.length + 1);
      const counts = [0, ...sources.map(() => 0)];
      const latest = counts.map((): unknown => NOTHING);
      /** The sources whose next element has to be read before the merge can go on, last first. */
      const toRefill = sources.map((_source, i) => sources.length - i);
      let inputEnded = false;
      let inputWaits = false;

      /** Offers a source's next element to the tournament. Returns `false` if it was skipped for a missing key. */
      function admit(source: number, value: unknown): boolean {
        const index = counts[source]++;
        const ordinal = order.read(key ? invoke(key, value, index) : value, index, value);
        if (ordinal === SKIP) return false;
        if (latest[source] !== NOTHING && order.compare(ordinal, latest[source]) < 0) {
          const problem = `element ${index} of source ${source} is out of order`;
          throw dataError(new RangeError(`${name}: ${problem}. Sort each source first.`), key?.given);
        }
        latest[source] = ordinal;
        heads.add({ source, key: ordinal, value });
        return true;
      }

      const pull = valueCallback((source) => pullers[(source as number) - 1].pull());
      const refill = run.ask(pull, (value, source) => {
        if (value === NOTHING || admit(source as number, value)) toRefill.pop();
      });

      function turn(): unknown {
        if (toRefill.length > 0) return refill(toRefill.at(-1));
        const { source, value } = heads.takeFirst();
        if (source > 0) toRefill.push(source);
        else inputWaits = false;
        return next(value);
      }

      const turns = {
        next: () => ({ done: inputEnded ? toRefill.length + heads.size === 0 : !inputWaits, value: undefined }),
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
