// The sentences that the compiler prints for common slips. Each type here is `never` for a valid call, and otherwise a
// `Slip`. It stands in a union beside the parameter's real type, so it accepts nothing more and refuses nothing more.
// With two or three overloads the compiler prints the first one first, and with more it prints only the last.
import type { Slip } from '../errors/slip';
import type { Desc } from '../keys/desc';
import type { Admitted, KeyOf, Ordered, Rankable, Term } from './types';

/** It is always `never`, and lets the compiler infer `Given` from the argument that it stands beside. */
export type Seen<Given> = Given extends never ? Given : never;

type Callable = (...args: never) => unknown;

/** For a key of a `T`: a name in it that `T` lacks. */
type NameSlip<T, K> = unknown extends K
  ? never
  : K extends keyof T | number | Callable
    ? never
    : K extends `${string}.${string}`
      ? Slip<'Expected the name of a property, not of a path. Use a function.'>
      : K extends string
        ? string extends K
          ? Slip<'Expected the name of a property, and not any string. Type it as keyof the element.'>
          : Slip<`The element has no property '${K}'. Check the name.`>
        : K extends Desc<infer Inner>
          ? NameSlip<T, Inner>
          : K extends readonly unknown[]
            ? NameSlip<T, K[number]>
            : K extends object
              ? NameSlip<T, K[keyof K] & string>
              : never;

/** For a key that is compared for equality, or read. */
export type CheckName<T, K> = Seen<K> | NameSlip<T, K>;

export type CheckChunkKey<T, K> = K extends number
  ? Slip<'Expected a key. For arrays of n elements, use eachSlice(n).'>
  : CheckName<T, K>;

type MayBeMissing = "The key may be null or undefined. Pass { missing: 'skip' } or { missing: 'last' }.";

/** For what a key gives, where that is to be ranked. */
type OrderSlip<V, X, O> = [V] extends [Admitted<X, O>]
  ? never
  : [V] extends [Admitted<'skip', O>]
    ? Slip<MayBeMissing>
    : [V] extends [PromiseLike<unknown>]
      ? Slip<'A key cannot be an async function. Await its value first, with withMap(fn).'>
      : [V] extends [Callable]
        ? Slip<'Expected the name of a property, not of a method. Use a function.'>
        : Slip<'The key has no order. Use a number, string, boolean, Date or an array of them, or pass { compare }.'>;

type RankKeySlip<T, K, X, O> = [NameSlip<T, K>] extends [never] ? OrderSlip<KeyOf<T, K>, X, O> : NameSlip<T, K>;

/** For the key of a sort or a ranking. `X` is the option `missing`, and `O` has the names of the options. */
export type CheckKey<T, K, X, O> = K extends never ? K : RankKeySlip<T, K, X, O>;

/**
 * The same for the form of `maxBy` with no count, which the compiler also tries, and prints first, for a call that has
 * one. `Next` is the second argument. It is not inferred from a function whose parameters have no types.
 */
export type CheckKeyOrCount<T, K, X, O, Next> = [Next] extends [never]
  ? K extends number
    ? Slip<"Expected a key with an order after the count. If it may be null, pass { missing: 'skip' }.">
    : CheckKey<T, K, X, O>
  : [Next] extends [number]
    ? Slip<'The count comes first, and then the key.'>
    : K extends number
      ? CheckKey<T, NoInfer<Next>, X, never>
      : CheckKey<T, K, X, O>;

/** To compare two chains, the compiler makes a method's type parameters `any`. The check must then drop out. */
type UnlessCompared<X, Check> = unknown extends X ? never : Check;

/** For `max`, `sort` and their like, where the elements are their own keys. */
export type CheckElements<T, X, Method extends string> = UnlessCompared<X, ElementsSlip<T, X, Method>>;

type ElementsSlip<T, X, Method extends string> = [T] extends [Rankable<X>]
  ? never
  : [T] extends [Ordered<null | undefined>]
    ? Slip<MayBeMissing>
    : Slip<`The elements have no order. For a key, use ${Method}By.`>;

/** For their form with a comparator, which the compiler prints first. */
export type CheckComparator<T, Given, Method extends string> =
  Seen<Given> | UnlessCompared<Given, ComparatorSlip<T, Given, Method>>;

type ComparatorSlip<T, Given, Method extends string> = Given extends Callable
  ? never
  : Given extends string
    ? Slip<`Expected a comparator. For a key, use ${Method}By.`>
    : ElementsSlip<T, never, Method>;

type NumberSlip<V, X> = [V] extends [Term<number | bigint, X>]
  ? never
  : [V] extends [number | bigint | null | undefined]
    ? Slip<"A term may be null or undefined. Pass { missing: 'skip' } to leave it out.">
    : Slip<'Expected each element, or its key, to give a number or a bigint.'>;

/** For the key of a sum or a statistic. */
export type CheckTerm<T, K, X> = K extends never
  ? K
  : [NameSlip<T, K>] extends [never]
    ? NumberSlip<KeyOf<T, K>, X>
    : NameSlip<T, K>;

/** For their form with no key, which the compiler prints first. `K` is whatever was given in place of the options. */
export type CheckTerms<T, K, X> = UnlessCompared<X, TermsSlip<T, K, X>>;

type TermsSlip<T, K, X> = [T] extends [Term<number | bigint, X>]
  ? never
  : [K] extends [never]
    ? [T] extends [number | bigint | null | undefined]
      ? NumberSlip<T, X>
      : Slip<"Expected each element, or its key, to give a number. If it may be null, pass { missing: 'skip' }.">
    : CheckTerm<T, NoInfer<K>, X>;

/** `Part` is inferred from a part of each pair, and is `unknown` if the elements have none. */
export type CheckPairs<Part> = unknown extends Part
  ? 0 extends 1 & Part
    ? never
    : Slip<'Expected [key, value] pairs. To look up by a key, use indexBy first.'>
  : never;

/** `P` is inferred from the pairs, and is all of `Wanted` if they do not fit. */
export type CheckRows<P, Wanted, KeyName, ValueName> = [Wanted] extends [P]
  ? [KeyName] extends [PropertyKey]
    ? [ValueName] extends [PropertyKey]
      ? CheckPairs<unknown>
      : Slip<"Expected the value to be a plain object. Give it a name, as in rows('key', 'value').">
    : [ValueName] extends [PropertyKey]
      ? Slip<"Expected the key to be a plain object. Give it a name, as in rows('key', 'value').">
      : Slip<"Expected pairs of plain objects. Give any other key or value a name, as in rows('key', 'value').">
  : never;

export type CheckSource<Given> = Given extends PromiseLike<unknown> | AsyncIterable<unknown>
  ? Slip<"Await a promise first; for an async iterable use asyncSeq, from 'rubyseq/async'.">
  : CheckAsyncSource<Given>;

export type CheckAsyncSource<Given> =
  Given extends PromiseLike<unknown>
    ? Slip<'Expected an iterable, not a promise. Await it first, or pass a function that returns it.'>
    : Given extends Callable
      ? Slip<'Expected the function to take no argument and to return an iterable.'>
      : Given extends null | undefined
        ? Slip<'The source may be null or undefined. Write source ?? [].'>
        : Given extends Date | RegExp | number | bigint | boolean | symbol
          ? Slip<'Expected an iterable or a plain object. Put a single value in an array.'>
          : Seen<Given>;

/** For the third argument of `range`. It stands at the second, where the compiler stops. */
export type CheckFlag<Given> = Given extends number
  ? Slip<'The third argument excludes the end. For a step, use step(n).'>
  : never;
