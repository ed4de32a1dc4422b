import { toInteger } from '../rules/coercion';
import { detached, matchesAt, matchesOf, propertyOf as getterAt, toIteratee } from '../rules/iteratees';
import { getPath, invokePath } from '../rules/paths';
import { checkFunction, copyArray, flattenInto, lengthOf, type Fn, type Value } from '../rules/values';
import { conformsTo } from './objects';
import { nth } from './slicing';

export { iteratee } from '../rules/iteratees';

export function matches(source: Value): Fn {
  return matchesOf(detached(source));
}

export function matchesProperty(path: Value, wanted: Value): Fn {
  return matchesAt(path, detached(wanted));
}

export function property(path: Value): Fn {
  return getterAt(path);
}

export function propertyOf(object: Value): Fn {
  return (path) => (object === null || object === undefined ? undefined : getPath(object, path));
}

export function method(path: Value, ...args: Value[]): Fn {
  return (object) => invokePath(object, path, args);
}

export function methodOf(object: Value, ...args: Value[]): Fn {
  return (path) => invokePath(object, path, args);
}

export function conforms(source: Value): Fn {
  const tests = detached(source);
  return (object) => conformsTo(object, tests);
}

export function nthArg(n: Value): Fn {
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

function pipeline(fns: Value[]): Fn {
  fns.forEach(checkFunction);
  return function (...args) {
    return fns.reduce((value, fn, i) => (i === 0 ? fn.apply(this, args) : fn.call(this, value)), args[0]);
  };
}

export function flow(...fns: Value[]): Fn {
  return pipeline(flattenInto([], fns, 1));
}

export function flowRight(...fns: Value[]): Fn {
  return pipeline(flattenInto([], fns, 1).reverse());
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
