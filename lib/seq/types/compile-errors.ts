// The sentences that the compiler prints for common slips. Each `Check` is `never` for a valid call, and otherwise a
// `Slip`. It stands in a union beside the parameter's real type, so it accepts nothing more and refuses nothing more.
//
// Of two or three overloads, TypeScript 5 and 6 print the first one first. Of more, they print only the last, as
// TypeScript 7 always does. So both of those have a check.
//
// The compiler goes through every branch of a conditional type several times for each call, so the checks of keys start
// with `K extends infer Known`. Until `K` has been inferred, from the last branch, it takes `Known` to be `unknown`.
// `NoInfer` keeps it out of the sentences in the same way.
import type { Slip } from '../../errors/slip';
import type { Desc } from '../../keys/desc';
import type { Admitted, KeyOf, Ordered, Rankable, Term } from './keys';

/** Always `never`. It only lets the compiler infer `Given` from the argument. */
export type Seen<Given> = Given extends never ? Given : never;

type Callable = (...args: never) => unknown;

/** For a key that is compared for equality, or read. */
export type CheckName<T, K> = K extends infer Known
  ? unknown extends Known
    ? never
    : Slip<NoInfer<NameSentence<T, Known>>>
  : K;

/** For the key of a sort or a ranking. `X` is the option `missing`, and `O` has the names of the options. */
export type CheckKey<T, K, X, O> = K extends infer Known
  ? unknown extends Known
    ? never
    : Slip<NoInfer<RankSentence<T, Known, X, O>>>
  : K;

type RankSentence<T, K, X, O> = K extends (...args: never) => number | string
  ? never
  : (K extends keyof T ? T[K] : unknown) extends number | string
    ? never
    : [NameSentence<T, K>] extends [never]
      ? OrderSentence<KeyOf<T, K>, X, O>
      : NameSentence<T, K>;

/** For the key of a sum or a statistic. */
export type CheckTerm<T, K, X> = K extends infer Known
  ? unknown extends Known
    ? never
    : Slip<NoInfer<TermSentence<T, Known, X>>>
  : K;

type TermSentence<T, K, X> = [NameSentence<T, K>] extends [never] ? NumberSentence<KeyOf<T, K>, X> : NameSentence<T, K>;

/** For a key of a `T`: a name in it that `T` lacks. */
type NameSentence<T, K> = K extends keyof T | Callable ? never : PartSentence<T, Undone<PartsOf<Undone<K>>>>;

type Undone<K> = K extends Desc<infer Reversed> ? Reversed : K;
type PartsOf<K> = K extends Callable
  ? never
  : K extends readonly unknown[]
    ? K[number]
    : K extends object
      ? K[keyof K]
      : K;

type PartSentence<T, Part> = Part extends keyof T
  ? never
  : Part extends `${string}.${string}`
    ? 'Expected the name of a property, not of a path. Use a function.'
    : Part extends string
      ? string extends Part
        ? 'Expected the name of a property, and not any string. Type it as keyof the element.'
        : `The element has no property '${Part}'. Check the name.`
      : never;

export type CheckChunkKey<T, K> = K extends number
  ? Slip<'Expected a key. For arrays of n elements, use eachSlice(n).'>
  : CheckName<T, K>;

type MayBeMissing = "The key may be null or undefined. Pass { missing: 'skip' } or { missing: 'last' }.";

/** For what a key gives, where that is to be ranked. */
type OrderSentence<V, X, O> = [V] extends [Admitted<X, O>]
  ? never
  : [V] extends [Admitted<'skip', O>]
    ? MayBeMissing
    : [V] extends [PromiseLike<unknown>]
      ? 'A key cannot be an async function. Await its value first, with withMap(fn).'
      : [V] extends [Callable]
        ? 'Expected the name of a property, not of a method. Use a function.'
        : 'The key has no order. Use a number, string, boolean, Date or an array of them, or pass { compare }.';

/** For the count of `maxBy` and its like. That form is also the one printed for a call with a key and options. */
export type CheckCount<T, First, Second> = [First] extends [infer Known]
  ? unknown extends Known
    ? never
    : Slip<NoInfer<CountSentence<T, Known, Second>>>
  : First;

type CountSentence<T, First, Second> = [First] extends [never]
  ? CountLast<Second>
  : First extends number
    ? never
    : [Second] extends [number]
      ? CountLast<Second>
      : RankSentence<T, First, 'skip', never>;

type CountLast<Second> = Second extends number ? 'The count comes first, and then the key.' : never;

/**
 * When the compiler compares two chain types, it replaces each method's type parameters with `any`. The check must then
 * be `never`.
 */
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

type NumberSentence<V, X> = [V] extends [Term<number | bigint, X>]
  ? never
  : [V] extends [number | bigint | null | undefined]
    ? "Pass { missing: 'skip' }, since a term may be null or undefined."
    : 'Expected each element, or its key, to give a number or a bigint.';

/** For their form with no key, which the compiler prints first. `K` is whatever was given in place of the options. */
export type CheckTerms<T, K, X> = UnlessCompared<X, Slip<NoInfer<TermsSentence<T, K, X>>>>;

type TermsSentence<T, K, X> = [T] extends [Term<number | bigint, X>]
  ? never
  : [K] extends [never]
    ? [T] extends [number | bigint | null | undefined]
      ? NumberSentence<T, X>
      : "Expected each element, or its key, to give a number. If it may be null, pass { missing: 'skip' }."
    : TermSentence<T, K, X>;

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

/**
 * Checks the third argument of `range`. It is placed on the second parameter, because that is where the compiler
 * reports the error.
 */
export type CheckFlag<Given> = Given extends number
  ? Slip<'The third argument excludes the end. For a step, use step(n).'>
  : never;
