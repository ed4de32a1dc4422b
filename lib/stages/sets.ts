import { refuseEndless } from '../errors/limits';
import { indexFor, type KeyIndex } from '../keys/key-index';
import type { Callback } from '../protocol/callback';
import type { Loop } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';
import type { Source } from '../protocol/source';
import type { Run, Sink, Stage } from '../protocol/stage';

export class Uniq implements Stage {
  readonly name = 'uniq';
  readonly yields = 'once';

  constructor(readonly callback: Callback) {}

  open(next: Sink, run: Run): Sink {
    const seen = this.begin();
    return run.ask(this.callback, (key, value) => seen.isNew(key) && next(value));
  }

  begin(): KeyIndex {
    return indexFor(this.name, this.callback);
  }

  pass(key: unknown, value: unknown, seen: KeyIndex): unknown {
    return seen.isNew(key) ? value : NOTHING;
  }

  inline({ self, value, variable, call, next }: Loop): string {
    const seen = variable('seen', `${self}.begin()`);
    return `
      if (${seen}.isNew(${call()})) {
        ${next(value)}
      }`;
  }
}

/** A task that reads all of another source into `sink`. */
export function loader(name: string, source: Source, sink: Sink, run: Run, at: number): () => unknown {
  if (source.extent().endless) refuseEndless(name);
  return () => run.emit(source.open(), sink, at);
}

/** A sink that first runs `loaders`, when its first element arrives. */
export function afterLoading(loaders: (() => unknown)[], sink: Sink, run: Run, at: number): Sink {
  let loaded = false;
  return (value) => {
    if (loaded) return sink(value);
    loaded = true;
    return run.emit([...loaders, () => sink(value)], (task) => (task as () => unknown)(), at);
  };
}

/** Keeps the elements whose key the other sources lack. One index holds the keys of them all. */
export function difference(name: string, sources: readonly Source[], key: Callback): Stage {
  return {
    name,
    sources,
    open(next, run, at) {
      const index = indexFor(name, key);
      const add = run.ask(key, (member) => void index.position(member));
      const test = run.ask(key, (answer, value) => index.position(answer, false) < 0 && next(value));
      const loaders = sources.map((source) => loader(name, source, add, run, at));
      return afterLoading(loaders, test, run, at);
    },
  };
}

/** Keeps the first element of each key that every other source has. */
export function intersection(name: string, sources: readonly Source[], key: Callback): Stage {
  return {
    name,
    sources,
    open(next, run, at) {
      const index = indexFor(name, key);
      /** For each key, how many sources in a row have had it. The input counts as the last. */
      const streaks: number[] = [];
      function extendsStreak(member: unknown, source: number): boolean {
        const position = index.position(member, source === 0);
        if (position === streaks.length) streaks.push(0);
        if (position < 0 || streaks[position] !== source) return false;
        streaks[position]++;
        return true;
      }
      const loaders = sources.map((source, i) => {
        const add = run.ask(key, (member) => void extendsStreak(member, i));
        return loader(name, source, add, run, at);
      });
      const test = run.ask(key, (answer, value) => extendsStreak(answer, sources.length) && next(value));
      return afterLoading(loaders, test, run, at);
    },
  };
}
