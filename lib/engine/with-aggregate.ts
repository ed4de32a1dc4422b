import { inWindow } from '../errors/data-error';
import type { Cell } from '../protocol/callback';
import { code } from '../protocol/code';
import { PAIRED } from '../protocol/layout';
import type { Loop } from '../protocol/loop';
import { writeStepIn, type Host, type Reducer } from '../protocol/reducer';
import type { Run, Sink, Stage } from '../protocol/stage';
import { sameExtent } from '../protocol/traits';
import { Aggregate } from '../reducers/aggregate';
import type { Frame, FrameSettings } from '../stages/frame';
import { Framing, Later } from '../stages/with-window';
import { partFor, type Part } from './window-parts';

/** The elements so far, and the reducer's state for them. */
interface Held extends Cell {
  readonly values: unknown[];
}

/** Pairs each element with the result of one reducer over all the elements. */
export class WithAggregateOfAll implements Stage {
  readonly name = 'withAggregate';
  readonly readsAll = true;
  readonly yields = 'later';
  readonly passesOn = 'bySink';
  readonly extent = sameExtent;
  readonly layout = PAIRED;
  readonly pairsWithResult = true;
  readonly children: [Reducer];

  constructor(reducer: Reducer) {
    this.children = [reducer];
  }

  open(next: Sink, run: Run, at: number): Sink {
    const [reducer] = this.children;
    const held = this.start(next, run, at);
    const step = (answer: unknown, value: unknown, index: number): void => {
      held.state = reducer.step(held.state, value, answer, index);
    };
    const ask = reducer.callback && run.ask(reducer.callback, step, held);
    return (value) => {
      const index = held.values.push(value) - 1;
      if (reducer.done?.(held.state)) return undefined;
      return ask ? ask(value) : step(value, value, index);
    };
  }

  inline({ self, run, at, sink, value, variable, child }: Loop<WithAggregateOfAll>): string {
    const held = code<Held>(variable('held', `${self.start}(${sink}, ${run}, ${at})`));
    return `
      ${held.values}.push(${value});
      ${writeStepIn(this.children[0], child<Reducer>(0), held.state)}`;
  }

  start(next: Sink, run: Run, at: number): Held {
    const [reducer] = this.children;
    const host = { run, at };
    const held: Held = { values: [], state: reducer.start(host) };
    function passAll(): unknown {
      const result = reducer.finish(held.state);
      return run.emit(held.values, (value) => next([value, result]), at);
    }
    async function flushAndPassAll(): Promise<unknown> {
      await reducer.flush!(held.state, host);
      return run.wants(at) && passAll();
    }
    run.atEnd(at, () => held.values.length > 0 && (reducer.flush ? flushAndPassAll() : passAll()));
    return held;
  }
}

/** One run's results of a reducer over a moving window. Each call on `g` within the reducer is a part of its own. */
class MovingAggregate {
  private readonly parts: Part[] = [];
  /** Puts the parts' states together as the state of the whole reducer. */
  private readonly wholeState: () => unknown;
  /** The window whose result is known, as indexes. */
  private start = -1;
  private end = -1;
  private result: unknown = undefined;

  constructor(
    private readonly reducer: Reducer,
    private readonly host: Host,
    private readonly awaits: boolean,
  ) {
    this.wholeState = this.split(reducer);
  }

  read(frame: Frame): unknown {
    const { start, end, dropped } = frame;
    if (dropped + start === this.start && dropped + end === this.end) return this.result;
    this.start = dropped + start;
    this.end = dropped + end;
    const outcome = this.updateFrom(0, frame);
    return outcome ? new Later(outcome.then(() => this.result)) : this.result;
  }

  private split(reducer: Reducer): () => unknown {
    // Children that may open the same iterator have to be started together, for that to be refused.
    if (reducer instanceof Aggregate && !reducer.mayShare) {
      const readers = reducer.children.map((child) => this.split(child));
      return () => {
        const states = new Array<unknown>(readers.length);
        for (let i = 0; i < readers.length; i++) states[i] = readers[i]();
        return states;
      };
    }
    const part = partFor(reducer, this.host, this.awaits);
    this.parts.push(part);
    return () => part.state;
  }

  /** Updates the parts from the one at `first` on, and then sets `result`. Gives a promise if that has to wait. */
  private updateFrom(first: number, frame: Frame): Promise<unknown> | undefined {
    const { parts, reducer, host } = this;
    for (let i = first; i < parts.length; i++) {
      const waiting = parts[i].update(frame);
      if (waiting) return waiting.then(() => host.run.wants(host.at) && this.updateFrom(i + 1, frame));
    }
    const state = this.wholeState();
    if (reducer.flush) return this.flushAndFinish(state, frame);
    try {
      this.result = reducer.finish(state);
    } catch (error) {
      throw inWindow(error, frame.dropped + frame.current - 1);
    }
    return undefined;
  }

  private async flushAndFinish(state: unknown, frame: Frame): Promise<void> {
    const { reducer, host } = this;
    try {
      await reducer.flush!(state, host);
      if (host.run.wants(host.at)) this.result = reducer.finish(state);
    } catch (error) {
      throw inWindow(error, frame.dropped + frame.current - 1);
    }
  }
}

/** Pairs each element with the result of a reducer over the element's window. */
export function withMovingAggregate(reducer: Reducer, settings: FrameSettings, awaits: boolean): Stage {
  return new Framing(settings, PAIRED, (host) => {
    const moving = new MovingAggregate(reducer, host, awaits);
    return (frame) => moving.read(frame);
  });
}
