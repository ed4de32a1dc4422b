import { nestedPlanOf, type Plan } from '../engine/plan';
import { fused, withTerminal } from '../engine/rewrite';
import { checkOptions, refuse } from '../errors/arguments';
import { handOver } from '../errors/data-error';
import { prunable } from '../protocol/prunable';
import { ENUMERABLE } from '../seq/enumerable';
import { include, type Module, type DefineOptions } from '../seq/mixins/include';
import { create, EXECUTOR, Pipeline, PLAN, type Executor } from '../seq/pipeline';
import type { EntrySource, InTurn } from '../seq/seq';
import { STATICS } from '../seq/sources/statics';
import type { WalkOptions } from '../seq/sources/walk';
import type { Answer, Anything, Async, Untyped } from '../seq/types/chain';
import type { CheckAsyncSource } from '../seq/types/compile-errors';
import type { Key } from '../seq/types/keys';
import type { PartlyIterable, SourceElement } from '../seq/types/sources';
import { AsyncGroup, AsyncMethods } from './async-methods';
import { Decoding } from './decoding';
import { asyncGroups } from './run/group-run';
import { ReaderIterator } from './run/iterate';
import { PlanReader } from './run/plan-reader';
import { cachedAsync } from './run/shared-run';
import type { Signal } from './run/signals';
import { ASYNC_STATICS } from './statics';
import type { Reader } from './streams/reader';
import { toAsyncSource } from './streams/sources';

declare module '../seq/types/chain' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  interface Chains<T, S extends boolean, M> {
    async: AsyncSeq<T, S>;
  }
}

export interface AsyncOptions {
  /**
   * Aborts any run: it closes its sources and rejects with the signal's reason, even while a source is stalled.
   *
   * @defaultValue none
   */
  signal?: Signal;
}

/** A web `ReadableStream`, which not every environment declares to be async iterable. */
export interface WebStream<T> {
  getReader(): WebReader<T>;
  // The signature is here twice, so that `T` is inferred from the last two of the stream's own overloads.
  getReader(): WebReader<T>;
}

interface WebReader<T> {
  // `value` is optional because TypeScript 5.4 would otherwise add the `undefined` of the last result to `T`.
  read(): Promise<{ done: false; value?: T } | { done: true }>;
}

type AnyIterable = Iterable<unknown> | AsyncIterable<unknown>;

type Nodes<T> = Iterable<T | PromiseLike<T>> | AsyncIterable<T> | WebStream<T>;

/**
 * A lazy sequence over an async source, with the stages and terminals of `Seq`. Terminals return promises. Callbacks may
 * be async; keys and comparators are synchronous. Make one with {@link asyncSeq}.
 *
 * @example
 * await asyncSeq([1, 2, 3]).filter(async (n) => n > 1).sum() // => 5
 */
export class AsyncSeq<out T, out S extends boolean = false> extends Pipeline<T, S, Async> {
  /**
   * The endless sequence `first`, `next(first)`, `next(next(first))`… Each is computed when it is needed, and awaited.
   *
   * @example
   * await AsyncSeq.produce(1, async (n) => n * 2).first(4) // => [1, 2, 4, 8]
   */
  static produce<T>(first: T | PromiseLike<T>, next: (previous: T) => T | PromiseLike<T>): AsyncSeq<T> {
    return asyncExecutor(undefined).wrap(ASYNC_STATICS.produce(first, next)) as AsyncSeq<T>;
  }

  /**
   * Like `Seq.successors`, but it awaits `first` and each result of `next`. Use it to follow the cursor of a paged API.
   *
   * @example
   * await AsyncSeq.successors(3, async (n) => (n > 1 ? n - 1 : null)).toArray() // => [3, 2, 1]
   */
  static successors<T>(
    first: Answer<Async, T | null | undefined>,
    next: (previous: T) => Answer<Async, T | null | undefined>,
  ): AsyncSeq<NonNullable<T>> {
    return asyncExecutor(undefined).wrap(ASYNC_STATICS.successors(first, next)) as AsyncSeq<NonNullable<T>>;
  }

  /**
   * Each node of a forest, as by `Seq.walk`. `children` is awaited, and may give an async iterable.
   *
   * @example
   * await AsyncSeq.walk([1], async (n) => (n < 3 ? [2 * n, 2 * n + 1] : null)).toArray() // => [1, 2, 4, 5, 3]
   */
  static walk<T>(
    roots: Nodes<T> | (() => Answer<Async, Nodes<T>>),
    children: Key<NoInfer<T>, false, Answer<Async, Nodes<NoInfer<T>> | null | undefined>>,
    options?: WalkOptions<NoInfer<T>>,
  ): AsyncSeq<T> {
    return asyncExecutor(undefined).wrap(ASYNC_STATICS.walk(roots, children, options)) as AsyncSeq<T>;
  }

  /**
   * Adds a method to every `AsyncSeq`, as `Seq.define` does to every `Seq`.
   *
   * @example
   * AsyncSeq.define('second', function () {
   *   return this.drop(1).first();
   * });
   * 'second' in asyncSeq([]) // => true
   */
  static define<T = unknown>(
    name: string,
    fn: (this: AsyncSeq<T>, ...args: never[]) => unknown,
    options?: DefineOptions,
  ): void {
    STATICS.define(AsyncSeq, name, fn, options);
  }

  /**
   * Runs the pipeline one element at a time, for `for await`, `Readable.from` and `stream.pipeline`.
   *
   * @example
   * const seen: number[] = [];
   * for await (const n of asyncSeq([1, 2])) seen.push(n);
   * seen // => [1, 2]
   */
  [Symbol.asyncIterator](): AsyncIterableIterator<T> {
    return new ReaderIterator(this[EXECUTOR].iterate(this[PLAN]) as Reader) as AsyncIterableIterator<T>;
  }
}

export interface AsyncSeq<T, S extends boolean> extends AsyncMethods<T, S> {}

include(AsyncSeq, [...prunable<Module[]>([AsyncMethods, Decoding], 'rubyseq:seq'), ...ENUMERABLE]);

function asyncExecutor(signal: Signal | undefined): Executor {
  const executor: Executor = {
    async: true,
    grouped: false,
    groups: { runs: asyncGroups, Class: AsyncGroup },
    wrap: (plan: Plan) => create(AsyncSeq, plan, executor),
    async reduce(input, last) {
      const { plan, reducer } = fused(input, last);
      const reader = new PlanReader(withTerminal(plan, reducer), signal);
      const site = new Error();
      try {
        await reader.pull();
        return reducer.finish(reader.run.state);
      } catch (error) {
        throw handOver(error, site);
      }
    },
    toSource: toAsyncSource,
    iterate: (plan) => new PlanReader(plan, signal),
    share: (plan) => cachedAsync(plan, signal),
  };
  return executor;
}

/**
 * A lazy sequence over a Node stream, a `readline`, a web `ReadableStream`, any other async iterable, a function that
 * returns one or a promise of one, or anything that `seq` takes. Promises in a sync source are awaited.
 *
 * @call asyncSeq(source, options?) → AsyncSeq<T>
 *
 * @example
 * async function* pages() {
 *   yield [3, 9];
 *   yield [7];
 * }
 * await asyncSeq(pages).flatten().max(2) // => [9, 7]
 */
export function asyncSeq<T = Untyped>(
  source: AsyncIterable<T> | (() => AsyncIterable<T> | PromiseLike<AsyncIterable<T>>),
  options?: AsyncOptions,
): AsyncSeq<T>;
export function asyncSeq<T extends Anything>(
  source: Iterable<T> | (() => Iterable<T> | PromiseLike<Iterable<T>>),
  options?: AsyncOptions,
): AsyncSeq<Awaited<T>>;
export function asyncSeq<T>(
  source: WebStream<T> | (() => WebStream<T> | PromiseLike<WebStream<T>>),
  options?: AsyncOptions,
): AsyncSeq<T>;
export function asyncSeq<I extends AnyIterable | (() => Answer<Async, AnyIterable>)>(
  source: InTurn<I>,
  options?: AsyncOptions,
): AsyncSeq<Awaited<SourceElement<I>>>;
export function asyncSeq<I>(
  source: InTurn<I> & PartlyIterable<I, AnyIterable>,
  options?: AsyncOptions,
): AsyncSeq<Awaited<SourceElement<I>>>;
export function asyncSeq<O extends object, Given = never>(
  source: EntrySource<O> | CheckAsyncSource<Given>,
  options?: AsyncOptions,
): AsyncSeq<[string, O[Exclude<keyof O, symbol>]]>;
export function asyncSeq(source: unknown, options?: unknown): unknown {
  if (typeof (options as Signal | undefined)?.aborted === 'boolean') refuse('asyncSeq', '{ signal }', options);
  const { signal } = checkOptions<AsyncOptions>('asyncSeq', options, { signal: 'object' });
  if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
    refuse('asyncSeq', 'signal to be an AbortSignal', signal);
  }
  return asyncExecutor(signal).wrap(nestedPlanOf('asyncSeq', toAsyncSource('asyncSeq', source)));
}
