import { checkDepth } from '../errors/limits';
import type { Callback } from '../protocol/callback';
import { isPlainArray } from '../protocol/kinds';
import type { Loop } from '../protocol/loop';
import { sameExtent, type Run, type Sink, type Stage } from '../protocol/stage';

export function withMap(fn: Callback): Stage {
  return {
    name: 'withMap',
    maps: true,
    extent: sameExtent,
    open: (next, run) => run.ask(fn, (answer, value) => next([value, answer])),
  };
}

export function tap(name: string, fn: Callback): Stage {
  return { name, extent: sameExtent, open: (next, run) => run.ask(fn, (_answer, value) => next(value)) };
}

/** Ruby's truth: everything but `null`, `undefined` and `false`. */
export function isPresent(value: unknown): boolean {
  return value !== null && value !== undefined && value !== false;
}

export function filterMap(fn: Callback): Stage {
  return {
    name: 'filterMap',
    maps: true,
    open: (next, run) => run.ask(fn, (answer) => isPresent(answer) && next(answer)),
  };
}

export class FlatMap implements Stage {
  readonly name = 'flatMap';
  readonly maps = true;
  readonly flattens = true;

  constructor(readonly callback: Callback) {}

  open(next: Sink, run: Run, at: number): Sink {
    return run.ask(this.callback, (answer) => {
      const items = run.inner(answer);
      return items ? run.emit(items, next, at) : next(answer);
    });
  }

  inline({ run, name, use, call, each, next }: Loop): string {
    const answer = name('answer');
    const items = name('inner');
    const isArray = use('isPlainArray', isPlainArray);
    return `
      const ${answer} = ${call()};
      const ${items} = ${isArray}(${answer}) ? ${answer} : (${run}.inner(${answer}) ?? [${answer}]);
      ${each(items, next)}`;
  }
}

export function flatten(levels: number): Stage {
  return {
    name: 'flatten',
    flattens: true,
    open(next, run, at) {
      const sinks: Sink[] = [];
      const path: unknown[] = [];
      function sinkAt(depth: number): Sink {
        sinks[depth] ??= (value) => {
          if (depth >= levels || typeof value !== 'object') return next(value);
          // A cycle is refused when it first closes, before its elements are yielded over and over.
          const cyclic = levels === Infinity && depth > 0 && path.lastIndexOf(value, depth - 1) >= 0;
          if (Symbol.iterator in Object(value) || Symbol.asyncIterator in Object(value)) {
            checkDepth('flatten', cyclic ? Infinity : depth);
          }
          path[depth] = value;
          const items = run.inner(value);
          return items ? run.emit(items, sinkAt(depth + 1), at) : next(value);
        };
        return sinks[depth];
      }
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
      const advance: Sink = (answer) => {
        cell.state = answer;
        return next(answer);
      };
      return run.ask(fn, advance, cell);
    },
  };
}
