import { settle } from '../semantics/pending-sort';
import type { Fn, Value } from '../semantics/types';

/** One deferred call of a chain, in the form that lodash keeps it, which some mixins rely on. */
export interface Action {
  readonly func: Fn;
  /** The same, but it may leave a sort undone. lodash, given our chain, runs `func`. */
  readonly deferred?: Fn;
  readonly args: Value[];
  readonly thisArg: Value;
  /** It can work on a sort that is still to be done. */
  readonly narrows: boolean;
}

/** Runs actions one after another, each to its end, as lodash does. The result may be a sort that is still to be done. */
export function runActions(value: Value, actions: readonly Action[]): Value {
  for (const { func, deferred = func, args, thisArg, narrows } of actions) {
    const input = narrows ? value : settle(value);
    value = args.length === 1 ? deferred.call(thisArg, input, args[0]) : deferred.call(thisArg, input, ...args);
  }
  return value;
}

export function appended<T>(list: readonly T[], item: T): T[] {
  const { length } = list;
  const longer = new Array<T>(length + 1);
  for (let i = 0; i < length; i++) longer[i] = list[i];
  longer[length] = item;
  return longer;
}
