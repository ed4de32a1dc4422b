import { KeyIndex } from '../keys/key-index';
import type { Callback } from '../protocol/callback';
import type { Reducer, ReducerFactory } from '../protocol/reducer';
import { sized, type Items } from '../protocol/source';
import type { Cell, Loop, Picks, Run, Sink, Stage } from '../protocol/stage';

/** The last stage of a run: its reducer's result is the run's. */
export function terminal(name: string, reducer: Reducer, picks?: Picks): Stage {
  return {
    name,
    picks,
    readsAll: !reducer.done,
    open(_next, run, at) {
      const cell = { state: reducer.start() };
      run.result = () => reducer.finish(cell.state);
      return feed(reducer, cell, run, at);
    },
  };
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
export function group(name: string, key: Callback, makeReducer: ReducerFactory): Stage {
  return {
    name,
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
          const state = `${loop.arg(states)}[p]`;
          return `{const p=${loop.arg(positionOf)}(${loop.call(key)});${writeStep(loop, reducer, state)}}`;
        });
      }

      const cell: Cell = { state: undefined };
      let position = 0;
      const advance = stepper(callback, run, cell, (answer, value, i) => {
        states[position] = step(cell.state, value, answer, i);
      });
      return run.ask(key, (answer, value) => {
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
    const state = loop.state(cell);
    return writeStep(loop, reducer, state) + (done ? `if(${loop.arg(done)}(${state}))run.stop(${at});` : '');
  });
  return stepper(callback, run, cell, (answer, value, index) => {
    cell.state = step(cell.state, value, answer, index);
    if (done?.(cell.state)) run.stop(at);
  });
}

function stepper(callback: Callback | undefined, run: Run, cell: Cell, then: Parameters<Run['ask']>[1]): Sink {
  if (callback) return run.ask(callback, then, cell);
  let index = 0;
  return (value) => then(value, value, index++);
}

/** Reducers need no templates of their own: each loop calls one `step`, so the JIT inlines it. */
function writeStep(loop: Loop, { step, callback }: Reducer, state: string): string {
  return `${state}=${loop.arg(step)}(${state},v,${loop.call(callback, state)},${loop.local('0')}++);`;
}
