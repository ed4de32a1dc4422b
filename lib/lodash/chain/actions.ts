import { settle } from '../semantics/pending-sort';
import type { Fn, Value } from '../semantics/types';

/** One call in a chain that has not run yet. It has the same fields as lodash's, because some mixins read them. */
export interface Action {
  readonly func: Fn;
  /** A version of `func` that may return a `PendingSort`. lodash ignores it if it is handed one of our chains. */
  readonly deferred?: Fn;
  readonly args: Value[];
  readonly thisArg: Value;
  /** Whether the function accepts a `PendingSort` as its input. */
  readonly narrows: boolean;
}

/** Runs each action over the whole result of the one before, as lodash does. The result may be a `PendingSort`. */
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
