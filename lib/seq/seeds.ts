import { planOf } from '../engine/plan';
import { run } from '../engine/run';
import { checkOptions, refuse } from '../errors/arguments';
import { refuseEndless } from '../errors/limits';
import { asRecordKey } from '../keys/by-value';
import type { Callback } from '../protocol/callback';
import { isAsyncIterable, isIterable, isPlainObject } from '../protocol/kinds';
import { TO_ARRAY } from '../reducers/collect';
import type { Seeds } from '../stages/seeded-group';
import { toSyncSource } from './pipeline';
import { givesRecords } from './several-keys';

/** Reads the options of `per`, whose key is `key`. */
export function toSeeds(key: Callback, options: unknown): Seeds | undefined {
  const { keys } = checkOptions<{ keys?: unknown }>('per', options, { keys: 'object' });
  if (keys === undefined) return undefined;
  if (!isIterable(keys)) {
    refuse('per', 'keys to be an iterable', keys, isAsyncIterable(keys) ? 'Await their toArray() first.' : '');
  }
  const source = toSyncSource('per', keys);
  if (source.extent().endless) refuseEndless('per');
  let remembered: unknown[] | undefined;
  function read(): unknown[] {
    const seeds = remembered ?? (run(planOf(source), TO_ARRAY) as unknown[]);
    // A `per` within a group needs its keys again for each outer group.
    if (source.once) remembered = seeds;
    return givesRecords(key) ? seeds.map(toRecordKey) : seeds;
  }
  return read;
}

function toRecordKey(seed: unknown): object {
  return isPlainObject(seed)
    ? asRecordKey({ ...seed })
    : refuse('per', 'each of keys to be a record, as its key is', seed);
}
