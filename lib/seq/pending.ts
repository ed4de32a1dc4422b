import type { Reducer } from '../protocol/reducer';

declare const RESULT: unique symbol;

/** What a call inside `aggregate` gives: it stands for a result of type `R`, which comes when the pass has ended. */
export class Pending<out R> {
  /** Exists only in types. @hidden */
  declare readonly [RESULT]: R;
  /** @internal */
  readonly reducer: Reducer;
  /** The `g` that it was called on. @internal */
  readonly owner: unknown;

  /** @internal */
  constructor(reducer: Reducer, owner: unknown) {
    this.reducer = reducer;
    this.owner = owner;
  }

  /** @internal */
  [Symbol.toPrimitive](): never {
    throw new TypeError(
      `aggregate: ${this.reducer.name} stands for a result to come. Compute with it afterwards, or in a following map.`,
    );
  }
}
