import { refuse } from '../errors/arguments';
import type { Callback } from '../protocol/callback';
import type { Reducer } from '../protocol/reducer';
import type { Selection } from '../top-n/selection';
import { rank } from './rank';

/**
 * A sample without replacement is the top n by a random key. Efraimidis and Spirakis rank by `log(u) / weight`; the key
 * here is a logarithm of that, which orders alike and neither overflows nor underflows for extreme weights.
 */
export function sample(
  method: string,
  n: number,
  random: () => number,
  weight?: Callback,
  finish?: (drawn: unknown[]) => unknown,
): Reducer<Selection> {
  const top = rank({ method, n, sign: -1, key: weight }, finish);
  return {
    ...top,
    inline: undefined,
    step(selection, value, answer, index) {
      if (!weight) return top.step(selection, value, random(), index);
      const isNumber = typeof answer === 'number';
      if (!(isNumber && answer >= 0 && answer < Infinity)) {
        refuse(
          method,
          `element ${index} to have a finite weight of 0 or more`,
          answer,
          '',
          isNumber ? RangeError : TypeError,
        );
      }
      return answer ? top.step(selection, value, Math.log(answer) - Math.log(-Math.log(random())), index) : selection;
    },
  };
}
