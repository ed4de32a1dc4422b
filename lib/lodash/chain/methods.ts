import { planOf } from '../../engine/plan';
import { madeSource, toSource } from '../../engine/sources';
import { fromPlan } from '../../seq/seq';
import { toArray } from '../functions/arrays';
import { at } from '../functions/properties';
import { reverse } from '../functions/slicing';
import { PLANNERS } from '../functions/sorting';
import { settle } from '../rules/sorted';
import { flattenInto, isIndex } from '../rules/values';
import { appended, type Action } from './actions';
import { FUSERS, Fusion } from './fusion';
import { NARROWING, TAKING_CALLBACKS, UNWRAPPING, type Name } from './names';
import {
  action,
  fusionOf,
  openFusion,
  replanted,
  RUN_FUSION,
  valueOf,
  withAction,
  type Wrap,
  type Wrapper,
} from './wrapper';
import type { Fn, Value } from '../rules/types';

type Method = (this: Wrapper, ...args: Value[]) => Value;

/** The method for a function: a step of the chain, or its end if it `unwraps` and the chain is implicit. */
export function methodFor(wrap: Wrap, fn: Fn, owner: Value, unwraps: boolean, deferred = fn): Method {
  return function (...args) {
    if (unwraps && !this.__chain__) return fn.call(owner, (this as Value).value(), ...args);
    return withAction(wrap, this, { func: fn, deferred, args, thisArg: owner, narrows: false });
  };
}

/** lodash fuses a callback only if it declares just one parameter, since it will not be given an index. */
function mayFuse(wrapper: Wrapper, callback: Value): boolean {
  const source = wrapper.__wrapped__;
  return (
    (source instanceof Fusion || Array.isArray(source)) && (typeof callback !== 'function' || callback.length === 1)
  );
}

function fused(wrap: Wrap, wrapper: Wrapper, fusion: Fusion, fallback: Action): Wrapper {
  fusion.actions = appended(fusion.actions, fallback);
  return wrap(fusion, [RUN_FUSION], wrapper.__chain__);
}

function fusingMethod(wrap: Wrap, name: Name, lodash: Value): Method {
  const [fn, fuse, narrows] = [lodash[name], FUSERS[name as keyof typeof FUSERS]!, NARROWING.includes(name)];
  const takesCallback = TAKING_CALLBACKS.includes(name);
  return function (...args) {
    const step = action(fn, args, lodash, narrows);
    if (!mayFuse(this, takesCallback && args[0])) return withAction(wrap, this, step);
    return fused(wrap, this, fuse(fusionOf(this), args), step);
  };
}

/** `head`, `last`, `find` and `findLast`: at the end of a fusion, they read no further than their answer. */
function pickingMethod(
  wrap: Wrap,
  pick: Fn,
  shortcut: (wrapper: Value, args: Value[]) => Value,
  finds: boolean,
): Method {
  return function (...args) {
    if (!this.__chain__ && openFusion(this) && mayFuse(this, finds && args[0])) return shortcut(this, args);
    const next = withAction(wrap, this, action(pick, args, undefined, !finds));
    return this.__chain__ ? next : valueOf(next);
  };
}

function arrayMethod(wrap: Wrap, name: 'pop' | 'push' | 'shift' | 'sort' | 'splice' | 'unshift'): Method {
  const mutate: Fn = (value, ...args) => {
    const result = (Array.prototype[name] as Fn).apply(Array.isArray(value) ? value : [], args);
    return name === 'push' || name === 'sort' || name === 'unshift' ? value : result;
  };
  return methodFor(wrap, mutate, undefined, name === 'pop' || name === 'shift');
}

/** Every method of a wrapper, given the functions of its `_`. */
export function wrapperMethods(wrap: Wrap, lodash: Value): Record<PropertyKey, Method> {
  const methods: Record<PropertyKey, Method> = Object.create(null);
  const unwrapping = new Set(UNWRAPPING);
  for (const [name, fn] of Object.entries(lodash) as [Name, Fn][]) {
    if (typeof fn !== 'function') continue;
    const deferred = Object.hasOwn(PLANNERS, name) ? PLANNERS[name] : fn;
    methods[name] = Object.hasOwn(FUSERS, name)
      ? fusingMethod(wrap, name, lodash)
      : methodFor(wrap, fn, lodash, unwrapping.has(name), deferred);
  }
  for (const name of ['pop', 'push', 'shift', 'sort', 'splice', 'unshift'] as const)
    methods[name] = arrayMethod(wrap, name);

  const { take, takeRight, filter } = methods;
  const taker = (cut: Fn, method: Method): Method =>
    pickingMethod(
      wrap,
      (value) => settle(cut(value, 1))[0],
      (wrapper) => valueOf(method.call(wrapper, 1))[0],
      false,
    );
  const head = taker(lodash.take, take);
  const findFused = (wrapper: Wrapper, [predicate]: Value[]): Value => head.call(filter.call(wrapper, predicate));

  function reversed(this: Wrapper): Wrapper {
    const step = action(reverse, [], undefined, true);
    return this.__wrapped__ instanceof Fusion
      ? fused(wrap, this, fusionOf(this).reverse(), step)
      : withAction(wrap, this, step);
  }

  function value(this: Wrapper): Value {
    return valueOf(this);
  }

  const specialMethods: Record<PropertyKey, Method> = {
    head,
    first: head,
    last: taker(lodash.takeRight, takeRight),
    find: pickingMethod(wrap, lodash.find, findFused, true),
    findLast: pickingMethod(wrap, lodash.findLast, (wrapper, args) => findFused(reversed.call(wrapper), args), true),
    reverse: reversed,
    value,
    valueOf: value,
    toJSON: value,
    at(...args) {
      const paths = flattenInto([], args, 1);
      const step = action(at, [paths]);
      const [index = 0] = paths;
      const fusion = openFusion(this);
      if (!fusion || paths.length > 1 || (paths.length > 0 && !isIndex(paths[0]))) return withAction(wrap, this, step);
      const picked = fused(wrap, this, fusion.slice(index, Number(index) + paths.length), step);
      return withAction(
        wrap,
        picked,
        action((found) => (paths.length > found.length ? [undefined] : found), []),
      );
    },
    chain() {
      this.__chain__ = true;
      return this;
    },
    commit() {
      return wrap(valueOf(this), [], this.__chain__);
    },
    plant(source) {
      return wrap(replanted(this, source), this.__actions__, this.__chain__);
    },
    next() {
      const values = (this.__values__ ??= toArray(valueOf(this)));
      const done = this.__index__ >= values.length;
      return { done, value: done ? undefined : values[this.__index__++] };
    },
    [Symbol.iterator]() {
      return this;
    },
    toSeq() {
      return fromPlan(planOf(madeSource('lodash', () => toSource('toSeq', valueOf(this) ?? []).open())));
    },
  };
  return Object.assign(methods, specialMethods);
}
