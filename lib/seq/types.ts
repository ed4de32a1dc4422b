import type { Slip } from '../errors/slip';
import type { GivesItsArgument } from '../keys/by-value';
import type { Desc } from '../keys/desc';
import type { Collator, Missing } from '../keys/order';
import type { Pending } from './pending';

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
type Awaits<M extends Mode> = `${M['async']}`;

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

/** The names of the properties of `T` that hold a `V`. */
export type NameOf<T, V, P extends keyof T = keyof T> = P extends number ? never : T[P] extends V ? P : never;

/** Its keys are those names. For a type parameter, the compiler finds them in the constraint. */
type Names<T, V> = T extends unknown ? Record<NameOf<T, V>, 0> : never;

/**
 * Has the keys of `T` while `T` is a type parameter, whose properties the compiler cannot check, and otherwise has
 * none. This works because the compiler treats `Known` as `unknown` while the conditional type is deferred.
 */
type Unchecked<T> = [T] extends [infer Known] ? (unknown extends Known ? T : unknown) : T;

/** A function of an element, or the name of one of its properties, that gives a `V`. */
export type Key<T, S extends boolean, V = Anything> = ProvenKey<T, S, V> | keyof Unchecked<T>;

/** Like `Key`, but only if the compiler can prove that it gives a `V`. */
export type ProvenKey<T, S extends boolean, V = Anything> =
  (S extends true ? (...parts: Parts<T>) => V : (value: T) => V) | keyof Names<T, V>;

/** A list of `Part`s. The tuple makes TypeScript keep the type of each. */
type ListOf<Part> = readonly [Part, ...Part[]] | readonly Part[];

/** A key whose values are compared for equality: it may be a list or a record of keys. */
export type ComparedKey<T, S extends boolean> = OrParts<Key<T, S>>;
type OrParts<K> = K | ListOf<K> | { readonly [name: string]: K };

export type AnyKey<T, S extends boolean> = ComparedKey<T, S> | keyof T;

export type Pair = readonly [unknown, unknown];

/** What the key `K` gives for a `T`. */
export type KeyOf<T, K> = KeyResult<T, K> | { name: T[K & keyof T]; other: never }[IsGenericName<K, K>];

/** It lets `T[K]` pass for a `KeyOf<T, K>` while `K` is a type parameter. See `Unchecked`. */
type IsGenericName<K, Whole> = K extends PropertyKey
  ? [Whole] extends [infer Known]
    ? unknown extends Known
      ? 'name'
      : 'other'
    : 'name'
  : 'other';

type KeyResult<T, K> = K extends GivesItsArgument
  ? T
  : K extends (...args: never) => infer R
    ? R
    : K extends Desc<infer Reversed>
      ? Desc<KeyResult<T, Reversed>>
      : K extends object
        ? { -readonly [Part in keyof K]: KeyResult<T, K[Part]> }
        : T[K & keyof T];

/** A key that has an order. */
export type Ordered<Also = never> =
  number | bigint | string | boolean | { valueOf(): number } | readonly Ordered<Also>[] | Desc<Ordered<Also>> | Also;

/** An ordered key, which may be nullable only if the option `missing` is given, as `X`. */
export type Rankable<X> = [X] extends [never] ? Ordered : Ordered<null | undefined>;

/** What a key may give. `O` has the names of the options that are given, and `compare` among them admits any key. */
export type Admitted<X, O> = 'compare' extends O ? ([X] extends [never] ? NonNullable<unknown> : unknown) : Rankable<X>;

/** A key or a list of keys, with or without `desc` around it and around each part. */
export type RankKey<T, S extends boolean, X, O = never> = OrDesc<OrList<Key<T, S, Admitted<X, O>>>>;
type OrList<K> =
  | K
  | ListOf<
      | K
      | Desc<K>
      | Slip<"Expected a property or a function with an order. If it may be null, pass { missing: 'skip' }.">
    >;
type OrDesc<K> = K | Desc<K>;

/** Any key as it is written. As a constraint, it keeps a name's literal type. */
export type Written = PropertyKey | object;

/** `N`, which may be nullable only if the option `missing` is given, as `X`. */
export type Term<N, X> = [X] extends [never] ? N : N | null | undefined;

/** The part of a key that `compare` receives. */
export type Compared<V> = NonNullable<WithoutDesc<WithoutDesc<V>>>;
type WithoutDesc<V> = V extends Desc<infer Inner> ? Inner : V;

export interface CompareOptions<V> {
  /**
   * Your comparator for whole keys, which may be of any type. It is never called with `null` or `undefined`. `desc`
   * still reverses the order, and `missing` still applies.
   */
  compare?: Comparator<V>;
}

export type OrderOption = keyof MissingOptions | 'compare';
export type TopOption = keyof TopOptions | 'compare';

/** `Options`, and `compare` for the key `K`. It infers `O`, the names that are given. */
export type ByKey<Options, T, K, O extends string> = Options &
  CompareOptions<[K] extends [never] ? Untyped : Compared<KeyOf<T, K>>> & { [Name in O]?: unknown };

/** An element with its key. */
export type Ranked<E, T, K, X> = [E, [X] extends ['skip'] ? NonNullable<KeyOf<T, K>> : KeyOf<T, K>];

/** The elements that are left to rank as their own keys. */
export type Kept<T, X> = [X] extends [never] ? T : [X] extends ['skip'] ? NonNullable<T> : T;

/** Negative if `a` comes before `b`, positive if after, 0 if they tie. */
export type Comparator<T> = (a: T, b: T) => number;

export interface MissingOptions<X extends Missing = Missing> {
  /** What to do with a key that is `null`, `undefined`, `NaN` or an invalid Date. Without this, it is an error. */
  missing?: X;
  /** An `Intl.Collator`, which then orders every string in a key. */
  collator?: Collator;
}

export interface SkipOptions<X extends 'skip' = 'skip'> {
  /**
   * Pass `'skip'` to leave out values that are `null`, `undefined` or `NaN`. Otherwise they are an error, except that a
   * `NaN` makes a sum or a mean `NaN`.
   */
  missing?: X;
}

export interface VarianceOptions<X extends 'skip' = 'skip'> extends SkipOptions<X> {
  /** Divides by n, for a whole population. The default divides by n − 1, for a sample. */
  population?: boolean;
}

export interface TopOptions<X extends Missing = Missing> extends MissingOptions<X> {
  /** The order of the result. The default, `'rank'`, puts the most extreme first. */
  order?: 'rank' | 'ascending' | 'source';
  /** `'all'` also keeps everything tied with the n-th. The default is `'first'`. */
  ties?: 'first' | 'all';
}

export interface RandomOptions {
  /** Gives numbers from 0 up to but not including 1. The default is `Math.random`. */
  random?: () => number;
}

/** Another sequence, as an argument. */
export type Input<M extends Mode, T = unknown> =
  | Iterable<T>
  | (() => Iterator<T> | Iterable<T>)
  | (Awaits<M> extends 'true'
      ? AsyncIterable<T> | (() => AsyncIterator<T> | Answer<M, AsyncIterable<T> | Iterable<T>>)
      : never);

export type ElementOf<I> =
  I extends Iterable<infer T>
    ? T
    : I extends AsyncIterable<infer T>
      ? T
      : I extends () => infer Made
        ? Awaited<Made> extends Iterable<infer T> | AsyncIterable<infer T> | Iterator<infer T> | AsyncIterator<infer T>
          ? T
          : never
        : never;

/** The elements of any source, or of each in a union. */
export type SourceElement<I> = 0 extends 1 & I ? Untyped : ElementOrEntry<I>;
type ElementOrEntry<I> = I extends Openable | (() => unknown) ? ElementOf<I> : [string, I[Exclude<keyof I, symbol>]];

/** Accepts only a union of plain objects and at least one `Source`. */
export type PartlyIterable<I, Source> = [Extract<I, Source>] extends [never]
  ? never
  : [Extract<Exclude<I, Source>, HasNoEntries>] extends [never]
    ? object | string
    : never;

export type HasNoEntries =
  | ((...args: never) => unknown)
  | PromiseLike<unknown>
  | AsyncIterable<unknown>
  | { getReader: unknown }
  | Date
  | RegExp;

/** An element of an input, as a callback gets it. */
export type Item<M extends Mode, I> = Settled<M, ElementOf<I>>;

/** A tuple of one element of each input. */
export type Row<M extends Mode, Inputs, Also = never> = {
  [I in keyof Inputs]: Item<M, Inputs[I]> | Also;
};

type Openable = Iterable<unknown> | AsyncIterable<unknown>;

/** Whether a chain of the mode `M` can open the iterable `T`. */
type Opens<M extends Mode, T> = T extends Iterable<unknown> ? true : Awaits<M> extends 'true' ? true : false;

/** The elements of any iterable but a string; any other value as it is. */
export type Opened<M extends Mode, T> = T extends string
  ? T
  : T extends Openable
    ? Opens<M, T> extends true
      ? Settled<M, ElementOf<T>>
      : T
    : T;

/** `T`, opened `Depth` times. A recursive type ends after 12 levels, with what is not iterable. */
export type Flat<M extends Mode, T, Depth extends number, Done extends 0[] = []> = T extends string
  ? T
  : T extends Openable
    ? Opens<M, T> extends false
      ? T
      : Done['length'] extends 12
        ? never
        : number extends Depth
          ? T | Flat<M, Opened<M, T>, Depth, [...Done, 0]>
          : Done['length'] extends Depth
            ? T
            : Flat<M, Opened<M, T>, Depth, [...Done, 0]>
    : T;

export type Class<T = unknown> = abstract new (...args: never) => T;

/** Anything that `cover`s values, as a `Range` does. */
export interface Covering {
  cover(value: never): boolean;
}

/** A RegExp, a `Range`, a class, a predicate or a value. */
export type Pattern<T, S extends boolean> =
  | ElementFunction<T, S>
  | Class
  // `BigInt` is matched by one of its members, because a second call signature would leave a predicate's parameters
  // untyped.
  | Pick<BigIntConstructor, 'asIntN'>
  | Pick<SymbolConstructor, 'keyFor'>
  | (object & { apply?: never })
  | string
  | number
  | bigint
  | boolean
  | symbol
  | null
  | undefined;

type Narrowed<T, U> = T extends U ? T : U extends T ? U : never;

/** What is known of a `T` that matches the pattern `P`. */
export type Matched<T, P> = P extends RegExp | StringConstructor
  ? Narrowed<T, string>
  : P extends NumberConstructor
    ? Narrowed<T, number>
    : P extends BooleanConstructor
      ? Narrowed<T, boolean>
      : P extends BigIntConstructor
        ? Narrowed<T, bigint>
        : P extends SymbolConstructor
          ? Narrowed<T, symbol>
          : P extends Class<infer Instance>
            ? Narrowed<T, Instance>
            : P extends Covering
              ? Narrowed<T, P extends Iterable<infer E> ? (E extends number | bigint ? number | bigint : E) : unknown>
              : T;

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
