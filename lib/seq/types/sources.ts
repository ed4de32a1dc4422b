// What can be a source, and the elements that it gives.
import type { Answer, Awaits, Mode, Settled, Untyped } from './chain';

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
