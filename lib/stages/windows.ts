import { WITH_NEIGHBOUR } from '../protocol/layout';
import { NOTHING } from '../protocol/nothing';
import { Queue } from '../protocol/queue';
import type { Extent } from '../protocol/source';
import type { Sink, Stage } from '../protocol/stage';
import { resized, sameExtent } from '../protocol/traits';
import { copyRange } from './copy-range';
import { handlerStage } from './handler-stage';

export function withPrevious(n: number): Stage {
  if (n > 1) return withEarlier(n);
  return handlerStage(
    { name: 'withPrevious', oneForOne: true, layout: WITH_NEIGHBOUR },
    {
      pairs: true,
      start: () => ({ previous: undefined as unknown }),
      pass(value, _answer, state) {
        const { previous } = state;
        state.previous = value;
        return previous;
      },
    },
  );
}

function withEarlier(n: number): Stage {
  return handlerStage(
    { name: 'withPrevious', detail: n, oneForOne: true, layout: WITH_NEIGHBOUR },
    {
      pairs: true,
      start: () => new Queue<unknown>(),
      pass(value, _answer, held) {
        if (n < Infinity) held.push(value);
        return held.size > n ? held.shift() : undefined;
      },
    },
  );
}

export function withNext(n: number): Stage {
  if (n > 1) return withLater(n);
  return handlerStage(
    { name: 'withNext', yields: 'later', extent: sameExtent, layout: WITH_NEIGHBOUR },
    {
      start: () => ({ waiting: NOTHING as unknown }),
      pass(value, _answer, state) {
        const { waiting } = state;
        state.waiting = value;
        return waiting === NOTHING ? NOTHING : [waiting, value];
      },
      rest: ({ waiting }) => (waiting === NOTHING ? NOTHING : [waiting, undefined]),
    },
  );
}

function withLater(n: number): Stage {
  const open: Stage['open'] = (next, run, at): Sink => {
    const held = new Queue<unknown>();
    function* lastPairs(): Generator<unknown[]> {
      while (held.size > 0) yield [held.shift(), undefined];
    }
    run.atEnd(at, () => run.emit(lastPairs(), next, at));
    return (value) => {
      held.push(value);
      return held.size > n && next([held.shift(), value]);
    };
  };
  const readsAll = n === Infinity;
  return { name: 'withNext', detail: n, yields: 'later', readsAll, extent: sameExtent, layout: WITH_NEIGHBOUR, open };
}

/** A full window of `n` starts at every `step`-th element. */
export function eachCons(n: number, step: number): Stage {
  const extent = (input: Extent): Extent =>
    resized(input, (size) => (size < n ? 0 : Math.floor((size - n) / step) + 1));
  return handlerStage(
    { name: 'eachCons', yields: 'freely', detail: n, readsAll: n === Infinity, extent },
    {
      // A count below 0 stands for elements that lie between two windows.
      start: () => ({ window: [] as unknown[], count: 0 }),
      pass(value, _answer, state) {
        const { window } = state;
        if (state.count >= 0) window[state.count] = value;
        if (++state.count < n) return NOTHING;
        state.window = new Array<unknown>(n);
        state.count = n - step;
        for (let i = step; i < n; i++) state.window[i - step] = window[i];
        return window;
      },
    },
  );
}

/** The extent of one window for every `step`-th element. */
function everyStep(step: number): (input: Extent) => Extent {
  return (input) => resized(input, (size) => size && Math.floor((size - 1) / step) + 1);
}

/** A window of up to `n` ends at every `step`-th element. */
export function windowsUpTo(n: number, step: number): Stage {
  return handlerStage(
    { name: 'eachCons', yields: 'freely', detail: n, extent: everyStep(step) },
    {
      start: () => ({ held: [] as unknown[], count: 0 }),
      pass(value, _answer, state) {
        const { held } = state;
        // Dropping one element at a time would move all the others each time.
        if (held.push(value) > 2 * n + 256) held.splice(0, held.length - n);
        return state.count++ % step === 0 ? copyRange(held, Math.max(held.length - n, 0), held.length) : NOTHING;
      },
    },
  );
}

/** A window of up to `n` starts at every `step`-th element. */
export function windowsFrom(n: number, step: number): Stage {
  const open: Stage['open'] = (next, run, at): Sink => {
    let held: unknown[] = [];
    let between = 0;
    function* shortWindows(): Generator<unknown[]> {
      for (let start = 0; start < held.length; start += step) yield held.slice(start);
    }
    run.atEnd(at, () => run.emit(shortWindows(), next, at));
    return (value) => {
      if (between > 0) return void between--;
      if (held.push(value) < n) return undefined;
      const window = held;
      held = window.slice(step);
      between = step - n;
      return next(window);
    };
  };
  return { name: 'eachCons', yields: 'freely', detail: n, readsAll: n === Infinity, extent: everyStep(step), open };
}
