import type { KeyParts } from '../keys/key-parts';
import type { Callback } from '../protocol/callback';
import { PAIRED } from '../protocol/layout';
import type { Host, Reducer } from '../protocol/reducer';
import type { Extent } from '../protocol/source';
import type { Run, Sink, Stage } from '../protocol/stage';
import { Aggregate } from '../reducers/aggregate';
import { TO_ARRAY } from '../reducers/collect';
import { Groups } from '../reducers/groups';
import { Grouping } from '../stages/grouping';
import { Subrun } from './group-run';
import type { Plan } from './plan';

/** Groups that remember which of them each element went to. */
class TracedGroups extends Groups {
  readonly trace: number[] = [];

  override positionOf(key: unknown): number {
    return this.traced(super.positionOf(key));
  }

  override positionOfParts(parts: KeyParts): number {
    return this.traced(super.positionOfParts(parts));
  }

  private traced(position: number): number {
    this.trace.push(position);
    return position;
  }
}

/** A group's result, and its elements with the count of those that have been passed on. */
interface Finished {
  readonly result: unknown;
  readonly values: unknown[];
  passed: number;
}

/**
 * What `per(key).withAggregate(fn).ungroup()` is rewritten to in a sync run. No group yields anything before the input
 * has ended, so the order of the source needs no tickets: a list of each element's group is enough.
 */
class WithGroupResult extends Grouping {
  override readonly groups = false;
  override readonly makesGroups = false;
  override readonly yields = 'later';
  readonly layout = PAIRED;

  /** `start` is the group's chain before any stage. */
  constructor(key: Callback, start: Plan, reducer: Reducer) {
    const both = new Aggregate([TO_ARRAY, reducer], ([values, result]) => ({ values, result, passed: 0 }), false);
    super('ungroup', key, new Subrun(start, both, undefined), 'per → withAggregate');
  }

  override extent(input: Extent): Extent {
    return input;
  }

  override newGroups(host: Host): TracedGroups {
    return new TracedGroups('per', this.callback, this.children[0], host);
  }

  override start(next: Sink, run: Run, at: number): Groups {
    const groups = this.newGroups({ run, at });
    const finished: Finished[] = [];
    const finish = (position: number): Finished => {
      try {
        return this.children[0].finish(groups.states[position]) as Finished;
      } catch (error) {
        return groups.fail(error, position);
      }
    };
    const pass: Sink = (position) => {
      const group = (finished[position as number] ??= finish(position as number));
      return next([group.values[group.passed++], group.result]);
    };
    run.atEnd(at, () => run.emit(groups.trace, pass, at));
    return groups;
  }
}

/** The stage that does the work of a group's chain and its `ungroup`, if that chain has just such a `withAggregate`. */
export function withGroupResult(key: Callback, { length, stage, previous }: Plan): Stage | undefined {
  return length === 1 && stage!.pairsWithResult
    ? new WithGroupResult(key, previous!, stage!.children![0] as Reducer)
    : undefined;
}
