import { refuseEndless } from '../errors/limits';
import { KeyIndex } from '../keys/key-index';
import type { Callback } from '../protocol/callback';
import type { Source } from '../protocol/source';
import type { Sink, Stage } from '../protocol/stage';

export function uniq(name: string, key: Callback): Stage {
  return {
    name,
    open(next, run, at) {
      const seen = new KeyIndex(name);
      const isNew = (answer: unknown): boolean => seen.size === seen.position(answer);
      run.loop?.inline(at, (loop, rest) => `if(${loop.arg(isNew)}(${loop.call(key)})){${rest()}}`, true);
      return run.ask(key, (answer, value) => isNew(answer) && next(value));
    },
  };
}

/**
 * Keeps the elements that are in every other source or, with `wanted` off, in none. The others are read whole when the
 * first element arrives.
 */
export function membership(name: string, sources: readonly Source[], wanted: boolean): Stage {
  return {
    name,
    sources,
    open(next, run, at) {
      if (sources.some((source) => source.extent().endless)) refuseEndless(name);
      const indexes = sources.map(() => new KeyIndex(name));
      const test: Sink = (value) =>
        indexes.every((index) => index.position(value, false) < 0 !== wanted) && next(value);
      let loaded = false;
      return (value) => {
        if (loaded) return test(value);
        loaded = true;
        const loads = sources.map(
          (source, i) => () => run.emit(source.open(), (member) => void indexes[i].position(member), at),
        );
        return run.emit([...loads, () => test(value)], (task) => (task as () => unknown)(), at);
      };
    },
  };
}
