import type { Plan } from '../../engine/plan';
import { callerOf, type Callback, type Cell } from '../../protocol/callback';
import type { Run, Sink, Stage } from '../../protocol/stage';
import type { Custody } from '../streams/custody';
import { BEFORE_ALL, lastOpenerOf, sideTakenBy } from '../streams/waiting';
import { isPump } from './pump';

/** How a stage calls its callback. */
export interface Caller {
  call(this: void, value: unknown, index: number): unknown;
  /** Takes an answer that came when the run was over. */
  discard(answer: unknown): void;
}

/**
 * Decides which streams the run must close, for one list of stages: those of a run, of a segment or of a group. It
 * wraps each stage so that a stream leaves the run's custody when a callback gets it, and enters when a callback
 * returns it.
 */
export class Ownership {
  /** The stage whose sink is being built. Calls of `callerOf` during that time belong to it. */
  private connecting: { stage: Stage; at: number } | undefined = undefined;
  /** The positions of the stages whose elements are their callback's answers. */
  private readonly answering: boolean[] = [];
  /** Whether a stage takes one side of each pair, and awaits it. Stages are connected last to first. */
  private awaitsSides = false;

  constructor(
    private readonly custody: Custody,
    /** Streams are held up to the stage at this position. */
    readonly lastOpener: number,
    /**
     * The last stage that held streams can reach. In a group, they may be held because another part of `aggregate`
     * opens them.
     */
    private readonly lastReached = lastOpener,
    /** The side of the source's pairs that goes on, if only one does. */
    readonly sourceSide?: 0 | 1,
  ) {}

  static of(custody: Custody, plan: Plan): Ownership {
    const lastOpener = lastOpenerOf(plan);
    return new Ownership(custody, lastOpener, lastOpener, sideTakenBy(plan));
  }

  /** The ownership for the stages of a group, which lies within the stage at `at`. */
  within(at: number, plan: Plan): Ownership {
    const lastOpener = at < this.lastOpener ? Infinity : lastOpenerOf(plan);
    return new Ownership(this.custody, lastOpener, at <= this.lastReached ? Infinity : BEFORE_ALL);
  }

  /** Whether a later stage will open the streams that the stage at `at` passes on, or that it opens itself. */
  willOpen(at: number): boolean {
    return at <= this.lastOpener;
  }

  /** Tracks the elements that the stage at `at` is about to pass on. */
  track(items: unknown, at: number, side?: 0 | 1): void {
    const answered = this.answering[at] === true && at < this.lastOpener;
    this.custody.trackElements(items, this.willOpen(at), { answered, side });
  }

  sinkOf(stage: Stage, next: Sink, run: Run, at: number): Sink {
    const maps = stage.maps === true;
    let after = next;
    if (at < this.lastOpener) after = maps ? this.holding(next) : next;
    // A pool holds its answers while they wait for their turn.
    else if (at === this.lastOpener || (maps && isPump(stage))) after = this.handingOn(next);
    if (maps && this.awaitsSides) after = this.guardingPromises(after);
    this.awaitsSides ||= stage.side !== undefined;
    this.answering[at] = maps;
    this.connecting = { stage, at };
    const sink = stage.open(after, run, at);
    this.connecting = undefined;
    if (!maps || at > this.lastReached || isPump(stage)) return sink;
    if (!stage.rearranges) return this.handingOn(sink);
    const { side } = stage;
    if (side === undefined) return sink;
    return (pair) => {
      if (Array.isArray(pair)) this.custody.dropSide(pair[side], pair[1 - side]);
      return sink(pair);
    };
  }

  callerOf(callback: Callback, cell?: Cell): Caller {
    const { custody, connecting } = this;
    const call = callerOf(callback, cell);
    const maps = connecting?.stage.maps === true;
    const looksAtHeld = connecting !== undefined && !maps && connecting.at <= this.lastReached;
    return {
      call: looksAtHeld ? (value, index) => custody.whileUnlocked(value, () => call(value, index)) : call,
      discard: (answer) => void (maps && custody.trackAnswer(answer)),
    };
  }

  /** Releases a result of the last stage to the caller, so that the run does not close the streams in it. */
  handOn(result: unknown): void {
    this.custody.handOn(result, () => undefined);
  }

  private guardingPromises(next: Sink): Sink {
    return (value) => {
      if (Array.isArray(value)) this.custody.trackElements(value, false);
      return next(value);
    };
  }

  private holding(next: Sink): Sink {
    return (value) => {
      if (typeof value === 'object') this.custody.trackAnswer(value);
      return next(value);
    };
  }

  private handingOn(next: Sink): Sink {
    return (value) => (typeof value === 'object' ? this.custody.handOn(value, next) : next(value));
  }
}
