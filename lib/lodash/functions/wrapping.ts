import { identity, isObject } from 'es-toolkit/compat';
import { toInteger } from '../semantics/coercion';
import { objectWithPrototype } from '../semantics/cloning';
import { toIteratee } from '../semantics/iteratees';
import { active } from '../semantics/realm';
import { toKey } from '../semantics/paths';
import { checkFunction, copyArray, flattenInto, hasOwn, isIndex, withLength, write } from '../semantics/values';
import type { CallGuard, Fn, Iteratee, Numeric, Path, Properties, Value } from '../semantics/types';

const HOLE = Symbol();
/** For each bound or partial function, the `length` of the original. `curry` uses it as the default arity. */
const arities = new WeakMap<Fn, number>();

/** How a function was derived from `target`. `flow` uses this to recognise functions that it can fuse. */
interface Origin {
  readonly target: Fn;
  readonly capped?: boolean;
  readonly rearranged?: boolean;
  /** The arguments given so far, if the function is curried, has been given some, and needs exactly one more. */
  readonly given?: Value[];
}

export const origins = new WeakMap<Fn, Origin>();

/** Records that `wrapped` was derived from `fn`, and how. */
function derived(wrapped: Fn, fn: Fn, change: Partial<Origin>): Fn {
  origins.set(wrapped, { target: fn, ...origins.get(fn), given: undefined, ...change });
  return wrapped;
}

/** The placeholder in a bundle that has no `_`. */
const PLACEHOLDER = {};

function withPlaceholder<F extends Fn>(fn: F): F {
  return Object.assign(fn, { placeholder: PLACEHOLDER });
}

/** The current realm's version of a function, which carries that realm's placeholder. */
function inRealm(name: string, fn: Fn): Value {
  return active.realm.lodash?.[name] ?? fn;
}

function placeholderOf(owner: Value, lodash: Value): Value {
  return (lodash && hasOwn(lodash, 'placeholder') ? lodash : owner).placeholder;
}

function withHoles(args: Value[], placeholder: Value): Value[] {
  return args.map((arg) => (arg === placeholder ? HOLE : arg));
}

/**
 * Fills the placeholders in `given` from `args`. The remaining arguments are appended, or with `fromRight`, prepended.
 */
function compose(given: Value[], args: Value[], fromRight: boolean, unfilled?: Value): Value[] {
  const holes = given.filter((arg) => arg === HOLE).length;
  const leading = fromRight ? Math.max(args.length - holes, 0) : 0;
  let next = leading;
  const filled = given.map((arg) => (arg !== HOLE ? arg : next < args.length ? args[next++] : unfilled));
  return [...args.slice(0, leading), ...filled, ...args.slice(next)];
}

/**
 * Makes a function that calls `body` with its arguments and with a function that calls the target. Under `new`, that
 * function constructs the target instead.
 */
function wrapper(target: () => Fn, body: (args: Value[], call: (args: Value[]) => Value) => Value, self?: [Value]): Fn {
  return function wrapped(this: Value, ...args: Value[]): Value {
    return body(args, (finalArgs) => {
      const fn: Value = target();
      if (!(this instanceof wrapped)) return fn.apply(self ? self[0] : this, finalArgs);
      if (fn.prototype) return new fn(...finalArgs);
      const instance = objectWithPrototype(fn.prototype);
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
  const given = withHoles(args, placeholderOf(owner, active.realm.lodash));
  const result = transformed(fn, (later) => compose(given, later, fromRight), self);
  arities.set(result, arities.get(fn) ?? fn.length);
  return result;
}

export const bind = withPlaceholder(
  withLength(0, function bind(fn: Fn, self: Value, ...args: Value[]): Fn {
    return applied(inRealm('bind', bind), fn, args, false, [self]);
  }),
);

export const partial = withPlaceholder(
  withLength(0, function partial(fn: Fn, ...args: Value[]): Fn {
    return applied(inRealm('partial', partial), fn, args, false);
  }),
);

export const partialRight = withPlaceholder(
  withLength(0, function partialRight(fn: Fn, ...args: Value[]): Fn {
    return applied(inRealm('partialRight', partialRight), fn, args, true);
  }),
);

export function wrap(value: Value, fn: Fn): Fn {
  return partial(typeof fn === 'function' ? fn : identity, value);
}

export const bindKey = withPlaceholder(
  withLength(0, function bindKey(object: Properties, key: Value, ...args: Value[]): Fn {
    const given = withHoles(args, placeholderOf(inRealm('bindKey', bindKey), active.realm.lodash));
    return wrapper(
      () => object[key],
      (later, call) => call(compose(given, later, false)),
      [object],
    );
  }),
);

export const bindAll = withLength(0, function bindAll(object: Properties, ...names: (Path | Path[])[]): Value {
  for (const key of flattenInto([], names, 1)) write(object, toKey(key), bind(object[toKey(key)], object));
  return object;
});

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
  const lacksLast = !fromRight && arity === 1 && given.length > 0 && !given.includes(HOLE);
  return origins.has(fn) ? derived(result, fn, lacksLast ? { given } : {}) : result;
}

function currier(name: string, fromRight: boolean): Fn {
  return withPlaceholder(function curry(fn: Fn, arity: Numeric, guard: CallGuard) {
    checkFunction(fn);
    const count = guard || arity === undefined ? (arities.get(fn) ?? fn.length) : toInteger(arity);
    return curried(fn, count, [], fromRight, inRealm(name, curry).placeholder, active.realm.lodash);
  });
}

export const curry = currier('curry', false);
export const curryRight = currier('curryRight', true);

export function ary(fn: Fn, n: Numeric, guard?: CallGuard): Fn {
  const count = Math.max(toInteger(guard || n === null || n === undefined ? fn?.length : n), 0);
  return derived(
    transformed(fn, (args) => args.slice(0, count)),
    fn,
    { capped: true },
  );
}

export function unary(fn: Fn): Fn {
  return ary(fn, 1);
}

export function flip(fn: Fn): Fn {
  return transformed(fn, (args) => args.reverse());
}

export const rearg = withLength(0, function rearg(fn: Fn, ...indexes: (number | number[])[]): Fn {
  const order = flattenInto([], indexes, 1);
  const rearranged = transformed(fn, (args) =>
    args.map((arg, i) => (i >= order.length ? arg : isIndex(order[i], args.length) ? args[order[i]] : undefined)),
  );
  return derived(rearranged, fn, { rearranged: true });
});

export const overArgs = withLength(0, function overArgs(fn: Fn, ...transforms: Iteratee[]): Fn {
  const given =
    transforms.length === 1 && Array.isArray(transforms[0]) ? copyArray(transforms[0]) : flattenInto([], transforms, 1);
  const fns = given.map((transform) => toIteratee(transform));
  return function (...args) {
    const changed = args.map((arg, i) => (i < fns.length ? fns[i].call(this, arg) : arg));
    return fn.apply(this, changed);
  };
});

export function rest(fn: Fn, start: Numeric): Fn {
  checkFunction(fn);
  const from = Math.max(start === undefined ? fn.length - 1 : toInteger(start), 0);
  return function (...args) {
    return fn.call(this, ...Array.from({ length: from }, (_unused, i) => args[i]), args.slice(from));
  };
}

export function spread(fn: Fn, start: Numeric): Fn {
  checkFunction(fn);
  const from = Math.max(toInteger(start), 0);
  return function (...args) {
    const spreadArgs = args.slice(0, from);
    for (let i = 0; i < (args[from] ? args[from].length : 0); i++) spreadArgs.push(args[from][i]);
    return fn.apply(this, spreadArgs);
  };
}

export function after(n: Numeric, fn: Fn): Fn {
  checkFunction(fn);
  let left = toInteger(n);
  return function (...args) {
    return --left < 1 ? fn.apply(this, args) : undefined;
  };
}

export function before(n: Numeric, fn: Fn | undefined): Fn {
  checkFunction(fn);
  let left = toInteger(n);
  let result: Value;
  return function (...args) {
    if (--left > 0) result = fn!.apply(this, args);
    // Drops the function once it can no longer be called, so that it can be garbage collected.
    if (left <= 1) fn = undefined;
    return result;
  };
}

export function once(fn: Fn): Fn {
  return before(2, fn);
}
