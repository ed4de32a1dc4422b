import type { Plan } from '../../engine/plan';
import { callerOf, type Callback, type Cell } from '../../protocol/callback';
import type { Run, Sink, Stage } from '../../protocol/stage';
import type { Custody } from '../streams/custody';
import { BEFORE_ALL, lastOpenerOf } from '../streams/waiting';
import { isPump } from './pump';

/** How a stage calls its callback. */
export interface Caller {
  call(this: void, value: unknown, index: number): unknown;
  /** Takes an answer that came when the run was over. */
  discard(answer: unknown): void;
}

/**
 * The rule of ownership, for one list of stages: those of a run, of a part of one, or of a group. Around each stage,
 * streams pass between the run's custody and the caller's callbacks.
 */
export class Ownership {
  /** The stage whose sink is being made, which asks for its callers meanwhile. */
  private connecting: { stage: Stage; at: number } | undefined = undefined;
  /** The positions of the stages whose elements are their callback's answers. */
  private readonly answering: boolean[] = [];

  constructor(
    private readonly custody: Custody,
    /** Streams are held up to the stage at this position. */
    readonly lastOpener: number,
    /** Held streams may reach the stages up to this one. In a group, they may be held for another part's sake. */
    private readonly lastReached = lastOpener,
  ) {}

  /** The rule for the stages of a group, which lies within the stage at `at`. */
  within(at: number, plan: Plan): Ownership {
    const lastOpener = at < this.lastOpener ? Infinity : lastOpenerOf(plan);
    return new Ownership(this.custody, lastOpener, at <= this.lastReached ? Infinity : BEFORE_ALL);
  }

  /** Whether a later stage will open the streams that the stage at `at` passes on, or that it opens itself. */
  willOpen(at: number): boolean {
    return at <= this.lastOpener;
  }

  /** Meets the elements that the stage at `at` is about to pass on. */
  meet(items: unknown, at: number): void {
    this.custody.meetElements(items, this.willOpen(at), this.answering[at] === true && at < this.lastOpener);
  }

  sinkOf(stage: Stage, next: Sink, run: Run, at: number): Sink {
    const maps = stage.maps === true;
    let after = next;
    if (at < this.lastOpener) after = maps ? this.holding(next) : next;
    // A pool holds its answers while they wait for their turn.
    else if (at === this.lastOpener || (maps && isPump(stage))) after = this.handingOn(next);
    this.answering[at] = maps;
    this.connecting = { stage, at };
    const sink = stage.open(after, run, at);
    this.connecting = undefined;
    return maps && at <= this.lastReached && !isPump(stage) ? this.handingOn(sink) : sink;
  }

  callerOf(callback: Callback, cell?: Cell): Caller {
    const { custody, connecting } = this;
    const call = callerOf(callback, cell);
    const maps = connecting?.stage.maps === true;
    const looksAtHeld = connecting !== undefined && !maps && connecting.at <= this.lastReached;
    return {
      call: looksAtHeld ? (value, index) => custody.lend(value, () => call(value, index)) : call,
      discard: (answer) => void (maps && custody.meetAnswer(answer)),
    };
  }

  /** A result of the stage that ends a list is the caller's. */
  handOn(result: unknown): void {
    this.custody.handOn(result, () => undefined);
  }

  private holding(next: Sink): Sink {
    return (value) => {
      if (typeof value === 'object') this.custody.meetAnswer(value);
      return next(value);
    };
  }

  private handingOn(next: Sink): Sink {
    return (value) => (typeof value === 'object' ? this.custody.handOn(value, next) : next(value));
  }
}
