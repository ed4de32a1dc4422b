import { planOf, type Plan } from '../engine/plan';
import { checkCount, checkOptions, refuse } from '../errors/arguments';
import type { Source } from '../protocol/source';
import { toCallback } from '../seq/callbacks';
import { ENUMERABLE, type Enumerable } from '../seq/enumerable';
import { define, include } from '../seq/include';
import { asSource, DRIVER, Pipeline, PLAN, produce, type Driver } from '../seq/pipeline';
import type { EntrySource } from '../seq/seq';
import type { Anything, Async, Callback, Untyped } from '../seq/types';
import { Terminal } from '../stages/fold';
import { map } from '../stages/elementwise';
import { AsyncRun, type Signal } from './async-run';
import { ConcurrentMap } from './concurrent-map';
import { cachedAsync, iterateAsync } from './iterate';
import { AsyncReader, toAsyncSource } from './readers';

export interface AsyncOptions {
  /** Aborts any run: it closes its sources and rejects with the signal's reason, even while a source is stalled. */
  signal?: Signal;
}

/** A web `ReadableStream`, which not every environment declares to be async iterable. */
export interface WebStream<T> {
  getReader(): { read(): Promise<{ done: false; value: T } | { done: true }> };
}

/**
 * A lazy sequence over an async source, with the stages and terminals of `Seq`. Terminals return promises. Callbacks may
 * be async; keys and comparators are synchronous. Make one with {@link asyncSeq}.
 *
 * @example
 * await asyncSeq([1, 2, 3]).filter(async (n) => n > 1).sum() // => 5
 */
export class AsyncSeq<out T, out S extends boolean = false> extends Pipeline<T, S, Async> {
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
    options?: { ifMissing?: boolean },
  ): void {
    define(AsyncSeq, name, fn, options);
  }

  /**
   * What `fn` gives for each element, awaited. With `concurrency`, up to that many calls run at once; results keep their
   * source order, and no more than that many are read ahead.
   *
   * @example
   * await asyncSeq([1, 2, 3]).map(async (n) => n * 2, { concurrency: 2 }).toArray() // => [2, 4, 6]
   */
  map<U extends Anything>(fn: Callback<T, S, U>, options?: { concurrency?: number }): AsyncSeq<Awaited<U>> {
    const callback = toCallback(this, 'map', fn);
    const { concurrency = 1 } = checkOptions<{ concurrency?: number }>('map', options, { concurrency: 'number' });
    if (checkCount('map', concurrency, 1) === 1) return produce(this, map('map', callback));
    const input = asSource(this);
    const source: Source = {
      ...input,
      label: () => `${input.label()} → map(concurrency ${concurrency})`,
      open: () => new AsyncReader(new ConcurrentMap(input.open() as AsyncReader, callback, concurrency)),
    };
    return this[DRIVER].wrap(planOf(source)) as AsyncSeq<Awaited<U>>;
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
    return (this[DRIVER].iterate(this[PLAN]) as AsyncReader).iterator as AsyncIterableIterator<T>;
  }
}

export interface AsyncSeq<T, S extends boolean> extends Enumerable<T, S, Async> {}

include(AsyncSeq, ENUMERABLE);

function toSource(method: string, input: unknown): Source {
  return input instanceof AsyncSeq ? asSource(input) : toAsyncSource(method, input);
}

function asyncDriver(signal: Signal | undefined): Driver {
  const driver: Driver = {
    grouped: false,
    wrap: (plan) => new (AsyncSeq as unknown as new (plan: Plan, driver: Driver) => unknown)(plan, driver),
    async reduce(plan, name, makeReducer, picks) {
      const reducer = makeReducer();
      const run = new AsyncRun(plan, signal, new Terminal(name, reducer, picks));
      await run.advance();
      return reducer.finish(run.state);
    },
    toSource,
    iterate: (plan) => new AsyncReader(iterateAsync(plan, signal)),
    share: (plan) => cachedAsync(iterateAsync(plan, signal)),
  };
  return driver;
}

/**
 * A lazy sequence over a Node stream, a `readline`, a web `ReadableStream`, any other async iterable, an async generator
 * function, or anything that `seq` takes. Promises in a sync source are awaited.
 *
 * @example
 * async function* pages() {
 *   yield [3, 9];
 *   yield [7];
 * }
 * await asyncSeq(pages).flatten().max(2) // => [9, 7]
 */
export function asyncSeq<T = Untyped>(
  source: AsyncIterable<T> | (() => AsyncGenerator<T>),
  options?: AsyncOptions,
): AsyncSeq<T>;
export function asyncSeq<T extends Anything>(
  source: Iterable<T> | (() => Generator<T>),
  options?: AsyncOptions,
): AsyncSeq<Awaited<T>>;
export function asyncSeq<T>(source: WebStream<T>, options?: AsyncOptions): AsyncSeq<T>;
export function asyncSeq<O extends object>(
  source: EntrySource<O>,
  options?: AsyncOptions,
): AsyncSeq<[string, O[Exclude<keyof O, symbol>]]>;
export function asyncSeq(source: unknown, options?: unknown): unknown {
  if (typeof (options as Signal | undefined)?.aborted === 'boolean') refuse('asyncSeq', '{ signal }', options);
  const { signal } = checkOptions<AsyncOptions>('asyncSeq', options, { signal: 'object' });
  if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
    refuse('asyncSeq', 'signal to be an AbortSignal', signal);
  }
  return asyncDriver(signal).wrap(planOf(toSource('asyncSeq', source)));
}
