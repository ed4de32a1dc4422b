import type { Callback } from '../protocol/callback';
import { code } from '../protocol/code';
import type { Layout } from '../protocol/layout';
import type { Loop } from '../protocol/loop';
import type { Host } from '../protocol/reducer';
import type { Run, Sink, Stage } from '../protocol/stage';
import { sameExtent } from '../protocol/traits';
import { copyRange } from './copy-range';
import { Frame, type FrameSettings } from './frame';

/** Gives what an element is paired with, for the frame's latest window. In an async run it may give a `Later`. */
export type WindowReader = (frame: Frame) => unknown;

/** A result that has to be waited for. A plain promise could be the result itself. */
export class Later {
  constructor(readonly result: Promise<unknown>) {}
}

/** Pairs each element with something that is made of its window. */
export class Framing implements Stage {
  readonly name: string;
  readonly callback: Callback | undefined;
  readonly passesOn = 'alsoAtEnd';
  readonly yields = 'later';
  readonly extent = sameExtent;
  readonly readsAll: boolean;

  constructor(
    private readonly settings: FrameSettings,
    readonly layout: Layout,
    readonly newReader: (host: Host) => WindowReader,
  ) {
    this.name = settings.name;
    this.callback = settings.by;
    this.readsAll = settings.after === Infinity;
  }

  start(): Frame {
    return new Frame(this.settings);
  }

  open(next: Sink, run: Run, at: number): Sink {
    const frame = this.start();
    const read = this.newReader({ run, at });
    const passOne = (): unknown => {
      const value = frame.advance();
      const made = read(frame);
      return made instanceof Later
        ? made.result.then((result) => run.wants(at) && next([value, result]))
        : next([value, made]);
    };
    const turns = { next: () => ({ done: frame.ready === 0, value: undefined }) };
    const passReady = (): unknown => frame.ready > 0 && (frame.ready === 1 ? passOne() : run.emit(turns, passOne, at));
    run.atEnd(at, () => {
      frame.endInput();
      return passReady();
    });
    const add = (key: unknown, value: unknown, index: number): unknown => {
      frame.add(value, key, index);
      return passReady();
    };
    let count = 0;
    return this.callback ? run.ask(this.callback, add) : (value) => add(undefined, value, count++);
  }

  inline({ self, run, at, value, index, name, variable, call, next, wanted, after }: Loop<Framing>): string {
    const frame = code<Frame>(variable('frame', `${self.start}()`));
    const read = variable('readWindow', `${self.newReader}({ run: ${run}, at: ${at} })`);
    const pair = name('pair');
    const body = next(pair);
    const passReady = `
      while (${wanted()} && ${frame.ready} > 0) {
        const ${pair} = [${frame.advance}(), ${read}(${frame})];
        ${body}
      }`;
    after(`
      if (${run.stoppedBefore} <= ${at}) {
        ${frame.endInput}();
        ${passReady}
      }`);
    return `
      ${frame.add}(${value}, ${call()}, ${index});
      ${passReady}`;
  }
}

const WITH_WINDOW: Layout = { kept: [{ to: [0] }, { to: [1, 'each'], partly: true }] };

const copyWindow: WindowReader = ({ values, start, end }) => copyRange(values, start, end);

export function withWindow(settings: FrameSettings): Stage {
  return new Framing(settings, WITH_WINDOW, () => copyWindow);
}
