import { identity, isObject } from 'es-toolkit/compat';
import { toInteger } from '../rules/coercion';
import { heirOf } from '../rules/cloning';
import { active, toIteratee } from '../rules/iteratees';
import { toKey } from '../rules/paths';
import { checkFunction, copyArray, flattenInto, hasOwn, isIndex, write, type Fn, type Value } from '../rules/values';

const HOLE = Symbol();
/** The `length` of the function behind each bound or partial one, which is what `curry` goes by. */
const arities = new WeakMap<Fn, number>();

function placeholderOf(owner: Value, lodash = active.lodash): Value {
  return (hasOwn(lodash, 'placeholder') ? lodash : owner).placeholder;
}

function withHoles(args: Value[], placeholder: Value): Value[] {
  return args.map((arg) => (arg === placeholder ? HOLE : arg));
}

/** Fills the holes in `given` from `args`. The other args go after them or, from the right, before. */
function compose(given: Value[], args: Value[], fromRight: boolean, unfilled?: Value): Value[] {
  const holes = given.filter((arg) => arg === HOLE).length;
  const leading = fromRight ? Math.max(args.length - holes, 0) : 0;
  let next = leading;
  const filled = given.map((arg) => (arg !== HOLE ? arg : next < args.length ? args[next++] : unfilled));
  return [...args.slice(0, leading), ...filled, ...args.slice(next)];
}

/** A function that hands `body` its arguments and a way to call the target, or under `new` to construct it. */
function wrapper(target: () => Fn, body: (args: Value[], call: (args: Value[]) => Value) => Value, self?: [Value]): Fn {
  return function wrapped(this: Value, ...args: Value[]): Value {
    return body(args, (finalArgs) => {
      const fn: Value = target();
      if (!(this instanceof wrapped)) return fn.apply(self ? self[0] : this, finalArgs);
      if (fn.prototype) return new fn(...finalArgs);
      const instance = heirOf(fn.prototype);
      const result = fn.apply(instance, finalArgs);
      return isObject(result) ? result : instance;
    });
  };
}

function transformed(fn: Value, change: (args: Value[]) => Value[], self?: [Value]): Fn {
  checkFunction(fn);
  return wrapper(
    () => fn,
    (args, call) => call(change(args)),
    self,
  );
}

function applied(owner: Fn, fn: Value, args: Value[], fromRight: boolean, self?: [Value]): Fn {
  const given = withHoles(args, placeholderOf(owner));
  const result = transformed(fn, (later) => compose(given, later, fromRight), self);
  arities.set(result, arities.get(fn) ?? fn.length);
  return result;
}

export function bind(fn: Value, self: Value, ...args: Value[]): Fn {
  return applied(active.lodash.bind, fn, args, false, [self]);
}

export function partial(fn: Value, ...args: Value[]): Fn {
  return applied(active.lodash.partial, fn, args, false);
}

export function partialRight(fn: Value, ...args: Value[]): Fn {
  return applied(active.lodash.partialRight, fn, args, true);
}

export function wrap(value: Value, fn: Value): Fn {
  return partial(typeof fn === 'function' ? fn : identity, value);
}

export function bindKey(object: Value, key: Value, ...args: Value[]): Fn {
  const given = withHoles(args, placeholderOf(active.lodash.bindKey));
  return wrapper(
    () => object[key],
    (later, call) => call(compose(given, later, false)),
    [object],
  );
}

export function bindAll(object: Value, ...names: Value[]): Value {
  for (const key of flattenInto([], names, 1)) write(object, toKey(key), bind(object[toKey(key)], object));
  return object;
}

function curried(fn: Fn, arity: number, given: Value[], fromRight: boolean, placeholder: Value, lodash: Value): Fn {
  const body = (args: Value[], call: Fn): Value => {
    const hole = placeholderOf(result, lodash);
    const marked = withHoles(args, hole);
    const missing = arity - marked.filter((arg) => arg !== HOLE).length;
    const all = compose(given, marked, fromRight, HOLE);
    return missing > 0
      ? curried(fn, missing, all, fromRight, result.placeholder, lodash)
      : call(compose(all, [], false, hole));
  };
  const result: Fn & { placeholder: Value } = Object.assign(
    wrapper(() => fn, body),
    { placeholder },
  );
  return result;
}

function currier(name: string, fromRight: boolean): Fn {
  return (fn, arity, guard) => {
    checkFunction(fn);
    const count = guard || arity === undefined ? (arities.get(fn) ?? fn.length) : toInteger(arity);
    return curried(fn, count, [], fromRight, active.lodash[name].placeholder, active.lodash);
  };
}

export const curry = currier('curry', false);
export const curryRight = currier('curryRight', true);

export function ary(fn: Value, n: Value, guard?: Value): Fn {
  const count = Math.max(toInteger(guard || n === null || n === undefined ? fn?.length : n), 0);
  return transformed(fn, (args) => args.slice(0, count));
}

export function unary(fn: Value): Fn {
  return ary(fn, 1);
}

export function flip(fn: Value): Fn {
  return transformed(fn, (args) => args.reverse());
}

export function rearg(fn: Value, ...indexes: Value[]): Fn {
  const order = flattenInto([], indexes, 1);
  return transformed(fn, (args) =>
    args.map((arg, i) => (i >= order.length ? arg : isIndex(order[i], args.length) ? args[order[i]] : undefined)),
  );
}

export function overArgs(fn: Value, ...transforms: Value[]): Fn {
  const given =
    transforms.length === 1 && Array.isArray(transforms[0]) ? copyArray(transforms[0]) : flattenInto([], transforms, 1);
  const fns = given.map((transform) => toIteratee(transform));
  return function (...args) {
    const changed = args.map((arg, i) => (i < fns.length ? fns[i].call(this, arg) : arg));
    return fn.apply(this, changed);
  };
}

export function rest(fn: Value, start: Value): Fn {
  checkFunction(fn);
  const from = Math.max(start === undefined ? fn.length - 1 : toInteger(start), 0);
  return function (...args) {
    return fn.call(this, ...Array.from({ length: from }, (_unused, i) => args[i]), args.slice(from));
  };
}

export function spread(fn: Value, start: Value): Fn {
  checkFunction(fn);
  const from = Math.max(toInteger(start), 0);
  return function (...args) {
    const spreadArgs = args.slice(0, from);
    for (let i = 0; i < (args[from] ? args[from].length : 0); i++) spreadArgs.push(args[from][i]);
    return fn.apply(this, spreadArgs);
  };
}

export function after(n: Value, fn: Value): Fn {
  checkFunction(fn);
  let left = toInteger(n);
  return function (...args) {
    return --left < 1 ? fn.apply(this, args) : undefined;
  };
}

export function before(n: Value, fn: Value): Fn {
  checkFunction(fn);
  let left = toInteger(n);
  let result: Value;
  return function (...args) {
    if (--left > 0) result = fn.apply(this, args);
    // The function is let go once it can no longer be called.
    if (left <= 1) fn = undefined;
    return result;
  };
}

export function once(fn: Value): Fn {
  return before(2, fn);
}
