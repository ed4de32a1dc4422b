import { refuse } from '../errors/arguments';
import { planSource } from '../engine/sources';
import { withStage, type Plan } from '../engine/plan';
import type { ReducerFactory } from '../protocol/reducer';
import type { Items, Source } from '../protocol/source';
import type { Picks, Stage } from '../protocol/stage';
import type { Mode } from './types';

// No method that a user defines will have these names. They are not symbols, because V8 stores by literal name faster.
/** @internal */
export const PLAN = '@plan';
/** @internal */
export const DRIVER = '@driver';
declare const TYPES: unique symbol;

/**
 * What differs between `Seq`, `AsyncSeq` and `per(key)`. Their methods are the same functions.
 * @internal
 */
export interface Driver {
  /** Reducers run once for each group. */
  readonly grouped: boolean;
  wrap(plan: Plan): unknown;
  reduce(plan: Plan, name: string, makeReducer: ReducerFactory, picks?: Picks): unknown;
  toSource(method: string, input: unknown): Source;
  iterate(plan: Plan): Items;
  /** Gives a function that opens readers of one shared run. */
  share(plan: Plan): () => Items;
}

/** What `Seq`, `AsyncSeq` and `Per` have in common: elements of type `T`, splatted if `S`, run in mode `M`. */
export abstract class Pipeline<out T, out S extends boolean = boolean, out M extends Mode = Mode> {
  /** Exists only in types. @hidden */
  declare readonly [TYPES]: [T, S, M];
  /** @internal */
  declare readonly [PLAN]: Plan;
  /** @internal */
  declare readonly [DRIVER]: Driver;

  /** Made by `seq`, `asyncSeq` and `range`. @hidden */
  protected constructor(...internal: never);
  protected constructor(plan: Plan, driver: Driver) {
    if (!driver) refuse('new Seq', 'no direct call', plan, 'Call seq(x) or asyncSeq(x).');
    this['@plan'] = plan;
    this['@driver'] = driver;
  }
}

/**
 * Adds a stage that makes new elements, which ends splatting.
 * @internal
 */
export function produce<R>(self: Pipeline<unknown>, stage: Stage): R {
  return self[DRIVER].wrap(withStage(self[PLAN], stage, false)) as R;
}

/**
 * Adds a stage that passes elements on unchanged, so splatting lasts.
 * @internal
 */
export function pass<R>(self: Pipeline<unknown>, stage: Stage): R {
  return self[DRIVER].wrap(withStage(self[PLAN], stage, self[PLAN].splat)) as R;
}

/**
 * Runs a reducer: at once, as a promise, or for each group.
 * @internal
 */
export function finish<R>(self: Pipeline<unknown>, name: string, makeReducer: ReducerFactory, picks?: Picks): R {
  return self[DRIVER].reduce(self[PLAN], name, makeReducer, picks) as R;
}

/** @internal */
export function asSource(self: Pipeline<unknown>): Source {
  return planSource(self[PLAN], () => self[DRIVER].iterate(self[PLAN]));
}

/** @internal */
export function toSources(self: Pipeline<unknown>, method: string, inputs: readonly unknown[]): Source[] {
  return inputs.map((input) => self[DRIVER].toSource(method, input));
}
