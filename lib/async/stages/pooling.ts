import { madeSource } from '../../engine/sources';
import { checkCount, checkOptions } from '../../errors/arguments';
import { isPresent, valueCallback, type Callback } from '../../protocol/callback';
import { ANSWERS, WITH_ANSWER } from '../../protocol/layout';
import { NOTHING } from '../../protocol/nothing';
import type { Stage } from '../../protocol/stage';
import type { Traits } from '../../protocol/traits';
import { FlatMap } from '../../stages/transform';
import { pumpStage } from '../run/pump';
import { Reader } from '../streams/reader';
import { Interleave } from './merge';
import { Pool, type PoolOptions, type Work } from './pool';

type Limits = Required<PoolOptions>;

/** The limits of a pool, or `undefined` if the options ask for plain calls, one at a time. */
export function toLimits(method: string, options: unknown): Limits | undefined {
  const schema = { concurrency: 'number', ordered: 'boolean', ahead: 'number', scoped: 'boolean' };
  const {
    concurrency = 1,
    ordered = true,
    ahead = 0,
    scoped = false,
  } = checkOptions<PoolOptions>(method, options, schema);
  checkCount(method, concurrency, 1);
  checkCount(method, ahead);
  return concurrency > 1 || ahead > 0 || scoped ? { concurrency, ordered, ahead, scoped } : undefined;
}

type Calling = Omit<Work, 'callback'> & Pick<Traits, 'oneForOne' | 'layout'>;

/** What each method makes of a callback's answer. */
const WORK = {
  map: { layout: ANSWERS, oneForOne: true, elementOf: (answer) => answer },
  withMap: { layout: WITH_ANSWER, oneForOne: true, elementOf: (answer, value) => [value, answer] },
  filterMap: { layout: ANSWERS, elementOf: (answer) => (isPresent(answer) ? answer : NOTHING) },
  filter: { elementOf: (answer, value) => (answer ? value : NOTHING) },
  reject: { elementOf: (answer, value) => (answer ? NOTHING : value) },
  each: { elementOf: () => undefined },
} satisfies Record<string, Calling>;

export function pooled(name: keyof typeof WORK, callback: Callback, limits: Limits): Stage {
  const calling: Calling = WORK[name];
  return pumpStage({
    name,
    detail: `concurrency ${limits.concurrency}`,
    layout: calling.layout,
    oneForOne: calling.oneForOne,
    pump: (input, run) => new Pool(input, { ...calling, callback }, limits, run),
  });
}

/** In order, the calls overlap and their answers are read one by one. Out of order, the answers are read at once too. */
export function pooledFlatMap(callback: Callback, limits: Limits): Stage[] {
  if (limits.ordered) {
    // With no layout, it counts as a `flatten(1)`, which is sure to read the answers that wait in the pool.
    const opening = Object.assign(new FlatMap(valueCallback((answer) => answer)), { layout: undefined });
    return [pooled('map', callback, limits), opening];
  }
  const stage = pumpStage({
    name: 'flatMap',
    detail: `concurrency ${limits.concurrency}`,
    layout: ANSWERS,
    flattens: 1,
    pump(input, run) {
      function toReader(answer: unknown): Reader {
        const items = run.inner(answer) ?? [answer];
        return items instanceof Reader ? items : run.read(madeSource('inner', () => items));
      }
      const work = { callback, holdsSlot: true, elementOf: toReader };
      return new Interleave([], new Pool(input, work, limits, run));
    },
  });
  return [stage];
}
