import { checkCount } from '../errors/arguments';
import type { Callback } from '../protocol/callback';
import type { Stage } from '../protocol/stage';
import { each } from '../reducers/fold';
import { toCallback, toMapper } from '../seq/arguments/callbacks';
import { slicesOf, toWeighing } from '../seq/arguments/slices';
import type { Enumerable } from '../seq/enumerable';
import { CompleteGroup } from '../seq/groups/group';
import { include } from '../seq/mixins/include';
import { finish, pass, Pipeline, produce, toSources, type ElementFunctionOn, type ElementOn } from '../seq/pipeline';
import type { Anything, Async, Chain, Flattenable, Guard, Mode, Parts, Present } from '../seq/types/chain';
import type { CheckName } from '../seq/types/compile-errors';
import type { WeightOptions } from '../seq/types/options';
import type { Input, Item, Opened } from '../seq/types/sources';
import { Filtering, Mapping } from '../stages/elementwise';
import { filterMap, FlatMap, withMap } from '../stages/transform';
import { Decoding } from './decoding';
import type { CallContext } from './run/scoped-calls';
import { timedSlices } from './stages/batches';
import { merge } from './stages/merge';
import type { PoolOptions } from './stages/pool';
import { pooled, pooledFlatMap, toLimits } from './stages/pooling';

type Context<Scoped> = [Scoped] extends [true] ? [context: CallContext] : [];

/** A callback that gets a `CallContext` last if its pool is `scoped`. */
type PoolCallback<T, S extends boolean, Scoped, R = unknown> = S extends true
  ? (...args: [...Parts<T>, ...Context<Scoped>]) => R
  : (value: T, index: number, ...context: Context<Scoped>) => R;

type ScopedGuard<T, S extends boolean, U extends T> = S extends true
  ? never
  : (value: T, index: number, context: CallContext) => value is U;

interface SliceOptions<T, S extends boolean> extends WeightOptions<T, S> {
  /**
   * A batch is given at the latest this many milliseconds after its first element.
   *
   * @defaultValue no limit
   */
  within?: number;
  /**
   * A batch is given when no element has come for this many milliseconds.
   *
   * @defaultValue no limit
   */
  idle?: number;
}

/** The methods that only `AsyncSeq` has, or that take more there. */
export abstract class AsyncMethods<T, S extends boolean> extends Pipeline<T, S, Async> {
  /**
   * What `fn` gives for each element, awaited; or a property of each. With `concurrency`, up to that many calls run at
   * once. Results keep their source order unless `ordered` is `false`.
   *
   * @example
   * await asyncSeq([1, 2, 3]).map(async (n) => n * 2, { concurrency: 2 }).toArray() // => [2, 4, 6]
   */
  map<Name extends keyof T, const Given = never>(
    name: Name | CheckName<T, Given>,
    options?: PoolOptions,
  ): Chain<Async, Awaited<T[Name]>>;
  map<U extends Anything, Scoped extends boolean = boolean>(
    fn: PoolCallback<T, S, Scoped, U>,
    options?: PoolOptions<Scoped>,
  ): Chain<Async, Awaited<U>>;
  map<U extends Anything, Self extends Pipeline<unknown>, const Given = never>(
    this: Self,
    fn: ElementFunctionOn<Self, S, U> | CheckName<ElementOn<Self>, Given>,
    options?: PoolOptions,
  ): Chain<Async, Awaited<U>>;
  map(fn: unknown, options?: unknown): unknown {
    const callback = toMapper(this, 'map', fn);
    return produce(this, poolFor('map', callback, options) ?? new Mapping('map', callback));
  }

  /**
   * The elements of what `fn` gives. In a pool with `ordered: false`, up to `concurrency` of those are read at once.
   *
   * @example
   * await asyncSeq([1, 2]).flatMap(async (n) => [n, n], { concurrency: 2 }).toArray() // => [1, 1, 2, 2]
   */
  flatMap<Name extends keyof T, const Given = never>(
    name: Name | CheckName<T, Given>,
    options?: PoolOptions,
  ): Chain<Async, Opened<Async, Awaited<T[Name]>>>;
  flatMap<U extends Anything, Scoped extends boolean = boolean>(
    fn: PoolCallback<T, S, Scoped, Flattenable<U>>,
    options?: PoolOptions<Scoped>,
  ): Chain<Async, Opened<Async, Awaited<U>>>;
  flatMap<U extends Anything, Self extends Pipeline<unknown>, const Given = never>(
    this: Self,
    fn: ElementFunctionOn<Self, S, U> | CheckName<ElementOn<Self>, Given>,
    options?: PoolOptions,
  ): Chain<Async, Opened<Async, Awaited<U>>>;
  flatMap(fn: unknown, options?: unknown): unknown {
    const callback = toMapper(this, 'flatMap', fn);
    const limits = toLimits('flatMap', options);
    const stages = limits ? pooledFlatMap(callback, limits) : [new FlatMap(callback)];
    return stages.reduce<Pipeline<unknown>>((chain, stage) => produce(chain, stage), this);
  }

  /**
   * What `fn` gives, unless that is `null`, `undefined` or `false`.
   *
   * @example
   * await asyncSeq([1, 2]).filterMap(async (n) => n > 1 && n * 2, { concurrency: 2 }).toArray() // => [4]
   */
  filterMap<U extends Anything, Scoped extends boolean = boolean>(
    fn: PoolCallback<T, S, Scoped, U>,
    options?: PoolOptions<Scoped>,
  ): Chain<Async, Present<Awaited<U>>> {
    const callback = toCallback(this, 'filterMap', fn);
    return produce(this, poolFor('filterMap', callback, options) ?? filterMap(callback));
  }

  /**
   * `[element, fn(element)]` for each element.
   *
   * @example
   * await asyncSeq([3]).withMap(async (n) => n * 2, { concurrency: 2 }).toArray() // => [[3, 6]]
   */
  withMap<U extends Anything, Scoped extends boolean = boolean>(
    fn: PoolCallback<T, S, Scoped, U>,
    options?: PoolOptions<Scoped>,
  ): Chain<Async, [T, Awaited<U>]> {
    const callback = toCallback(this, 'withMap', fn);
    return produce(this, poolFor('withMap', callback, options) ?? withMap(callback));
  }

  /**
   * The elements that pass `predicate`. A type guard narrows them.
   *
   * @example
   * await asyncSeq([1, 2, 3]).filter(async (n) => n > 1, { concurrency: 2 }).toArray() // => [2, 3]
   */
  filter<U extends T>(predicate: ScopedGuard<T, S, U>, options: PoolOptions & { scoped: true }): Chain<Async, U, S>;
  filter<U extends T>(predicate: Guard<T, S, U>, options?: PoolOptions): Chain<Async, U, S>;
  filter(predicate: BooleanConstructor): Chain<Async, Present<T>, S>;
  filter<Scoped extends boolean = boolean>(
    predicate: PoolCallback<T, S, Scoped>,
    options?: PoolOptions<Scoped>,
  ): Chain<Async, T, S>;
  filter(predicate: unknown, options?: unknown): unknown {
    const callback = toCallback(this, 'filter', predicate);
    return pass(this, poolFor('filter', callback, options) ?? new Filtering('filter', callback, 'truthy'));
  }

  /**
   * The elements that fail `predicate`.
   *
   * @example
   * await asyncSeq([1, 2, 3]).reject(async (n) => n > 1, { concurrency: 2 }).toArray() // => [1]
   */
  reject<U extends T>(
    predicate: ScopedGuard<T, S, U>,
    options: PoolOptions & { scoped: true },
  ): Chain<Async, Exclude<T, U>, S>;
  reject<U extends T>(predicate: Guard<T, S, U>, options?: PoolOptions): Chain<Async, Exclude<T, U>, S>;
  reject<Scoped extends boolean = boolean>(
    predicate: PoolCallback<T, S, Scoped>,
    options?: PoolOptions<Scoped>,
  ): Chain<Async, T, S>;
  reject(predicate: unknown, options?: unknown): unknown {
    const callback = toCallback(this, 'reject', predicate);
    return pass(this, poolFor('reject', callback, options) ?? new Filtering('reject', callback, 'falsy'));
  }

  /**
   * Calls `fn` on each element, and resolves when every call has.
   *
   * @example
   * const saved: number[] = [];
   * await asyncSeq([1, 2]).each(async (n) => saved.push(n), { concurrency: 2 });
   * saved // => [1, 2]
   */
  each<Scoped extends boolean = boolean>(fn: PoolCallback<T, S, Scoped>, options?: PoolOptions<Scoped>): Promise<void> {
    const callback = toCallback(this, 'each', fn);
    const pool = poolFor('each', callback, options);
    return pool ? finish(produce(this, pool), each('each', undefined)) : finish(this, each('each', callback));
  }

  /**
   * Arrays of `n` elements. With `within`, a shorter one comes that many milliseconds after its first element. With
   * `idle`, it comes when the source has been silent for that long, so the last of each batch is a debounce. `weight`
   * and `maxWeight` limit a batch's weight too.
   *
   * @example
   * await asyncSeq([1, 2, 3]).eachSlice(2, { within: 100 }).toArray() // => [[1, 2], [3]]
   */
  eachSlice(n: number, options?: SliceOptions<T, S>): Chain<Async, T[]> {
    const size = checkCount('eachSlice', n, 1);
    const weighing = toWeighing(this, options, { within: 'number', idle: 'number' });
    const { within = Infinity, idle = Infinity } = options ?? {};
    const isTimed = within !== Infinity || idle !== Infinity;
    return produce(this, isTimed ? timedSlices(size, weighing, { within, idle }) : slicesOf(size, weighing));
  }

  /**
   * The elements of this sequence and the others, as they arrive. The first failure closes the rest.
   *
   * @example
   * await asyncSeq([1, 3]).merge([2]).sort().toArray() // => [1, 2, 3]
   */
  merge<Others extends Input<Async>[]>(...others: Others): Chain<Async, T | Item<Async, Others[number]>> {
    return produce(this, merge(toSources(this, 'merge', others)));
  }
}

export interface AsyncMethods<T, S extends boolean> extends Enumerable<T, S, Async>, Decoding<T, S, Async> {}

declare module '../seq/groups/group' {
  interface Group<T, S extends boolean, M extends Mode> extends Decoding<T, S, M> {}
}

/** @internal */
export class AsyncGroup extends CompleteGroup<unknown, boolean, Mode> {}

include(AsyncGroup, [Decoding]);

function poolFor(method: Parameters<typeof pooled>[0], callback: Callback, options: unknown): Stage | undefined {
  const limits = toLimits(method, options);
  return limits && pooled(method, callback, limits);
}
