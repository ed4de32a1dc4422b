import { prunable } from '../../protocol/prunable';
import { toArray } from '../functions/arrays';
import { filter, find, findLast } from '../functions/collections';
import { at } from '../functions/properties';
import { reverse, take, takeRight } from '../functions/slicing';
import { planOrderBy, planSortBy } from '../functions/sorting';
import { settle } from '../semantics/pending-sort';
import { Sorted } from '../semantics/sorted';
import { flattenInto, isIndex } from '../semantics/values';
import { appended, type Action } from './actions';
import { FUSERS, Fusion } from './fusion';
import { NARROWING, TAKING_CALLBACKS, UNWRAPPING, type Name } from './names';
import {
  action,
  fusionOf,
  methodFor,
  openFusion,
  replanted,
  RUN_FUSION,
  valueOf,
  withAction,
  type Method,
  type Wrap,
  type Wrapper,
} from './wrapper';
import type { Fn, Value } from '../semantics/types';

/** A fused callback gets no index, so lodash fuses it only if it declares exactly one parameter. */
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

/**
 * Makes `head`, `last`, `find` or `findLast`. After a fusion the method calls `shortcut`, which stops reading at the
 * result.
 */
function pickingMethod(
  wrap: Wrap,
  pick: Fn,
  shortcut: (wrapper: Wrapper, args: Value[]) => Value,
  finds: boolean,
): Method {
  return function (...args) {
    if (!this.__chain__ && openFusion(this) && mayFuse(this, finds && args[0])) return shortcut(this, args);
    const next = withAction(wrap, this, action(pick, args, undefined, !finds));
    return this.__chain__ ? next : valueOf(next);
  };
}

function endOf(wrap: Wrap, wrapper: Wrapper, end: 'first' | 'last'): Value {
  const fusion = fusionOf(wrapper);
  if (end === 'first')
    return valueOf(fused(wrap, wrapper, fusion.trim(1, true), action(take, [1], undefined, true)))[0];
  return valueOf(fused(wrap, wrapper, fusion.trimRight(1, true), action(takeRight, [1], undefined, true)))[0];
}

function endMethod(wrap: Wrap, end: 'first' | 'last'): Method {
  const pick: Fn = (value) => settle((end === 'first' ? take : takeRight)(value, 1))[0];
  return pickingMethod(wrap, pick, (wrapper) => endOf(wrap, wrapper, end), false);
}

function firstPassing(wrap: Wrap, wrapper: Wrapper, predicate: Value): Value {
  const passing = fusionOf(wrapper).step('filter', predicate);
  return endOf(wrap, fused(wrap, wrapper, passing, action(filter, [predicate])), 'first');
}

function reversed(wrap: Wrap, wrapper: Wrapper): Wrapper {
  const step = action(reverse, [], undefined, true);
  return wrapper.__wrapped__ instanceof Fusion
    ? fused(wrap, wrapper, fusionOf(wrapper).reverse(), step)
    : withAction(wrap, wrapper, step);
}

function picked(wrap: Wrap, wrapper: Wrapper, paths: Value[]): Wrapper {
  const step = action(at, [paths]);
  const [index = 0] = paths;
  const fusion = openFusion(wrapper);
  if (!fusion || paths.length > 1 || (paths.length > 0 && !isIndex(paths[0]))) return withAction(wrap, wrapper, step);
  const sliced = fused(wrap, wrapper, fusion.slice(index, Number(index) + paths.length), step);
  const padding = action((found) => (paths.length > found.length ? [undefined] : found), []);
  return withAction(wrap, sliced, padding);
}

function arrayMethod(wrap: Wrap, name: 'pop' | 'push' | 'shift' | 'sort' | 'splice' | 'unshift'): Method {
  const mutate: Fn = (value, ...args) => {
    const result = (Array.prototype[name] as Fn).apply(Array.isArray(value) ? value : [], args);
    return name === 'push' || name === 'sort' || name === 'unshift' ? value : result;
  };
  return methodFor(wrap, mutate, undefined, name === 'pop' || name === 'shift');
}

/** Within a chain, these return a `PendingSort`, so that a later `take` can turn the sort into a top n. */
const DEFERRED: Record<string, Fn> = prunable(
  {
    orderBy: (collection, ...args) => new Sorted(planOrderBy(collection, ...args)),
    sortBy: (...args) => new Sorted(planSortBy(...args)),
  },
  'rubyseq:lodash',
);

/** The wrapper methods that do more than call the static function of the same name. */
function specialMethods(wrap: Wrap): Record<string, Method> {
  return prunable<Record<string, Method>>(
    {
      head: endMethod(wrap, 'first'),
      first: endMethod(wrap, 'first'),
      last: endMethod(wrap, 'last'),
      find: pickingMethod(wrap, find, (wrapper, [predicate]) => firstPassing(wrap, wrapper, predicate), true),
      findLast: pickingMethod(
        wrap,
        findLast,
        (wrapper, [test]) => firstPassing(wrap, reversed(wrap, wrapper), test),
        true,
      ),
      reverse() {
        return reversed(wrap, this);
      },
      at(...paths) {
        return picked(wrap, this, flattenInto([], paths, 1));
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
    },
    'rubyseq:lodash',
  );
}

/** Builds every wrapper method from the static functions of `lodash`. */
export function wrapperMethods(wrap: Wrap, lodash: Value): Record<PropertyKey, Method> {
  const methods: Record<PropertyKey, Method> = Object.create(null);
  const unwrapping = new Set(UNWRAPPING);
  for (const [name, fn] of Object.entries(lodash) as [Name, Fn][]) {
    if (typeof fn !== 'function') continue;
    const deferred = Object.hasOwn(DEFERRED, name) ? DEFERRED[name] : fn;
    methods[name] = Object.hasOwn(FUSERS, name)
      ? fusingMethod(wrap, name, lodash)
      : methodFor(wrap, fn, lodash, unwrapping.has(name), deferred);
  }
  for (const name of ['pop', 'push', 'shift', 'sort', 'splice', 'unshift'] as const)
    methods[name] = arrayMethod(wrap, name);
  Object.assign(methods, specialMethods(wrap));

  function value(this: Wrapper): Value {
    return valueOf(this);
  }

  const alwaysThere: Record<PropertyKey, Method> = {
    value,
    valueOf: value,
    toJSON: value,
    chain() {
      this.__chain__ = true;
      return this;
    },
    [Symbol.iterator]() {
      return this;
    },
  };
  return Object.assign(methods, alwaysThere);
}
