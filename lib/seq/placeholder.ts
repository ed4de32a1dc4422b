import { planIn } from '../engine/plan';
import { checkFunction, refuse } from '../errors/arguments';
import { CALLED } from '../errors/describe';
import { checkDepth } from '../errors/limits';
import type { Slip } from '../errors/slip';
import { isPlainObject, isThenable } from '../protocol/kinds';
import type { Reducer } from '../protocol/reducer';
import { Aggregate, Either, piped } from '../reducers/aggregate';
import { refuseSurplus } from './mixins/arity';
import { refuseUnfinished } from './mixins/unsupported';

declare const RESULT: unique symbol;

/** A result is searched for placeholders only this far, since it may hold all the rows of a group. */
const VALUES_SEARCHED = 64;

/**
 * One terminal that was called on a `g`.
 * @internal
 */
export interface Call {
  readonly name: string;
  /** The `g` that the terminal was called on. */
  readonly owner: unknown;
}

/**
 * What a call inside `aggregate` returns: a placeholder for a result of type `R`, since no row has been read yet. `A` is
 * `true` within an `AsyncSeq`.
 */
export class Pending<out R, out A extends boolean = boolean> {
  /** Exists only in types. @hidden */
  declare readonly [RESULT]: [R, A];
  /** @internal */
  readonly reducer: Reducer;
  /** The calls that the placeholder is made of. @internal */
  readonly calls: readonly Call[];
  /** @internal */
  readonly awaits: boolean;
  /** A spread copies this property too, and so shows in the result. @internal */
  readonly [CALLED]: string;

  /** @internal */
  constructor(reducer: Reducer, calls: readonly Call[], awaits: boolean) {
    this.reducer = reducer;
    this.calls = calls;
    this.awaits = awaits;
    this[CALLED] = `the placeholder of ${reducer.name}`;
  }

  /**
   * The result, or `fallback` if the result is `undefined`. The fallback may be another call on `g`. Use this in place
   * of `??`, which would see only the placeholder.
   *
   * @example
   * seq([1, 3]).aggregate((g) => g.filter((n) => n > 5).mean().or(0)) // => 0
   * seq([5]).aggregate((g) => g.stdev().or(g.mean())) // => 5
   */
  or<const F>(fallback: F): Pending<Exclude<R, undefined> | Fallback<F>, A>;
  or(fallback: unknown, surplus?: unknown): unknown {
    if (arguments.length === 0) refuse('or', 'a value to stand in for undefined', fallback);
    if (surplus !== undefined) refuseSurplus('or', 1, surplus);
    const { reducer, awaits } = this;
    if (!placeholderIn(fallback)) {
      return new Pending(
        piped(reducer, (result) => (result === undefined ? fallback : result), awaits),
        this.calls,
        awaits,
      );
    }
    const calls = [...this.calls];
    const other = toReducer(fallback, (call) => calls.push(call), awaits);
    return new Pending(new Either(reducer, other, awaits), calls, awaits);
  }

  /**
   * What `fn` returns for the result. It is called once for each group, after the rows have been read, so it cannot
   * call `g`.
   *
   * @example
   * seq([4, 9, 6]).aggregate((g) => g.max(2).pipe(([best, second]) => best - second)) // => 3
   */
  pipe<U>(fn: (result: R) => U): Pending<false extends A ? U : Awaited<U>, A>;
  pipe(fn: unknown, surplus?: unknown): unknown {
    if (surplus !== undefined) refuseSurplus('pipe', 1, surplus);
    const compute = checkFunction('pipe', fn, 'Write one, such as (total) => total / 2.');
    const { reducer, calls, awaits } = this;
    function computeChecked(result: unknown): unknown {
      const computed = compute(result);
      return awaits && isThenable(computed) ? computed.then(checkNoPlaceholder) : checkNoPlaceholder(computed);
    }
    return new Pending(piped(reducer, computeChecked, awaits), calls, awaits);
  }

  /** @internal */
  [Symbol.toPrimitive](): never {
    const problem = `${this.reducer.name} returned a placeholder, since no row has been read yet`;
    throw new TypeError(`aggregate: ${problem}. To compute with its result, use its pipe, or a following map.`);
  }
}

export type NotACall =
  'Expected a call on g that gives a result, such as g.count(). To compute with one, use its pipe.';

/** A call on the `g` of `aggregate`, or an object or an array of such. */
export type Calls =
  Pending<unknown> | { readonly [name: string]: Calls | Slip<NotACall> } | readonly (Calls | Slip<NotACall>)[] | [];

/** The shape of the calls `C`, with their results in their places. After a slip, `C` is all of `Calls`, which has no end. */
export type Aggregated<C> =
  C extends Pending<infer R>
    ? R
    : { -readonly [Name in keyof C]: Calls extends C[Name] ? unknown : Aggregated<C[Name]> };

type Fallback<F> = F extends Pending<infer R> ? R : F;

/**
 * The reducer of a call on `g`, or of an object or an array of such. `use` is told of each of those calls.
 * @internal
 */
export function toReducer(calls: unknown, use: (call: Call) => void, awaits: boolean, method = 'aggregate'): Reducer {
  function convert(part: unknown, path: string[]): Reducer {
    if (part instanceof Pending) {
      for (const call of part.calls) use(call);
      return part.reducer;
    }
    if (planIn(part)) refuseUnfinished(method);
    checkNotSpread(part);
    checkDepth(method, path.length);
    const isArray = Array.isArray(part);
    if (!isArray && !isPlainObject(part)) {
      const wanted =
        path.length > 0 ? `${path.join('.')} to be a call on g` : 'a call on g, or an object or an array of calls on g';
      refuse(method, wanted, part, 'Write (g) => ({ n: g.count() }).');
    }
    const names = isArray ? [...part.keys()] : Reflect.ownKeys(part);
    const reducers = names.map((name) => convert(Reflect.get(part, name), [...path, String(name)]));
    return new Aggregate(reducers, isArray ? (results) => results : naming(names), awaits);
  }
  return convert(calls, []);
}

function checkNotSpread(value: unknown): void {
  if (!isPlainObject(value) || !Object.hasOwn(value, CALLED)) return;
  const cure = 'Return it under a name, and spread its result afterwards, in pipe or in a following map.';
  throw new TypeError(`aggregate: ${String(value[CALLED])} cannot be spread, since no row has been read yet. ${cure}`);
}

function naming(names: PropertyKey[]): (results: unknown[]) => object {
  // Assigning an inherited name, such as `__proto__`, could reach a setter.
  if (names.some((name) => name in Object.prototype)) {
    return (results) => Object.fromEntries(names.map((name, i) => [name, results[i]]));
  }
  return (results) => {
    const named: Record<PropertyKey, unknown> = {};
    for (let i = 0; i < names.length; i++) named[names[i]] = results[i];
    return named;
  };
}

/** The name of a placeholder or an unfinished chain on `g` that a value is or holds. No getter is called. */
function placeholderIn(value: unknown): string | undefined {
  if (typeof value !== 'object') return undefined;
  const found: unknown[] = [value];
  for (const part of found) {
    if (part instanceof Pending) return part.reducer.name;
    if (planIn(part)?.source.fed) return 'a chain';
    checkNotSpread(part);
    const room = VALUES_SEARCHED - found.length;
    if (room <= 0) continue;
    if (Array.isArray(part)) found.push(...part.slice(0, room));
    else if (isPlainObject(part)) {
      for (const name of Object.keys(part).slice(0, room))
        found.push(Object.getOwnPropertyDescriptor(part, name)!.value);
    }
  }
  return undefined;
}

function checkNoPlaceholder(result: unknown): unknown {
  const name = placeholderIn(result);
  return name === undefined ? result : refuseLateCall(name);
}

/** @internal */
export function refusingPlaceholders(reducer: Reducer, awaits: boolean): Reducer {
  return piped(reducer, checkNoPlaceholder, awaits);
}

/** @internal */
export function refuseLateCall(name: string): never {
  const cure = 'Return both results from aggregate, and compute afterwards.';
  throw new TypeError(`aggregate: ${name} on g cannot be used within pipe or a callback. ${cure}`);
}
