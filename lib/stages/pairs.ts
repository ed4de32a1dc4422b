import type { UserFunction } from '../errors/arguments';
import { refuseData } from '../errors/data-error';
import { valueCallback } from '../protocol/callback';
import { enumerableNames, isPlainObject } from '../protocol/kinds';
import type { Stage } from '../protocol/stage';
import { checkPair, defineOwn } from '../reducers/collect';
import { rearranging } from './elementwise';
import { handlerStage } from './handler-stage';

type Row = Record<PropertyKey, unknown>;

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
    { name: 'mapKeys', layout: { kept: [{ from: [1], to: [1] }], answer: [0] }, oneForOne: true },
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
    { name: 'mapValues', layout: { kept: [{ from: [0], to: [0] }], answer: [1] }, oneForOne: true, groups },
    { callback, pass: (pair, answer) => [(pair as unknown[])[0], answer] },
  );
}

/** One new object of each pair. A side with no name is spread. */
export function rows(keyName: PropertyKey | undefined, valueName: PropertyKey | undefined): Stage {
  function toRow(element: unknown, _answer: unknown, counter: { index: number }): Row {
    const index = counter.index++;
    const pair = checkPair('rows', element, index);
    const row: Row = {};
    if (keyName === undefined) spread(row, pair[0], 'key', index);
    else put(row, keyName, pair[0], index);
    if (valueName === undefined) spread(row, pair[1], 'value', index);
    else put(row, valueName, pair[1], index);
    return row;
  }
  return handlerStage({ name: 'rows', oneForOne: true }, { start: () => ({ index: 0 }), pass: toRow });
}

function spread(row: Row, side: unknown, which: 'key' | 'value', index: number): void {
  if (!isPlainObject(side)) {
    const cure = `Give it a name, as in ${which === 'key' ? "rows('key')" : "rows(null, 'value')"}.`;
    refuseData('rows', `the ${which} of element ${index} to be a plain object`, side, cure);
  }
  for (const name of enumerableNames(side)) put(row, name, (side as Row)[name], index);
}

function put(row: Row, name: PropertyKey, value: unknown, index: number): void {
  if (!(name in row)) row[name] = value;
  else if (!Object.hasOwn(row, name)) defineOwn(row, name, value);
  else refuseData('rows', `only one side of element ${index} to give each property`, name, 'Rename one of the two.');
}
