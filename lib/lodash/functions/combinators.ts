import { toInteger } from '../semantics/coercion';
import { detached, matchesAt, matchesOf, propertyOf as getterAt, toIteratee } from '../semantics/iteratees';
import { getPath, invokePath } from '../semantics/paths';
import { checkFunction, copyArray, flattenInto, lengthOf, withLength } from '../semantics/values';
import { conformsTo } from './objects';
import { nth } from './slicing';
import type { Fn, Numeric, Path, Properties, Value } from '../semantics/types';

export { iteratee } from '../semantics/iteratees';

export function matches(source: Properties): Fn {
  return matchesOf(detached(source));
}

export function matchesProperty(path: Path, wanted: Value): Fn {
  return matchesAt(path, detached(wanted));
}

export function property(path: Path): Fn {
  return getterAt(path);
}

export function propertyOf(object: Properties): Fn {
  return (path) => (object === null || object === undefined ? undefined : getPath(object, path));
}

export const method = withLength(0, function method(path: Path, ...args: Value[]): Fn {
  return (object) => invokePath(object, path, args);
});

export const methodOf = withLength(0, function methodOf(object: Properties, ...args: Value[]): Fn {
  return (path) => invokePath(object, path, args);
});

export function conforms(source: Properties): Fn {
  const tests = detached(source);
  return (object) => conformsTo(object, tests);
}

export function nthArg(n: Numeric): Fn {
  const index = toInteger(n);
  return (...args) => nth(args, index);
}

export function cond(pairs: Value): Fn {
  const branches = (lengthOf(pairs) ? copyArray(pairs) : []).map((pair) => {
    const action = checkFunction(pair[1]);
    return [toIteratee(pair[0]), action];
  });
  return function (...args) {
    return branches.find(([test]) => test.apply(this, args))?.[1].apply(this, args);
  };
}

function across(combine: (fns: Fn[], call: (fn: Fn) => Value) => Value): Fn {
  return (...iteratees) => {
    const fns = flattenInto([], iteratees, 1).map((iteratee) => toIteratee(iteratee));
    return function (this: Value, ...args: Value[]) {
      return combine(fns, (fn) => fn.apply(this, args));
    };
  };
}

export const over = across((fns, call) => fns.map(call));
export const overEvery = across((fns, call) => fns.every(call));
export const overSome = across((fns, call) => fns.some(call));

export function tap(value: Value, interceptor: Fn): Value {
  interceptor(value);
  return value;
}

export function thru(value: Value, interceptor: Fn): Value {
  return interceptor(value);
}
