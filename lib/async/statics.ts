import { Cursor } from '../engine/cursor';
import { nestedPlanOf, planOf, type Plan } from '../engine/plan';
import { madeSource } from '../engine/sources';
import { checkFunction } from '../errors/arguments';
import { callbackOf, invoke } from '../protocol/callback';
import { isIterable, isPlainArray, isThenable } from '../protocol/kinds';
import { NOTHING } from '../protocol/nothing';
import { prunable } from '../protocol/prunable';
import type { Puller, Source } from '../protocol/source';
import { checkKey } from '../seq/arguments/callbacks';
import { asNodes, refuseChildren, toForest, toRoots, Trail, walkSource, type Forest } from '../seq/sources/walk';
import { Pace } from './run/pace';
import { PlanReader } from './run/plan-reader';
import { IteratorReader } from './streams/iterator';
import { closeTogether, ignore } from './streams/reader';
import { isStream } from './streams/recognise';
import { givenFor } from './streams/search';
import { toAsyncSource } from './streams/sources';

const DONE: IteratorResult<unknown> = { value: undefined, done: true };

/** The work of the static methods of `AsyncSeq`, apart from the class so that a bundle can lack it. */
export const ASYNC_STATICS = prunable(
  {
    produce(first: unknown, given: unknown): Plan {
      const next = checkFunction('AsyncSeq.produce', given);
      return planOf(
        madeSource('produce', () => new IteratorReader(applyRepeatedly(first, next, () => false)), Infinity),
      );
    },
    successors(first: unknown, given: unknown): Plan {
      const next = checkFunction('AsyncSeq.successors', given);
      const isEnd = (value: unknown): boolean => value === null || value === undefined;
      return planOf(madeSource('successors', () => new IteratorReader(applyRepeatedly(first, next, isEnd))));
    },
    walk(roots: unknown, children: unknown, options: unknown): Plan {
      const method = 'AsyncSeq.walk';
      const key = callbackOf(method, checkKey(method, children), 'key');
      const forest = toForest(method, toRoots(method, roots, toAsyncSource), key, options);
      const source = walkSource(forest, () => new IteratorReader(walkAsync(forest)));
      const given = givenFor.get(forest.roots);
      if (given) givenFor.set(source, given);
      return nestedPlanOf(method, source);
    },
  },
  'rubyseq:seq',
);

function applyRepeatedly(
  first: unknown,
  next: (previous: unknown) => unknown,
  isEnd: (value: unknown) => boolean,
): AsyncIterator<unknown> {
  let value: unknown = NOTHING;
  return {
    async next() {
      value = await (value === NOTHING ? first : next(value));
      return isEnd(value) ? DONE : { value, done: false };
    },
  };
}

function readerOf(source: Source): Puller {
  return new PlanReader(planOf(source), undefined);
}

/** Not a generator, whose `return` would wait for a stalled source before it closed any. */
function walkAsync(forest: Forest): AsyncIterator<unknown> {
  const { method } = forest;
  const trail = new Trail(forest, readerOf(forest.roots));
  const pace = new Pace();
  let closed = false;

  async function advance(): Promise<IteratorResult<unknown>> {
    while (!closed) {
      const parent = trail.nextParent();
      if (parent !== NOTHING) descend(asNodes(await invoke(forest.children, parent, 0)));
      else if (trail.open.length === 0) return DONE;
      else {
        const node = trail.take(await trail.open[trail.open.length - 1].pull());
        if (node !== NOTHING) return { value: node, done: false };
      }
      // A walk may pass many nodes before it yields one, and the run can be aborted only if the event loop turns.
      const pause = pace.step();
      if (pause) await pause;
    }
    // Children may have arrived since the walk was closed.
    return close();
  }

  function descend(children: unknown): void {
    if (children === null || children === undefined) return trail.noChildren();
    if (!isIterable(children) && !isStream(Object(children) as object)) refuseChildren(forest, children);
    const isReady = isPlainArray(children) && !children.some(isThenable);
    trail.open.push(isReady ? new Cursor(children, method) : readerOf(toAsyncSource(method, children)));
  }

  async function close(): Promise<IteratorResult<unknown>> {
    closed = true;
    await closeTogether(trail.end());
    return DONE;
  }

  async function fail(error: unknown): Promise<never> {
    await close().catch(ignore);
    throw error;
  }

  return { next: () => advance().catch(fail), return: close };
}
