import { indexFor, type KeyIndex } from '../keys/key-index';
import type { Callback } from '../protocol/callback';
import { NOTHING } from '../protocol/nothing';
import type { Source } from '../protocol/source';
import type { Stage } from '../protocol/stage';
import { handlerStage } from './handler-stage';
import { loader, type Table } from './loading';

export function uniq(callback: Callback): Stage {
  return handlerStage(
    { name: 'uniq' },
    {
      callback,
      start: () => indexFor('uniq', callback),
      pass: (value, key, seen) => (seen.isNew(key) ? value : NOTHING),
    },
  );
}

/** Keeps the elements whose key the other sources lack. One index holds the keys of them all. */
export function difference(name: string, sources: readonly Source[], callback: Callback): Stage {
  return handlerStage<KeyIndex>(
    { name, sources },
    {
      callback,
      start: () => indexFor(name, callback),
      tasks(index, run, at) {
        const table: Table = { add: (key) => void index.position(key) };
        return sources.map((source) => loader(name, source, callback, table, run, at));
      },
      pass: (value, key, index) => (index.position(key, false) < 0 ? value : NOTHING),
    },
  );
}

/** For each key, how many sources in a row have had it. */
interface Streaks {
  readonly index: KeyIndex;
  readonly lengths: number[];
}

function extendsStreak({ index, lengths }: Streaks, key: unknown, source: number): boolean {
  const position = index.position(key, source === 0);
  if (position === lengths.length) lengths.push(0);
  if (position < 0 || lengths[position] !== source) return false;
  lengths[position]++;
  return true;
}

/** Keeps the first element of each key that every other source has. The input counts as the last source. */
export function intersection(name: string, sources: readonly Source[], callback: Callback): Stage {
  return handlerStage<Streaks>(
    { name, sources },
    {
      callback,
      start: () => ({ index: indexFor(name, callback), lengths: [] }),
      tasks: (streaks, run, at) =>
        sources.map((source, i) => {
          const table: Table = { add: (key) => void extendsStreak(streaks, key, i) };
          return loader(name, source, callback, table, run, at);
        }),
      pass: (value, key, streaks) => (extendsStreak(streaks, key, sources.length) ? value : NOTHING),
    },
  );
}
