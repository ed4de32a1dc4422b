import { refusal } from '../errors/arguments';
import { dataError } from '../errors/data-error';
import type { Order } from '../keys/order';
import type { Callback } from '../protocol/callback';
import type { Reducer } from '../protocol/reducer';
import type { Keeper } from '../top-n/keeper';
import type { Finish } from './collect';
import { plainRanking, Rank } from './rank';

/**
 * A sample without replacement is the top n by a random key. Efraimidis and Spirakis rank by `log(u) / weight`; the key
 * here is a logarithm of that, which orders alike and neither overflows nor underflows for extreme weights.
 */
export function sample(
  name: string,
  n: number,
  random: () => number,
  weight?: Callback,
  finish?: Finish,
): Reducer<Keeper<Order>> {
  const top = new Rank(plainRanking(name, -1, n, undefined), finish);
  return {
    name,
    callback: weight,
    done: top.done,
    start: () => top.start(),
    step(keeper, value, answer, index) {
      if (!weight) return top.step(keeper, value, random(), index);
      if (!(typeof answer === 'number' && answer >= 0 && answer < Infinity)) {
        const Kind = typeof answer === 'number' ? RangeError : TypeError;
        const wanted = `element ${index} to have a finite weight of 0 or more`;
        throw dataError(refusal(name, wanted, answer, '', Kind), weight.given);
      }
      return answer ? top.step(keeper, value, Math.log(answer) - Math.log(-Math.log(random())), index) : keeper;
    },
    finish: (keeper) => top.finish(keeper),
  };
}
