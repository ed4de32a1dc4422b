import { checkFunction, refuse } from '../errors/arguments';
import type { Reducer } from '../protocol/reducer';
import { piped } from '../reducers/aggregate';
import { refuseSurplus } from './arity';

declare const RESULT: unique symbol;

/**
 * What a call inside `aggregate` gives: it stands for a result of type `R`, which comes when the pass has ended. `A` is
 * `true` within an `AsyncSeq`.
 */
export class Pending<out R, out A extends boolean = boolean> {
  /** Exists only in types. @hidden */
  declare readonly [RESULT]: [R, A];
  /** @internal */
  readonly reducer: Reducer;
  /** The `g` that it was called on. @internal */
  readonly owner: unknown;
  /** @internal */
  readonly awaits: boolean;

  /** @internal */
  constructor(reducer: Reducer, owner: unknown, awaits: boolean) {
    this.reducer = reducer;
    this.owner = owner;
    this.awaits = awaits;
  }

  /**
   * The result, or `fallback` where that is `undefined`. JavaScript's `??` cannot wait for the result.
   *
   * @example
   * seq([1, 3]).aggregate((g) => g.filter((n) => n > 5).mean().or(0)) // => 0
   */
  or<const F>(fallback: F): Pending<Exclude<R, undefined> | F, A>;
  or(fallback: unknown, surplus?: unknown): unknown {
    if (arguments.length === 0) refuse('or', 'a value to stand in for undefined', fallback);
    if (surplus !== undefined) refuseSurplus('or', 1, surplus);
    return through(this, (result) => (result === undefined ? fallback : result));
  }

  /**
   * What `fn` gives for the result. It is called once for each group.
   *
   * @example
   * seq([4, 9, 6]).aggregate((g) => g.max(2).pipe(([best, second]) => best - second)) // => 3
   */
  pipe<U>(fn: (result: R) => U): Pending<A extends true ? Awaited<U> : U, A>;
  pipe(fn: unknown, surplus?: unknown): unknown {
    if (surplus !== undefined) refuseSurplus('pipe', 1, surplus);
    return through(this, checkFunction('pipe', fn, 'Write one, such as (total) => total / 2.'));
  }

  /** @internal */
  [Symbol.toPrimitive](): never {
    throw new TypeError(
      `aggregate: ${this.reducer.name} stands for a result to come. Compute with it by its pipe, or in a following map.`,
    );
  }
}

function through({ reducer, owner, awaits }: Pending<unknown>, fn: (result: unknown) => unknown): Pending<unknown> {
  return new Pending(piped(reducer, fn, awaits), owner, awaits);
}
