import { planOf } from '../../engine/plan';
import { run } from '../../engine/run';
import { checkOptions, refuse } from '../../errors/arguments';
import { refuseEndless } from '../../errors/limits';
import { asRecordKey } from '../../keys/by-value';
import type { Callback } from '../../protocol/callback';
import { isAsyncIterable, isIterable, isPlainObject } from '../../protocol/kinds';
import { TO_ARRAY } from '../../reducers/collect';
import type { GivenKeys } from '../../stages/given-keys';
import { toSyncSource } from '../pipeline';
import { givesRecords } from './several-keys';

/** Reads the options of `per`, whose key is `key`. */
export function toGivenKeys(key: Callback, options: unknown): GivenKeys | undefined {
  const { keys, others } = checkOptions<{ keys?: unknown; others?: 'skip' }>('per', options, {
    keys: 'object',
    others: ['skip'],
  });
  if (keys === undefined && others) refuse('per', "keys beside others: 'skip'", keys, 'List the keys to keep.');
  if (keys === undefined) return undefined;
  if (!isIterable(keys)) {
    refuse('per', 'keys to be an iterable', keys, isAsyncIterable(keys) ? 'Await their toArray() first.' : '');
  }
  const source = toSyncSource('per', keys);
  if (source.extent().endless) refuseEndless('per');
  let remembered: unknown[] | undefined;
  function read(): unknown[] {
    const keysRead = remembered ?? (run(planOf(source), TO_ARRAY) as unknown[]);
    // A `per` within a group needs its keys again for each outer group.
    if (source.once) remembered = keysRead;
    return givesRecords(key) ? keysRead.map(toRecordKey) : keysRead;
  }
  return { read, skipsOthers: others === 'skip' };
}

function toRecordKey(given: unknown): object {
  return isPlainObject(given)
    ? asRecordKey({ ...given })
    : refuse('per', 'each of keys to be a record, as its key is', given);
}
