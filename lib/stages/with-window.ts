import { dataError, isUnknownName } from '../errors/data-error';
import { describe } from '../errors/describe';
import { isMissing, primitiveOf } from '../keys/order';
import type { Callback } from '../protocol/callback';
import { code } from '../protocol/code';
import type { Layout } from '../protocol/layout';
import type { Loop } from '../protocol/loop';
import type { Run, Sink, Stage } from '../protocol/stage';
import { sameExtent } from '../protocol/traits';
import { copyRange } from './copy-range';

/** Elements that no window needs are dropped in batches of at least this many, since dropping moves all the others. */
const DROP_FROM = 64;

/** One run's sliding frame. Each element has a position: its key, or where there is none its index. */
class Frame {
  private readonly values: unknown[] = [];
  /** The first slot makes it an array of unboxed numbers. */
  private readonly positions: number[] = [0.5];
  /** In `values`: the start of the latest window, the element whose window comes next, and the end of the latest. */
  private start = 0;
  private current = 0;
  private end = 0;
  /** No element that is still to come can lie before this position. */
  private horizon = -Infinity;
  private kind: string | undefined = undefined;
  private ended = false;

  constructor(private readonly stage: WithWindow) {}

  add(value: unknown, key: unknown, index: number): void {
    const isKeyed = this.stage.callback !== undefined;
    const position = isKeyed ? this.read(key, index, value) : index;
    this.positions[this.values.length] = position;
    this.values.push(value);
    // The next key may be the same, but the next index cannot.
    this.horizon = isKeyed ? position : position + 1;
  }

  endInput(): void {
    this.ended = true;
  }

  /** Whether the next window has all of its elements. */
  isReady(): boolean {
    const { current } = this;
    return current < this.values.length && (this.ended || this.positions[current] + this.stage.after < this.horizon);
  }

  /** The next `[element, window]`. */
  take(): unknown[] {
    const { values, positions } = this;
    const { before, after } = this.stage;
    const position = positions[this.current];
    // These comparisons fail for `Infinity - Infinity`, which leaves that side of the window open.
    while (positions[this.start] < position - before) this.start++;
    while (this.end < values.length && !(positions[this.end] > position + after)) this.end++;
    const pair = [values[this.current++], copyRange(values, this.start, this.end)];
    if (this.start >= DROP_FROM && 2 * this.start >= values.length) this.dropPast();
    return pair;
  }

  /** The pairs that are ready, after `first`. Each is made when it is needed. */
  *takeAll(...first: unknown[]): Generator<unknown> {
    yield* first;
    while (this.isReady()) yield this.take();
  }

  private dropPast(): void {
    const { start } = this;
    this.values.splice(0, start);
    this.positions.splice(0, start);
    this.current -= start;
    this.end -= start;
    this.start = 0;
  }

  private read(key: unknown, index: number, element: unknown): number {
    const position = primitiveOf(key);
    if (typeof position !== 'number' || position !== position) {
      const name = this.stage.callback!.given;
      let cure = isMissing(position) ? 'Filter such elements out first' : 'Convert it';
      if (isUnknownName(name, element)) cure = 'The element has no such property: check the name';
      this.fail(TypeError, key, index, `is not a number or a Date. ${cure}`);
    }
    this.kind ??= typeof key;
    if (typeof key !== this.kind)
      this.fail(TypeError, key, index, 'mixes numbers and Dates. Convert the keys to one kind');
    if (position < this.horizon) this.fail(RangeError, key, index, 'is below the one before it. Call sortBy first');
    return position;
  }

  private fail(Kind: new (message: string) => Error, key: unknown, index: number, problem: string): never {
    const message = `withWindow: element ${index} has the key ${describe(key)}, which ${problem}.`;
    throw dataError(new Kind(message), this.stage.callback!.given);
  }
}

/** Pairs each element with those whose positions lie from `before` below its own to `after` above it. */
export class WithWindow implements Stage {
  readonly name = 'withWindow';
  readonly passesOn = 'alsoAtEnd';
  readonly extent = sameExtent;
  readonly layout: Layout = { kept: [{ to: [0] }, { to: [1, 'each'], partly: true }] };
  readonly readsAll: boolean;

  constructor(
    /** The key that gives an element's position. */
    readonly callback: Callback | undefined,
    readonly before: number,
    readonly after: number,
  ) {
    this.readsAll = after === Infinity;
  }

  start(): Frame {
    return new Frame(this);
  }

  open(next: Sink, run: Run, at: number): Sink {
    const frame = this.start();
    run.atEnd(at, () => {
      frame.endInput();
      return run.emit(frame.takeAll(), next, at);
    });
    const add = (key: unknown, value: unknown, index: number): unknown => {
      frame.add(value, key, index);
      if (!frame.isReady()) return undefined;
      const pair = frame.take();
      return frame.isReady() ? run.emit(frame.takeAll(pair), next, at) : next(pair);
    };
    let count = 0;
    return this.callback ? run.ask(this.callback, add) : (value) => add(undefined, value, count++);
  }

  inline({ self, run, at, value, index, name, variable, call, next, wanted, after }: Loop<WithWindow>): string {
    const frame = code<Frame>(variable('frame', `${self.start}()`));
    const pair = name('pair');
    const body = next(pair);
    const passReady = `
      while (${wanted()} && ${frame.isReady}()) {
        const ${pair} = ${frame.take}();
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
