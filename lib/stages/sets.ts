import { refuseEndless } from '../errors/limits';
import { KeyIndex } from '../keys/key-index';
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
    return new KeyIndex(this.name);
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

/** Keeps the elements whose key passes a test, which `judge` makes for each run from the keys of the other sources. */
function membership(
  name: string,
  sources: readonly Source[],
  key: Callback,
  judge: (others: KeyIndex[]) => (key: unknown) => boolean,
): Stage {
  return {
    name,
    sources,
    open(next, run, at) {
      const indexes = sources.map(() => new KeyIndex(name));
      const loaders = sources.map((source, i) => {
        const add = run.ask(key, (member) => void indexes[i].position(member));
        return loader(name, source, add, run, at);
      });
      const keeps = judge(indexes);
      const test = run.ask(key, (answer, value) => keeps(answer) && next(value));
      return afterLoading(loaders, test, run, at);
    },
  };
}

export function intersection(name: string, sources: readonly Source[], key: Callback): Stage {
  return membership(name, sources, key, (others) => {
    const seen = new KeyIndex(name);
    return (answer) => others.every((other) => other.position(answer, false) >= 0) && seen.isNew(answer);
  });
}

export function difference(name: string, sources: readonly Source[], key: Callback): Stage {
  return membership(
    name,
    sources,
    key,
    (others) => (answer) => others.every((other) => other.position(answer, false) < 0),
  );
}
