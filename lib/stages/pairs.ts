import type { UserFunction } from '../errors/arguments';
import { valueCallback } from '../protocol/callback';
import type { Layout } from '../protocol/layout';
import type { Stage } from '../protocol/stage';
import { checkPair } from '../reducers/collect';
import { rearranging } from './elementwise';
import { handlerStage } from './handler-stage';

const NEW_KEY: Layout = { kept: [{ from: [1], to: [1] }], answer: [0] };
const NEW_VALUE: Layout = { kept: [{ from: [0], to: [0] }], answer: [1] };

/** The first or the second of each pair. */
export function sideOf(name: 'keys' | 'values'): Stage {
  const side = name === 'keys' ? 0 : 1;
  return rearranging(name, (element, index) => checkPair(name, element, index)[side], { from: [side], to: [] });
}

export function mapKeys(fn: UserFunction): Stage {
  const callback = valueCallback((element, index) => {
    const pair = checkPair('mapKeys', element, index);
    return fn(pair[0], pair[1]);
  });
  return handlerStage(
    { name: 'mapKeys', layout: NEW_KEY, oneForOne: true },
    { callback, pass: (pair, answer) => [answer, (pair as unknown[])[1]] },
  );
}

/** `groups` says whether its input is the pairs of a grouping, as its output then is. */
export function mapValues(fn: UserFunction, groups: boolean): Stage {
  const callback = valueCallback((element, index) => {
    const pair = checkPair('mapValues', element, index);
    return fn(pair[1], pair[0]);
  });
  return handlerStage(
    { name: 'mapValues', layout: NEW_VALUE, oneForOne: true, groups },
    { callback, pass: (pair, answer) => [(pair as unknown[])[0], answer] },
  );
}
