import { KeyIndex } from '../keys/key-index';
import type { Callback } from '../protocol/callback';
import { append, type Reducer, type ReducerFactory } from '../protocol/reducer';
import { sized, type Items } from '../protocol/source';
import type { Cell, Loop, Picks, Run, Sink, Stage } from '../protocol/stage';

/** The last stage of a run: it leaves its reducer's state in the run. */
export class Terminal implements Stage {
  readonly readsAll: boolean;

  constructor(
    readonly name: string,
    private readonly reducer: Reducer,
    readonly picks: Picks | undefined,
  ) {
    this.readsAll = !reducer.done;
  }

  open(_next: Sink, run: Run, at: number): Sink {
    run.state = this.reducer.start();
    return feed(this.reducer, run, run, at);
  }
}

/** A stage that reduces all of its input, then yields the `Items` that the reducer finishes with. */
export function gather(name: string, makeReducer: ReducerFactory, traits?: Partial<Stage>): Stage {
  return {
    name,
    readsAll: true,
    ...traits,
    open(next, run, at) {
      const reducer = makeReducer();
      const cell = { state: reducer.start() };
      run.atEnd(at, () => run.emit(reducer.finish(cell.state) as Items, next, at));
      return feed(reducer, cell, run, at);
    },
  };
}

/** Keeps one reducer state for each key, then yields `[key, result]` pairs in first-seen order. */
export function group(name: string, key: Callback, makeReducer: ReducerFactory, detail?: string): Stage {
  return {
    name,
    detail,
    readsAll: true,
    extent: ({ size }) => sized(size === 0 ? 0 : undefined),
    open(next, run, at) {
      const reducer = makeReducer();
      const { step, done, callback } = reducer;
      const index = new KeyIndex(name);
      const keys: unknown[] = [];
      const states: unknown[] = [];
      const positionOf = (answer: unknown): number => {
        const position = index.position(answer);
        if (position === keys.length) {
          keys.push(answer);
          states.push(reducer.start());
        }
        return position;
      };

      run.atEnd(at, () => {
        let position = 0;
        const pass: Sink = (groupKey) => {
          const result = reducer.finish(states[position]);
          states[position++] = undefined;
          return next([groupKey, result]);
        };
        return run.emit(keys, pass, at);
      });

      if (!done) {
        run.loop?.inline(at, (loop) => {
          const all = loop.arg(states);
          const find = `const p=${loop.arg(positionOf)}(${loop.call(key)});let s=${all}[p];`;
          if (step === append) return `{${find}s.push(v)}`;
          // One name, `per`, serves many reducers, so the reducer's own name gives each a loop of its own.
          return `{/*${detail}*/${find}${writeStep(loop, reducer, 's').join('')}${all}[p]=s}`;
        });
      }

      const cell: Cell = { state: undefined };
      let position = 0;
      let count = 0;
      const take = (answer: unknown, value: unknown): void => {
        states[position] = step(cell.state, value, answer, count - 1);
      };
      const advance: Sink = callback ? run.ask(callback, take, cell) : (value) => take(value, value);
      return run.ask(key, (answer, value) => {
        count++;
        position = positionOf(answer);
        cell.state = states[position];
        return !done?.(cell.state) && advance(value);
      });
    },
  };
}

function feed(reducer: Reducer, cell: Cell, run: Run, at: number): Sink {
  const { step, done, callback } = reducer;
  if (done?.(cell.state)) run.stop(at);
  run.loop?.inline(at, (loop) => {
    const field = `${loop.arg(cell)}.state`;
    const state = loop.local(field);
    const [ask, advance] = writeStep(loop, reducer, state);
    const body = reducer.inline?.(loop, at, state, advance) ?? advance;
    loop.finally(`${field}=${state};`);
    return `{${ask}${body}${done ? `if(${loop.arg(done)}(${state}))run.stop(${at})` : ''}}`;
  });
  let count = 0;
  const advance = (answer: unknown, value: unknown): void => {
    cell.state = step(cell.state, value, answer, count++);
    if (done?.(cell.state)) run.stop(at);
  };
  return callback ? run.ask(callback, advance, cell) : (value) => advance(value, value);
}

/** Code that asks the callback, and code that takes the step. A loop calls just one `step`, so the JIT inlines it. */
function writeStep(loop: Loop, { step, callback }: Reducer, state: string): [string, string] {
  return [`k=${loop.call(callback, state)};`, `${state}=${loop.arg(step)}(${state},v,k,${loop.index});`];
}
