import type { Callback } from '../protocol/callback';
import { sized } from '../protocol/source';
import { resized, type Stage } from '../protocol/stage';

export function take(n: number): Stage {
  return {
    name: 'take',
    detail: n,
    picks: { first: n },
    extent(input) {
      if (n === Infinity) return input;
      return sized(n && input.size !== undefined ? Math.min(n, input.size) : n ? undefined : 0);
    },
    open(next, run, at) {
      let taken = 0;
      if (n === 0) run.stop(at);
      run.loop?.inline(at, (loop, rest) => `if(${loop.index}+1===${loop.arg(n)})run.stop(${at});${rest()}`, true);
      return (value) => {
        if (++taken === n) run.stop(at);
        return next(value);
      };
    },
  };
}

export function drop(n: number): Stage {
  return {
    name: 'drop',
    detail: n,
    picks: { drop: n },
    extent: resized((size) => Math.max(0, size - n)),
    open(next, run, at) {
      let seen = 0;
      run.loop?.inline(at, (loop, rest) => `if(${loop.index}>=${loop.arg(n)}){${rest()}}`, true);
      return (value) => seen++ >= n && next(value);
    },
  };
}

export function takeWhile(test: Callback): Stage {
  return {
    name: 'takeWhile',
    extent: () => sized(undefined),
    open: (next, run, at) => run.ask(test, (answer, value) => (answer ? next(value) : run.stop(at))),
  };
}

export function dropWhile(test: Callback): Stage {
  return {
    name: 'dropWhile',
    open(next, run) {
      let sink = run.ask(test, (answer, value) => !answer && (sink = next)(value));
      return (value) => sink(value);
    },
  };
}
