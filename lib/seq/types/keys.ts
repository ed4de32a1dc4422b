// The keys that methods take, and what each gives.
import type { Slip } from '../../errors/slip';
import type { GivesItsArgument } from '../../keys/by-value';
import type { Desc } from '../../keys/desc';
import type { Anything, Parts } from './chain';

/** The names of the properties of `T` that hold a `V`. */
export type NameOf<T, V, P extends keyof T = keyof T> = P extends number ? never : T[P] extends V ? P : never;

/** A record whose keys are the names of `NameOf`. For a type parameter, the compiler finds the names in the constraint. */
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

/** What the key `K` gives for a `T`. */
export type KeyOf<T, K> = KeyResult<T, K> | { name: T[K & keyof T]; other: never }[IsGenericName<K, K>];

/** This type lets `T[K]` pass for a `KeyOf<T, K>` while `K` is a type parameter. See `Unchecked`. */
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

/**
 * An instance that orders itself. A static `compare` does not show in an instance's type, but Temporal's values, which
 * have one, are known by their `valueOf(): never`. That already counts as giving a number.
 */
type SelfOrdering =
  | { compareTo(other: never): number | null }
  | { comparedTo(other: never): number | null }
  | { cmp(other: never): number | null }
  | { compare(other: never): number | null };

/** An instance that adds itself, such as a decimal. */
export interface Addable {
  plus(other: never): unknown;
}

/** An instance of which a mean can be taken. */
export interface Divisible extends Addable {
  div(count: number): unknown;
}

/** A key that has an order. */
export type Ordered<Also = never> =
  | number
  | bigint
  | string
  | boolean
  | { valueOf(): number }
  | SelfOrdering
  | readonly Ordered<Also>[]
  | Desc<Ordered<Also>>
  | Also;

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

/** An element with its key. */
export type Ranked<E, T, K, X> = [E, [X] extends ['skip'] ? NonNullable<KeyOf<T, K>> : KeyOf<T, K>];

/** The elements that are left to rank as their own keys. */
export type Kept<T, X> = [X] extends [never] ? T : [X] extends ['skip'] ? NonNullable<T> : T;
