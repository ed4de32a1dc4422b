import type { Cell } from '../protocol/callback';
import { code } from '../protocol/code';
import type { Loop } from '../protocol/loop';
import type { Picking } from '../protocol/picks';
import { MAX_RESERVED, writeStep, writeStepIn, type Reducer } from '../protocol/reducer';
import type { Run, Sink, Stage } from '../protocol/stage';

/** The last stage of a run, which leaves its reducer's state in the run. */
export class Terminal implements Stage {
  readonly name: string;
  readonly passesOn = 'bySink';
  readonly children: [Reducer];
  readonly picks: Picking | undefined;
  readonly readsAll: boolean;

  constructor(reducer: Reducer) {
    this.name = reducer.name;
    this.children = [reducer];
    this.picks = reducer.picks;
    this.readsAll = !reducer.done;
  }

  open(next: Sink, run: Run, at: number): Sink {
    const [reducer] = this.children;
    const cell = this.start(next, run, at);
    const { callback, step, done } = reducer;
    if (reducer.givesElements) return (value) => void (cell.state as unknown[]).push(value);
    if (reducer.keepsAnswer && !callback) return (value) => void (cell.state = value);
    let index = 0;
    // With no callback, `advance` is the sink itself, and each element is its own answer.
    const advance = (answer: unknown, value?: unknown): void => {
      cell.state = step.call(reducer, cell.state, callback ? value : answer, answer, index++);
      if (done?.call(reducer, cell.state)) run.stop(at);
    };
    return callback ? run.ask(callback, advance, cell) : advance;
  }

  inline({ self, run, at, sink, inGroup, variable, child, leave, after }: Loop<Terminal>): string {
    const [reducer] = this.children;
    const inner = child<Reducer>(0);
    if (inGroup) {
      const stop = reducer.done ? `if (${inner.self.done}(${run.state})) ${leave()}` : '';
      return `${writeStepIn(reducer, inner, run.state)}\n${stop}`;
    }
    const cell = code<Cell>(variable('cell', `${self.start}(${sink}, ${run}, ${at})`));
    const state = variable('state', cell.state);
    after(`${cell.state} = ${state};`);
    if (reducer.inlineAlone) return reducer.inlineAlone(inner, state);
    return `
      ${writeStep(reducer, inner, state)}
      ${reducer.done ? `if (${inner.self.done}(${state})) {\n${leave()}\n}` : ''}`;
  }

  start(next: Sink, run: Run, at: number): Cell {
    const [reducer] = this.children;
    const cell = this.cellFor(next, run, at);
    const host = { run, at };
    cell.state = reducer.start(host);
    // The flush is registered for the next position, because it must run even if the reducer has stopped its own input.
    if (reducer.flush) run.atEnd(at + 1, () => reducer.flush!(cell.state, host));
    const size = reducer.reserve && run.sizeAt(at);
    if (size && size < MAX_RESERVED) reducer.reserve!(cell.state, size);
    if (reducer.done?.(cell.state)) run.stop(at);
    return cell;
  }

  protected cellFor(_next: Sink, run: Run, _at: number): Cell {
    return run;
  }
}
