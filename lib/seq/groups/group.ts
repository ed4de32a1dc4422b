import { explain } from '../../engine/explain';
import { Subrun } from '../../engine/group-run';
import { planOf, givesGroups, type Plan } from '../../engine/plan';
import { absorbed } from '../../engine/rewrite';
import { WithAggregateOfAll, withMovingAggregate } from '../../engine/with-aggregate';
import { checkFunction } from '../../errors/arguments';
import { CALLED } from '../../errors/describe';
import type { Slip } from '../../errors/slip';
import { prunable } from '../../protocol/prunable';
import type { Reducer } from '../../protocol/reducer';
import { sized } from '../../protocol/source';
import { GroupingWithGivenKeys } from '../../stages/given-keys';
import { Grouping } from '../../stages/grouping';
import { toFrame } from '../arguments/frames';
import { toGivenKeys } from '../arguments/per-options';
import { toGroupKey } from '../arguments/several-keys';
import { Arranging } from '../methods/arranging';
import { Collecting } from '../methods/collecting';
import { ExactlyOne } from '../methods/exactly-one';
import { Pairing } from '../methods/pairing';
import { Planning } from '../methods/planning';
import { Reducing } from '../methods/reducing';
import { Rejoining } from '../methods/rejoining';
import { Searching } from '../methods/searching';
import { Selecting } from '../methods/selecting';
import { Slicing } from '../methods/slicing';
import { Summarising } from '../methods/summarising';
import { TopRanking } from '../methods/top-ranking';
import { Transforming } from '../methods/transforming';
import { splat, Tupling } from '../methods/tupling';
import { Windowing } from '../methods/windowing';
import { include, type Module } from '../mixins/include';
import { unsupportedInGroups, refuseUnfinished, refuseVisit } from '../mixins/unsupported';
import { create, EXECUTOR, finish, Pipeline, PLAN, produce, type Executor } from '../pipeline';
import {
  Pending,
  refuseLateCall,
  refusingPlaceholders,
  toReducer,
  type Aggregated,
  type Call,
  type Calls,
  type NotACall,
} from '../placeholder';
import type { Async, Chain, InAggregate, InAnyAggregate, InGroup, Mode, Result, Sync } from '../types/chain';
import type { CheckName } from '../types/compile-errors';
import type { FrameOptions } from '../types/frames';
import type { ComparedKey, KeyOf } from '../types/keys';

declare module '../types/chain' {
  interface Chains<T, S extends boolean, M extends Mode> {
    group: AfterStage<T, S, M>[M['result']];
  }
}

/** A group's chain after a stage, by what its terminals give. It may then be empty. */
interface AfterStage<T, S extends boolean, M extends Mode> {
  groups: PerOrEmptyOf<M['key'], T, S, M['outer']>[M['outer']['chain']];
  pending: Group<T, S, InAggregate<M['async'], undefined>>;
  value: never;
  promise: never;
}

/** What `per` returns. If it is given `keys`, its groups may be empty. */
type PerWith<K, T, S extends boolean, M extends Mode, O> = ('keys' extends O
  ? PerOrEmptyOf<K, T, S, M>
  : PerOf<K, T, S, M>)[ChainOf<M, O>];

/**
 * This conditional type defers inference until `O` is known. Otherwise the compiler compares an expected `Group` with a
 * `Per` member by member, and gives up.
 */
type ChainOf<M extends Mode, O> = [O] extends [unknown] ? M['chain'] : never;

type PerOptions<K, O extends string> = {
  /**
   * Each of these keys gets a group, first and in this order, even if no element has it. This does not filter: the
   * groups of other keys follow, unless you pass `others: 'skip'`.
   *
   * @defaultValue none
   */
  keys?: Iterable<K>;
  /**
   * Leaves out the elements whose key is not among `keys`.
   *
   * @defaultValue their groups follow the given ones
   */
  others?: 'skip';
} & { [Name in O]?: unknown };

/**
 * The methods that start a group's chain.
 *
 * @cost It holds only what its calls need.
 */
export abstract class Branching<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * Runs the rest of the chain once for each key, in one pass. The terminal then gives `[key, result]` pairs, in order
   * of first appearance. Memory grows with the number of groups, not with the number of elements. A group keeps
   * the key object that it met first, even if that object changes later.
   *
   * `{ keys }` adds a group for each of those keys, even an empty one. It keeps the other groups too, unless you pass
   * `others: 'skip'`.
   *
   * @example
   * seq(['a', 'bb', 'c', 'dd']).per('length').max().toArray() // => [[1, 'c'], [2, 'dd']]
   * seq(['a', 'bb', 'a', 'dd']).per('length').uniq().count().toArray() // => [[1, 1], [2, 2]]
   * seq(['ccc', 'a']).per('length', { keys: range(1, 3) }).count().toArray() // => [[1, 1], [2, 0], [3, 1]]
   */
  per<Name extends keyof T, O extends 'keys' = never, const Given = never>(
    name: Name | CheckName<T, Given>,
    options?: PerOptions<T[Name], O>,
  ): PerWith<T[Name], T, S, M, O>;
  per<K extends ComparedKey<T, S>, O extends 'keys' = never, const Given = never>(
    key: K | CheckName<T, Given>,
    options?: PerOptions<NoInfer<KeyOf<T, K>>, O>,
  ): PerWith<KeyOf<T, K>, T, S, M, O>;
  per(key: unknown, options?: unknown): unknown {
    const callback = toGroupKey(this, 'per', key);
    const given = toGivenKeys(callback, options);
    const toGrouping = (reducer: Reducer): Grouping => {
      const detail = String(reducer.detail ?? reducer.name);
      return given
        ? new GroupingWithGivenKeys(given, callback, reducer, detail)
        : new Grouping('per', callback, reducer, detail);
    };
    const per = { outer: this, toGrouping };
    return branch(this, 'per', (reducer) => produce(this, toGrouping(reducer)), { grouped: true, per });
  }

  /**
   * Computes several results in one pass. A call such as `g.sum('n')` returns a placeholder, since no row has been read
   * yet. So write `g.mean('n').or(0)` in place of `??`, and `g.minmax().pipe(([low, high]) => …)` to compute with a
   * result.
   *
   * `describe` runs once. It must return such a placeholder, or an object or an array of them.
   *
   * @example
   * seq([3, 1, 2]).aggregate((g) => ({ odd: g.filter((n) => n % 2).count(), top: g.max(2) })) // => { odd: 2, top: [3, 2] }
   * range(1, 4).per((n) => n % 2).aggregate((g) => [g.min(), g.sum()]).toArray() // => [[1, [1, 4]], [0, [2, 6]]]
   */
  aggregate<C extends Calls | Slip<NotACall>>(
    describe: (g: Group<T, S, InAggregate<M['async'], M['absent']>>) => C,
  ): Result<M, Aggregated<C>> {
    return finish(this, toAggregate(this, 'aggregate', describe, false));
  }

  /**
   * `[element, result]` for each element, where the result is `aggregate(describe)` of the element's window. The frame
   * is that of `withWindow`. With no frame the window is all the elements, as for a share of the total.
   *
   * Counts, sums, means, variances, extremes, `first()`, `last()`, `any`, `all` and `none` cost O(1) for each element,
   * whatever the window's size. Any other part, such as `median`, reads each window anew.
   *
   * @example
   * seq([2, 4, 9]).withAggregate((g) => g.mean(), { before: 1 }).toArray() // => [[2, 2], [4, 3], [9, 6.5]]
   * seq([1, 3]).withAggregate((g) => g.sum()).map(([n, total]) => n / total).toArray() // => [0.25, 0.75]
   */
  withAggregate<C extends Calls | Slip<NotACall>, Excludes extends boolean = false>(
    describe: (g: Group<T, S, InAggregate<M['async'], true extends Excludes ? undefined : never>>) => C,
    frame?: FrameOptions<T, S, Excludes>,
  ): Chain<M, [T, Aggregated<C>]> {
    const method = 'withAggregate';
    if (frame === undefined) return produce(this, new WithAggregateOfAll(toAggregate(this, method, describe, false)));
    const settings = toFrame(this, method, frame);
    return produce(
      this,
      withMovingAggregate(toAggregate(this, method, describe, true), settings, this[EXECUTOR].async),
    );
  }
}

/** The methods that need nothing but their own elements, and so work in a group too. */
export interface Groupable<T, S extends boolean, M extends Mode>
  extends
    Transforming<T, S, M>,
    Selecting<T, S, M>,
    Slicing<T, S, M>,
    Windowing<T, S, M>,
    Tupling<T, S, M>,
    Pairing<T, S, M>,
    Arranging<T, S, M>,
    TopRanking<T, S, M>,
    Reducing<T, S, M>,
    Summarising<T, S, M>,
    Collecting<T, S, M>,
    Searching<T, S, M>,
    ExactlyOne<T, S, M>,
    Branching<T, S, M>,
    Planning<T, S, M> {}

/** @internal */
export const GROUPABLE = prunable<Module[]>(
  [
    Transforming,
    Selecting,
    Slicing,
    Windowing,
    Tupling,
    Pairing,
    Arranging,
    TopRanking,
    Reducing,
    Summarising,
    Collecting,
    Searching,
    ExactlyOne,
    Branching,
    Planning,
  ],
  'rubyseq:seq',
);

/**
 * The chain of each group: what `per(key)` returns, and the `g` of `aggregate`. It lacks the methods that read another
 * sequence, `cycle`, `cache`, and those such as `each` that return nothing. Use `Group<Row>` as the type of a `g`.
 *
 * @example
 * range(1, 5).per((n) => n % 2).map((n) => n * 10).sum().toArray() // => [[1, 90], [0, 60]]
 */
export class Group<out T, out S extends boolean = false, out M extends Mode = InAnyAggregate> extends Pipeline<
  T,
  S,
  M
> {
  /** @internal */
  get [CALLED](): string {
    return "a group's chain";
  }

  /**
   * Alias of `splat`.
   *
   * @example
   * seq([[1, 2]]).per('length').eachSplat().sum((a, b) => a + b).toArray() // => [[2, 3]]
   */
  eachSplat(): Chain<M, T, true>;
  eachSplat(fn?: unknown): unknown {
    return fn === undefined ? splat(this) : refuseVisit('eachSplat');
  }
}

export interface Group<T, S extends boolean, M extends Mode> extends Groupable<T, S, M>, Rejoining<T, S, M> {}

/**
 * `Group` with its methods. This constant is left out of a bundle that has no groups.
 * @internal
 */
export const CompleteGroup = include(Group, [
  ...GROUPABLE,
  ...prunable<Module[]>([Rejoining], 'rubyseq:seq'),
  unsupportedInGroups(),
  { prototype: { [Symbol.iterator]: () => refuseUnfinished('per') } },
]);

/**
 * What `per(key)` returns, for keys of type `K`. `A` is `true` for an `AsyncSeq`. `Empty` is `undefined` where a group
 * may have no element, as after a stage.
 */
export interface Per<
  K,
  T,
  S extends boolean = false,
  A extends boolean = false,
  Empty extends undefined = never,
> extends Group<T, S, InGroup<A extends true ? Async : Sync, 'groups', K, Empty>> {}

// The names that a tooltip shows, in place of `Per` with its last two arguments.
type PerKey<K, T, S extends boolean> = Per<K, T, S>;
type PerKeyOrEmpty<K, T, S extends boolean> = Per<K, T, S, false, undefined>;
type AsyncPerKey<K, T, S extends boolean> = Per<K, T, S, true>;
type AsyncPerKeyOrEmpty<K, T, S extends boolean> = Per<K, T, S, true, undefined>;

/** What `per(key)` returns on each kind of chain. */
interface PerOf<K, T, S extends boolean, M extends Mode> {
  sync: PerKey<K, T, S>;
  async: AsyncPerKey<K, T, S>;
  group: Group<T, S, InGroup<M, 'groups', K, never>>;
  unknown: unknown;
}

/** What `per(key)` returns where a group may have no element. */
interface PerOrEmptyOf<K, T, S extends boolean, M extends Mode> {
  sync: PerKeyOrEmpty<K, T, S>;
  async: AsyncPerKeyOrEmpty<K, T, S>;
  group: Group<T, S, InGroup<M, 'groups', K, undefined>>;
  unknown: unknown;
}

/** Calls the function of `aggregate`, and gives one reducer for all its calls on `g`. `repeats` if that will run many times. */
function toAggregate(self: Pipeline<unknown>, method: string, describe: unknown, repeats: boolean): Reducer {
  const { async, grouped } = self[EXECUTOR];
  const unused = new Set<Call>();
  let hasReturned = false;
  function toPlaceholder(reducer: Reducer): unknown {
    if (hasReturned) refuseLateCall(reducer.name);
    const call = { name: reducer.name, owner: g };
    unused.add(call);
    return new Pending(reducer, [call], async);
  }
  const g: unknown = branch(self, method, toPlaceholder, { grouped: grouped || repeats, per: undefined });
  const described = checkFunction(method, describe)(g);
  hasReturned = true;
  const use = (call: Call): void => {
    unused.delete(call);
    // The elements of an outer `g` are these only if no stage lies between the two, and there is no window.
    if (call.owner === g || (!repeats && (call.owner === self || !self[PLAN].source.fed))) return;
    throw new TypeError(`${method}: ${call.name} was called on another aggregate's g. Call it on this one's.`);
  };
  const reducer = toReducer(described, use, async, method);
  // A placeholder that was not returned must have been captured by a callback or passed as an argument, so it could
  // end up in the result.
  return unused.size > 0 ? refusingPlaceholders(reducer, async) : reducer;
}

/** A group's chain, whose terminal gives what `then` makes of the whole chain as one reducer. */
function branch<R>(
  self: Pipeline<unknown>,
  method: string,
  then: (reducer: Reducer) => unknown,
  { grouped, per }: Pick<Executor, 'grouped' | 'per'>,
): R {
  const { [PLAN]: outer, [EXECUTOR]: outerExecutor } = self;
  const { async, groups, toSource } = outerExecutor;
  const executor: Executor = {
    async,
    grouped,
    groups,
    per,
    toSource,
    iterate: () => refuseUnfinished(method),
    wrap: (plan) => create(groups?.Class ?? CompleteGroup, plan, executor),
    reduce(chain, last) {
      const { plan, reducer } = absorbed(chain, last) ?? { plan: chain, reducer: last };
      return then(needsRun(plan, reducer) ? new Subrun(plan, reducer, groups?.runs) : reducer);
    },
  };
  const source = {
    label: () => `${explain(outer)} → ${method}`,
    open: () => refuseUnfinished(method),
    extent: () => sized(undefined),
    fed: true,
    groups: givesGroups(outer),
  };
  return executor.wrap({ ...planOf(source, outer.depth), splat: outer.splat }) as R;
}

/**
 * With no stage before it, a reducer needs no run of its own, but its index then counts the rows of all groups. That is
 * wrong for a search, which must count the rows of its own group.
 */
function needsRun(plan: Plan, reducer: Reducer): boolean {
  return plan.length > 0 || (reducer.callback?.style === 'value' && !reducer.indexesAllRows);
}
