import { writeParts } from '../keys/key-parts';
import type { Callback, Cell } from '../protocol/callback';
import { code } from '../protocol/code';
import type { Loop } from '../protocol/loop';
import { writeStepIn, type Host, type Reducer } from '../protocol/reducer';
import { sized, type Extent } from '../protocol/source';
import type { Run, Sink, Stage } from '../protocol/stage';
import { Groups } from '../reducers/groups';

/** Keeps one reducer state for each key, then yields `[key, result]` pairs in first-seen order. */
export class Grouping implements Stage {
  readonly readsAll = true;
  readonly groups: boolean = true;
  readonly yields: Stage['yields'] = 'freely';
  /** Whether the elements of some keys are left out. */
  declare readonly skipsOthers?: boolean;
  readonly makesGroups: boolean = true;
  readonly passesOn = 'bySink';
  readonly children: [Reducer];

  constructor(
    readonly name: string,
    readonly callback: Callback,
    reducer: Reducer,
    readonly detail?: string,
  ) {
    this.children = [reducer];
  }

  extent({ size }: Extent): Extent {
    return sized(size === 0 ? 0 : undefined);
  }

  open(next: Sink, run: Run, at: number): Sink {
    const [reducer] = this.children;
    const groups = this.start(next, run, at);
    const { states } = groups;
    const stops = reducer.done !== undefined;
    const cell: Cell = { state: undefined };
    let position = 0;
    let index = 0;
    const advance = (answer: unknown, value: unknown): void => {
      states[position] = reducer.step(states[position], value, answer, index);
    };
    const fail = (error: unknown): never => groups.fail(error, position);
    const ask = reducer.callback && run.ask(reducer.callback, advance, cell);
    return run.ask(this.callback, (key, value, keyIndex) => {
      index = keyIndex;
      position = groups.positionOf(key);
      if (position < 0 || (stops && reducer.done!(states[position]))) return undefined;
      cell.state = states[position];
      try {
        const outcome = ask ? ask(value) : advance(value, value);
        return outcome instanceof Promise ? outcome.catch(fail) : outcome;
      } catch (error) {
        return fail(error);
      }
    });
  }

  inline(loop: Loop<Grouping>): string {
    const { self, run, at, sink, name, variable, call, child } = loop;
    const [reducer] = this.children;
    const groups = code<Groups>(variable('groups', `${self.start}(${sink}, ${run}, ${at})`));
    const states = variable('states', groups.states);
    const position = name('group');
    const found = this.callback.parts
      ? `${groups.positionOfParts}(${writeParts(loop)})`
      : `${groups.positionOf}(${call()})`;
    return `
      const ${position} = ${found};
      if (${position} >= 0) try {
        ${writeStepIn(reducer, child<Reducer>(0), `${states}[${position}]`)}
      } catch (error) {
        ${groups.fail}(error, ${position});
      }`;
  }

  start(next: Sink, run: Run, at: number): Groups {
    const [reducer] = this.children;
    const host = { run, at };
    const groups = this.newGroups(host);
    run.atEnd(at, () => {
      groups.complete();
      const { keys, states } = groups;
      let position = 0;
      const fail = (error: unknown): never => groups.fail(error, position);
      const pass: Sink = (key) => {
        let result: unknown;
        try {
          result = reducer.finish(states[position]);
        } catch (error) {
          fail(error);
        }
        states[position++] = undefined;
        return next([key, result]);
      };
      const flushAndPass: Sink = (key) => {
        const flushing = new Promise((resolve) => resolve(reducer.flush!(states[position], host)));
        return flushing.then(() => run.wants(at) && pass(key), fail);
      };
      return run.emit(keys, reducer.flush ? flushAndPass : pass, at);
    });
    return groups;
  }

  newGroups(host: Host): Groups {
    return new Groups(this.name, this.callback, this.children[0], host);
  }
}
