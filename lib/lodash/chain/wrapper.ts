import { isObjectLike } from 'es-toolkit/compat';
import { settle } from '../semantics/pending-sort';
import { hasOwn } from '../semantics/values';
import { appended, runActions, type Action } from './actions';
import { Fusion, type Upstream } from './fusion';
import type { Fn, Value } from '../semantics/types';

/** A chain. Its fields have the same names as lodash's, because lodash and its plugins look for them. */
export interface Wrapper {
  /** The wrapped value, or a `Fusion` that computes it. */
  __wrapped__: Value;
  __actions__: readonly Action[];
  /** Whether the chain came from `chain()`, so that only `value()` ends it. */
  __chain__: boolean;
  /** The state of the wrapper as an iterator: its position, and the values that it iterates over. */
  __index__: number;
  __values__: Value[] | undefined;
}

/** Makes a wrapper that belongs to one particular `_`. */
export type Wrap = (source: Value, actions: readonly Action[], explicit: boolean) => Wrapper;

/** The first action of a chain whose source is a `Fusion`. */
export const RUN_FUSION: Action = {
  func: (fusion) => settle(fusion.evaluate()),
  deferred: (fusion) => fusion.evaluate(),
  args: [],
  thisArg: undefined,
  narrows: false,
};

export function evaluate({ __wrapped__: source, __actions__: actions }: Wrapper): Value {
  return runActions(source, actions);
}

export function valueOf(wrapper: Wrapper): Value {
  return settle(evaluate(wrapper));
}

export function replanted({ __wrapped__: source }: Wrapper, value: Value): Value {
  return source instanceof Fusion ? source.replant(value) : value;
}

class WrapperUpstream implements Upstream {
  constructor(private readonly wrapper: Wrapper) {}

  evaluate(): Value {
    return evaluate(this.wrapper);
  }

  replant(value: Value): Upstream {
    return new WrapperUpstream({ ...this.wrapper, __wrapped__: replanted(this.wrapper, value) });
  }
}

/** The wrapper's fusion, if no other action follows it. */
export function openFusion({ __wrapped__: source, __actions__: actions }: Wrapper): Fusion | undefined {
  return source instanceof Fusion && actions.length === 1 ? source : undefined;
}

export function fusionOf(wrapper: Wrapper): Fusion {
  return openFusion(wrapper) ?? new Fusion(new WrapperUpstream(wrapper));
}

export function action(func: Fn, args: Value[], thisArg?: Value, narrows = false): Action {
  return { func, deferred: func, args, thisArg, narrows };
}

export function withAction(wrap: Wrap, wrapper: Wrapper, next: Action): Wrapper {
  return wrap(wrapper.__wrapped__, appended(wrapper.__actions__, next), wrapper.__chain__);
}

/** Makes a new `_`, which is the function that wraps a value. Its prototype has no methods yet. */
export function createWrapperClass(): [lodash: Fn, wrap: Wrap] {
  function lodash(value: Value): Wrapper {
    if (Array.isArray(value) || !isObjectLike(value)) return wrap(value, [], false);
    if (value instanceof LodashWrapper) return value;
    if (!hasOwn(value, '__wrapped__')) return wrap(value, [], false);
    // A wrapper from another copy of lodash is evaluated by that copy.
    return wrap(
      value,
      [action((foreign) => (typeof foreign.value === 'function' ? foreign.value() : foreign.__wrapped__), [])],
      value.__chain__,
    );
  }

  class LodashWrapper implements Wrapper {
    __index__ = 0;
    __values__ = undefined;

    constructor(
      public __wrapped__: Value,
      public __actions__: readonly Action[],
      public __chain__: boolean,
    ) {}
  }
  Object.setPrototypeOf(LodashWrapper.prototype, lodash.prototype);
  const wrap: Wrap = (source, actions, explicit) => new LodashWrapper(source, actions, explicit);
  return [lodash, wrap];
}

export type Method = (this: Wrapper, ...args: Value[]) => Value;

/**
 * Makes a wrapper method from a function. The method adds a step to the chain. If `unwraps` is set and the chain is
 * implicit, it returns the result instead.
 */
export function methodFor(wrap: Wrap, fn: Fn, owner: Value, unwraps: boolean, deferred = fn): Method {
  return function (...args) {
    if (unwraps && !this.__chain__) return fn.call(owner, (this as Value).value(), ...args);
    return withAction(wrap, this, { func: fn, deferred, args, thisArg: owner, narrows: false });
  };
}
