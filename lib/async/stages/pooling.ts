import { madeSource } from '../../engine/sources';
import { checkCount, checkOptions } from '../../errors/arguments';
import { valueCallback, type Callback } from '../../protocol/callback';
import { NOTHING } from '../../protocol/nothing';
import type { Stage } from '../../protocol/stage';
import { sameExtent } from '../../protocol/traits';
import { FlatMap, isPresent } from '../../stages/transform';
import { pumpStage } from '../run/pump';
import { Reader } from '../streams/reader';
import { Interleave } from './merge';
import { Pool, type PoolOptions, type Work } from './pool';

type Limits = Required<PoolOptions>;

/** The limits of a pool, or `undefined` if the options ask for plain calls, one at a time. */
export function toLimits(method: string, options: unknown): Limits | undefined {
  const rules = { concurrency: 'number', ordered: 'boolean', ahead: 'number', scoped: 'boolean' };
  const {
    concurrency = 1,
    ordered = true,
    ahead = 0,
    scoped = false,
  } = checkOptions<PoolOptions>(method, options, rules);
  checkCount(method, concurrency, 1);
  checkCount(method, ahead);
  return concurrency > 1 || ahead > 0 || scoped ? { concurrency, ordered, ahead, scoped } : undefined;
}

/** What each method makes of a callback's answer. */
const WORK = {
  map: { maps: true, yields: (answer) => answer },
  withMap: { maps: true, yields: (answer, value) => [value, answer] },
  filterMap: { maps: true, yields: (answer) => (isPresent(answer) ? answer : NOTHING) },
  filter: { maps: false, yields: (answer, value) => (answer ? value : NOTHING) },
  reject: { maps: false, yields: (answer, value) => (answer ? NOTHING : value) },
  each: { maps: false, yields: () => undefined },
} satisfies Record<string, Omit<Work, 'callback'>>;

export function pooled(name: keyof typeof WORK, callback: Callback, limits: Limits): Stage {
  return pumpStage({
    name,
    detail: `concurrency ${limits.concurrency}`,
    maps: WORK[name].maps,
    extent: name === 'map' || name === 'withMap' ? sameExtent : undefined,
    pump: (input, run) => new Pool(input, { ...WORK[name], callback }, limits, run),
  });
}

/** In order, the calls overlap and their answers are read one by one. Out of order, the answers are read at once too. */
export function pooledFlatMap(callback: Callback, limits: Limits): Stage[] {
  if (limits.ordered) return [pooled('map', callback, limits), new FlatMap(valueCallback((answer) => answer))];
  const stage = pumpStage({
    name: 'flatMap',
    detail: `concurrency ${limits.concurrency}`,
    maps: true,
    flattens: true,
    pump(input, run) {
      function toReader(answer: unknown): Reader {
        const items = run.inner(answer) ?? [answer];
        return items instanceof Reader ? items : run.read(madeSource('inner', () => items));
      }
      const work = { callback, maps: true, lingers: true, yields: toReader };
      return new Interleave([], new Pool(input, work, limits, run));
    },
  });
  return [stage];
}
