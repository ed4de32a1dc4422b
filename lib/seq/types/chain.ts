// What a chain and its callbacks are, in each mode.
import type { Slip } from '../../errors/slip';
import type { Pending } from '../placeholder';

/** The kinds of chain, by name. `Seq`, `AsyncSeq` and `Group` each add their own member, by module augmentation. */
export interface Chains<T, S extends boolean, M extends Mode> {
  /** Only there so that the interface has a member of its own. */
  unknown: [T, S, M];
}

/** The kind of chain that a method is called on. It lets one signature serve `Seq`, `AsyncSeq` and a group's chain. */
export interface Mode {
  readonly async: boolean;
  /** What its stages return. */
  readonly chain: keyof Chains<unknown, boolean, Mode>;
  /** What its terminals return. */
  readonly result: keyof Results<unknown, Mode>;
  /** The key of its groups, if it has any. */
  readonly key: unknown;
  /** The mode of the chain in which its groups' results continue. */
  readonly outer: Mode;
  /** `undefined` if it may have no element. */
  readonly absent: undefined;
}

export interface Sync extends Mode {
  readonly async: false;
  readonly chain: 'sync';
  readonly result: 'value';
}

export interface Async extends Mode {
  readonly async: true;
  readonly chain: 'async';
  readonly result: 'promise';
}

/** The mode of a group's chain, within a chain of the mode `Outer`. `Gives` is `groups` after `per`, and `pending` on `g`. */
export interface InGroup<Outer extends Mode, Gives extends Mode['result'], K, Empty extends undefined> extends Mode {
  readonly async: Outer['async'];
  readonly chain: 'group';
  readonly result: Gives;
  readonly key: K;
  readonly outer: Outer;
  readonly absent: Empty;
}

/** The mode of the `g` of `aggregate`. `A` is `true` within an `AsyncSeq`. */
export interface InAggregate<A extends boolean = false, Empty extends undefined = undefined> extends Mode {
  readonly async: A;
  readonly chain: 'group';
  readonly result: 'pending';
  readonly outer: never;
  readonly absent: Empty;
}

/** The mode of `Group<Row>`. It is typed as that of a `Seq`, and the `g` of an `AsyncSeq` fits it too. */
export type InAnyAggregate = InAggregate<Untyped>;

/** What a stage returns. `S` says whether it is splatted. */
export type Chain<M extends Mode, T, S extends boolean = false> = Chains<T, S, M>[M['chain']];

interface Results<R, M extends Mode> {
  value: R;
  promise: Promise<R>;
  groups: Chain<M['outer'], [M['key'], R]>;
  pending: Pending<R, M['async']>;
}

/** What a terminal returns: the value, a promise of it, a sequence with one for each group, or a placeholder. */
export type Result<M extends Mode, R> = Results<R, M>[M['result']];

/**
 * `'true'` for a mode whose callbacks are awaited. It is a string so that the `any` of `InAnyAggregate` does not match
 * it.
 */
export type Awaits<M extends Mode> = `${M['async']}`;

/** `undefined` where there may be no element. A group has one, unless a stage came first or missing keys are skipped. */
export type Absent<M extends Mode, X = never> = 'skip' extends X ? undefined : M['absent'];

/** What a callback may return for `R`. */
export type Answer<M extends Mode, R> = Awaits<M> extends 'true' ? R | PromiseLike<R> : R;

/** A callback's result, after it has been awaited. */
export type Settled<M extends Mode, R> = Awaits<M> extends 'true' ? Awaited<R> : R;

/** The arguments that a splatted callback gets. */
export type Parts<T> = T extends readonly unknown[] ? T : [T];

export type ElementFunction<T, S extends boolean, R = unknown> = S extends true
  ? (...parts: Parts<T>) => R
  : (value: T, index: number) => R;

/** Where this is expected, TypeScript types an array literal as a tuple, at any depth. */
interface TupleHint {
  readonly 0: TupleHint;
  readonly [index: number]: TupleHint;
}

/** Any value, as `unknown` is. As a constraint, it lets `[name, age]` keep the type of each part. */
export type Anything = NonNullable<unknown> | null | undefined | TupleHint;

/**
 * What `flatMap`'s function returns. No value has the second type. It only makes the compiler infer tuples where the
 * result's type is declared.
 */
export type Flattenable<U> = U | (TupleHint & Slip<unknown>);

/** The elements of a source that is itself `any`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

export type Guard<T, S extends boolean, U extends T> = S extends true ? never : (value: T, index: number) => value is U;

export type Fold<A, T, S extends boolean, M extends Mode> = S extends true
  ? (accumulator: A, ...parts: Parts<T>) => Answer<M, A>
  : (accumulator: A, value: T, index: number) => Answer<M, A>;

export type Pair = readonly [unknown, unknown];

/** A window of `N` elements: a tuple for a small literal `N`, otherwise an array. */
export type Window<T, N extends number, Done extends T[] = []> = number extends N
  ? T[]
  : N extends Done['length']
    ? Done
    : Done['length'] extends 8
      ? T[]
      : Window<T, N, [...Done, T]>;

export type Present<T> = Exclude<T, null | undefined | false>;

/**
 * The values that can be searched for among elements of type `T`. Among tuples, that includes an array of any length.
 */
export type Sought<T> = T | (T extends readonly (infer Part)[] ? readonly Part[] : never);
