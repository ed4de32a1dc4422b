import { checkDepth } from '../errors/limits';
import type { Callback } from '../protocol/callback';
import { isPlainArray } from '../protocol/source';
import { sameExtent, type Sink, type Stage } from '../protocol/stage';

/** Yields what `combine` makes of each element and the callback's answer for it. */
export function mapWith(name: string, fn: Callback, combine: (value: unknown, answer: unknown) => unknown): Stage {
  return {
    name,
    extent: sameExtent,
    open: (next, run) => run.ask(fn, (answer, value) => next(combine(value, answer))),
  };
}

/** Ruby's truth: everything but `null`, `undefined` and `false`. */
export function isPresent(value: unknown): boolean {
  return value !== null && value !== undefined && value !== false;
}

export function filterMap(fn: Callback): Stage {
  return { name: 'filterMap', open: (next, run) => run.ask(fn, (answer) => isPresent(answer) && next(answer)) };
}

export function flatMap(fn: Callback): Stage {
  return {
    name: 'flatMap',
    open(next, run, at) {
      run.loop?.inline(at, (loop, rest) => {
        const items = `${loop.arg(isPlainArray)}(v)?v:run.inner(v)??[v]`;
        return `v=${loop.call(fn)};${loop.over(items, at, rest())}`;
      });
      return run.ask(fn, (answer) => {
        const items = run.inner(answer);
        return items ? run.emit(items, next, at) : next(answer);
      });
    },
  };
}

export function flatten(levels: number): Stage {
  return {
    name: 'flatten',
    open(next, run, at) {
      const sinks: Sink[] = [];
      const path: unknown[] = [];
      const sinkAt = (depth: number): Sink =>
        (sinks[depth] ??= (value) => {
          if (depth >= levels || typeof value !== 'object') return next(value);
          // A cycle is refused when it first closes, before its elements are yielded over and over.
          const cyclic = levels === Infinity && depth > 0 && path.lastIndexOf(value, depth - 1) >= 0;
          if (Symbol.iterator in Object(value) || Symbol.asyncIterator in Object(value)) {
            checkDepth('flatten', cyclic ? Infinity : depth);
          }
          const items = run.inner((path[depth] = value));
          return items ? run.emit(items, sinkAt(depth + 1), at) : next(value);
        });
      return sinkAt(0);
    },
  };
}

export function scan(fn: Callback, initial: unknown): Stage {
  return {
    name: 'scan',
    extent: sameExtent,
    open(next, run) {
      const cell = { state: initial };
      return run.ask(fn, (answer) => next((cell.state = answer)), cell);
    },
  };
}
