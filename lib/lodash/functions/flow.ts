import { active, type Realm } from '../semantics/realm';
import { checkFunction, flattenInto } from '../semantics/values';
import { origins } from './wrapping';
import type * as arrays from './arrays';
import type * as collections from './collections';
import type * as searching from './searching';
import type * as slicing from './slicing';
import type { Fn, Value } from '../semantics/types';

/** The functions that lodash's `flow` turns into steps of a chain. */
// prettier-ignore
const FUSABLE: readonly (keyof typeof arrays | keyof typeof collections | keyof typeof searching | keyof typeof slicing)[] = [
  'compact', 'drop', 'dropRight', 'filter', 'find', 'findLast', 'head', 'initial', 'invokeMap', 'last', 'map', 'reject',
  'reverse', 'slice', 'tail', 'take', 'takeRight', 'takeRightWhile', 'takeWhile', 'toArray',
];

type Step = [method: string, args: Value[]];

/** The name of `fn`, if it is a built-in function that `_` still has under that name, directly or curried. */
function methodNameOf(fn: Fn, { lodash, builtIn }: Realm): string | undefined {
  return FUSABLE.find((name) => builtIn[name] === fn && (origins.get(lodash[name])?.target ?? lodash[name]) === fn);
}

/**
 * The chain step for a function in the style of `lodash/fp`: one that went through `ary`, `rearg` and `curry`, and is
 * waiting only for its data.
 */
function curriedStep(fn: Fn, realm: Realm): Step | undefined {
  const { target, capped, rearranged, given } = origins.get(fn) ?? {};
  const method = target && capped && rearranged && given && methodNameOf(target, realm);
  return method ? [method, given] : undefined;
}

/**
 * Turns the functions into the steps of a chain, so that they can be fused. As in lodash-es, this works only if `_` is
 * loaded.
 */
function stepsOf(fns: Fn[], realm: Realm): Step[] | undefined {
  if (!realm.lodash || !fns.some((fn) => curriedStep(fn, realm))) return undefined;
  return fns.map((fn) => {
    const method = fn.length === 1 && methodNameOf(fn, realm);
    return curriedStep(fn, realm) ?? (method ? [method, []] : ['thru', [fn]]);
  });
}

function pipeline(fns: Fn[]): Fn {
  fns.forEach(checkFunction);
  const { realm } = active;
  const steps = stepsOf(fns, realm);
  return function (...args) {
    if (steps && args.length === 1 && Array.isArray(args[0])) {
      return steps.reduce((chain, [method, given]) => chain[method](...given), realm.lodash.chain(args[0])).value();
    }
    return fns.reduce((value, fn, i) => (i === 0 ? fn.apply(this, args) : fn.call(this, value)), args[0]);
  };
}

export function flow(...fns: (Fn | Fn[])[]): Fn {
  return pipeline(flattenInto([], fns, 1));
}

export function flowRight(...fns: (Fn | Fn[])[]): Fn {
  return pipeline(flattenInto([], fns, 1).reverse());
}
