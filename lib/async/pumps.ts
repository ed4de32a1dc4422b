import { madeSource } from '../engine/sources';
import { checkCount, checkOptions, refuseNumber } from '../errors/arguments';
import { valueCallback, type Callback } from '../protocol/callback';
import { NOTHING } from '../protocol/nothing';
import type { Source } from '../protocol/source';
import type { Stage } from '../protocol/stage';
import { sameExtent } from '../protocol/traits';
import { addingAll } from '../stages/combine';
import { EachSlice } from '../stages/runs';
import { FlatMap, isPresent } from '../stages/transform';
import { Batches } from './batches';
import { Interleave } from './interleave';
import { Pool, type PoolOptions, type Work } from './pool';
import { pumpStage } from './pump';
import { Reader } from './reader';
import { LONGEST_TIMER } from './timers';

type Limits = Required<PoolOptions>;

/** The limits of a pool, or `undefined` if the options ask for one call at a time. */
export function toLimits(method: string, options: unknown): Limits | undefined {
  const rules = { concurrency: 'number', ordered: 'boolean', ahead: 'number' };
  const { concurrency = 1, ordered = true, ahead = 0 } = checkOptions<PoolOptions>(method, options, rules);
  checkCount(method, concurrency, 1);
  checkCount(method, ahead);
  return concurrency > 1 || ahead > 0 ? { concurrency, ordered, ahead } : undefined;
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

export function merge(sources: readonly Source[]): Stage {
  return pumpStage({
    ...addingAll('merge', sources),
    pump: (input, run) => new Interleave([input, ...sources.map((source) => run.read(source))]),
  });
}

export function eachSliceWithin(size: number, within: number): Stage {
  if (within === Infinity) return new EachSlice(size);
  if (!(within >= 0 && within <= LONGEST_TIMER)) {
    refuseNumber('eachSlice', `within to be from 0 to ${LONGEST_TIMER} milliseconds`, within);
  }
  return pumpStage({
    name: 'eachSlice',
    detail: `${size}, within ${within}`,
    pump: (input) => new Batches(input, size, within),
  });
}
