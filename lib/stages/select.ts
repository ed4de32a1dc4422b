import { KeyIndex } from '../keys/key-index';
import type { Callback } from '../protocol/callback';
import type { Stage } from '../protocol/stage';

/** Keeps the elements for which the truth of `test` is `wanted`. */
export function filter(name: string, test: Callback, wanted: boolean): Stage {
  return {
    name,
    open(next, run, at) {
      run.loop?.inline(at, (loop, rest) => `if(${wanted ? '' : '!'}${loop.call(test)}){${rest()}}`);
      return run.ask(test, (answer, value) => !answer !== wanted && next(value));
    },
  };
}

export function uniq(name: string, key: Callback): Stage {
  return {
    name,
    open(next, run, at) {
      const seen = new KeyIndex(name);
      const isNew = (answer: unknown): boolean => seen.size === seen.position(answer);
      run.loop?.inline(at, (loop, rest) => `if(${loop.arg(isNew)}(${loop.call(key)})){${rest()}}`);
      return run.ask(key, (answer, value) => isNew(answer) && next(value));
    },
  };
}
