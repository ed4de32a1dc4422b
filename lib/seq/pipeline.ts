import { explain } from '../engine/explain';
import type { AsyncGroups } from '../engine/group-run';
import { extentOf, PLAN, type Plan } from '../engine/plan';
import { withStage } from '../engine/rewrite';
import { planSource, toSource } from '../engine/sources';
import { refuse } from '../errors/arguments';
import { isPlainArray } from '../protocol/kinds';
import type { Reducer } from '../protocol/reducer';
import { EXTENT, type Extent, type Items, type Source } from '../protocol/source';
import type { Stage } from '../protocol/stage';
import type { Grouping } from '../stages/grouping';
import type { ElementFunction, Mode } from './types/chain';

// No method that a user defines will have these names. They are not symbols, because V8 stores by literal name faster.
/** @internal */
export { PLAN };
/** @internal */
export const EXECUTOR = '@executor';
/** @internal */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');
declare const TYPES: unique symbol;

/**
 * What differs between `Seq`, `AsyncSeq` and a group's chain. Their methods are the same functions.
 * @internal
 */
export interface Executor {
  /** Answers that are promises are awaited. */
  readonly async: boolean;
  /** Reducers run once for each group. */
  readonly grouped: boolean;
  /** What an async chain's groups need: their runs, and a class with the methods that only they have. */
  readonly groups?: { readonly runs: AsyncGroups; readonly Class: unknown };
  /** For the chain after `per`: the chain before it, and what makes its stage. */
  readonly per?: { readonly outer: Pipeline<unknown>; toGrouping(this: void, reducer: Reducer): Grouping };
  wrap(plan: Plan): unknown;
  reduce(plan: Plan, reducer: Reducer): unknown;
  /** Checks another source of an async chain. */
  toSource?(this: void, method: string, input: unknown): Source;
  iterate(plan: Plan): Items;
  /** Opens readers of one shared async run. */
  share?(plan: Plan): Pick<Source, 'open' | 'release'>;
}

/** What `Seq`, `AsyncSeq` and `Group` have in common: elements of type `T`, splatted if `S`, run in mode `M`. */
export abstract class Pipeline<out T, out S extends boolean = boolean, out M extends Mode = Mode> {
  /** Exists only in types. @hidden */
  declare readonly [TYPES]: [T, S, M];
  /** @internal */
  declare readonly [PLAN]: Plan;
  /** @internal */
  declare readonly [EXECUTOR]: Executor;

  /** Made by `seq`, `asyncSeq` and `range`. @hidden */
  protected constructor(...internal: never);
  protected constructor(plan: Plan, executor: Executor) {
    if (!executor) refuse('new Seq', 'no direct call', plan, 'Call seq(x) or asyncSeq(x).');
    this['@plan'] = plan;
    this['@executor'] = executor;
  }

  /** @internal */
  [EXTENT](): Extent {
    return extentOf(this[PLAN]);
  }

  /** @internal */
  [INSPECT](): string {
    return `${this.constructor.name}<${explain(this[PLAN])}>`;
  }
}

/**
 * A callback on the elements of `Self`. A method that has overloads can be called on a union, such as `Seq<A> | Seq<B>`,
 * only by a signature that is the same for every member, and so names no `T`.
 */
export type ElementFunctionOn<Self extends Pipeline<unknown>, S extends boolean, R> = ElementFunction<
  ElementOn<Self>,
  S,
  R
>;

export type ElementOn<Self extends Pipeline<unknown>> = Self[typeof TYPES][0];

/**
 * An instance of a subclass, whose constructor the types hide.
 * @internal
 */
export function create<R>(Subclass: unknown, plan: Plan, executor: Executor): R {
  return new (Subclass as new (plan: Plan, executor: Executor) => R)(plan, executor);
}

/**
 * Adds a stage that makes new elements, which ends splatting.
 * @internal
 */
export function produce<R>(self: Pipeline<unknown>, stage: Stage): R {
  return self[EXECUTOR].wrap(withStage(self[PLAN], stage, 'new')) as R;
}

/**
 * Adds a stage that passes elements on unchanged, so splatting lasts.
 * @internal
 */
export function pass<R>(self: Pipeline<unknown>, stage: Stage): R {
  return self[EXECUTOR].wrap(withStage(self[PLAN], stage, 'same')) as R;
}

/**
 * Runs a reducer: at once, as a promise, or for each group.
 * @internal
 */
export function finish<R>(self: Pipeline<unknown>, reducer: Reducer): R {
  return self[EXECUTOR].reduce(self[PLAN], reducer) as R;
}

/**
 * The array that a sync chain reads, if the chain has no stage.
 * @internal
 */
export function bareArrayOf(self: Pipeline<unknown>): readonly unknown[] | undefined {
  const { length, source } = self[PLAN];
  const { iterable } = source;
  return length === 0 && !self[EXECUTOR].async && isPlainArray(iterable) ? iterable : undefined;
}

/** @internal */
export function asSource(self: Pipeline<unknown>): Source {
  return planSource(self[PLAN], () => self[EXECUTOR].iterate(self[PLAN]));
}

/** @internal */
export function toSyncSource(method: string, input: unknown): Source {
  const isSeq = input instanceof Pipeline && !input[EXECUTOR].async && !input[PLAN].source.fed;
  return isSeq ? asSource(input) : toSource(method, input);
}

/** @internal */
export function toSources(self: Pipeline<unknown>, method: string, inputs: readonly unknown[]): Source[] {
  const convert = self[EXECUTOR].toSource ?? toSyncSource;
  return inputs.map((input) => convert(method, input));
}
