import { equalsKey } from '../keys/key-index';
import { valueCallback, type Callback } from '../protocol/callback';
import type { Loop } from '../protocol/loop';
import type { Extent } from '../protocol/source';
import { resized, type Run, type Sink, type Stage } from '../protocol/stage';

/** Slices up to this length are allocated whole. Longer ones grow, so that a huge count costs nothing up front. */
const PREALLOCATE = 1024;
const COPY_FROM = 16;

export class EachSlice implements Stage {
  readonly name = 'eachSlice';
  readonly yields = 'late';
  readonly readsAll: boolean;
  readonly room: number;

  constructor(readonly detail: number) {
    this.readsAll = detail === Infinity;
    this.room = detail > PREALLOCATE ? 0 : detail;
  }

  extent(input: Extent): Extent {
    return resized(input, (size) => size && Math.max(1, Math.ceil(size / this.detail)));
  }

  open(next: Sink, run: Run, at: number): Sink {
    const { detail: size, room } = this;
    let slice: unknown[] = [];
    let count = 0;
    run.atEnd(at, () => count > 0 && next(slice.slice(0, count)));
    return (value) => {
      if (count === 0) slice = new Array<unknown>(room);
      slice[count++] = value;
      if (count < size) return undefined;
      count = 0;
      return next(slice);
    };
  }

  inline({ self, run, at, value, ahead, variable, next, after }: Loop): string {
    const size = variable('size', `${self}.detail`);
    const room = variable('room', `${self}.room`);
    const slice = variable('slice', '[]');
    const count = variable('count', '0');
    const body = next(slice);
    after(`
      if (${count} > 0 && ${run}.cut <= ${at}) {
        ${slice} = ${slice}.slice(0, ${count});
        ${body}
      }`);
    let fill = `
      if (${count} === 0) ${slice} = new Array(${room});
      ${slice}[${count}++] = ${value};`;
    if (ahead) {
      const { array, position } = ahead;
      // No callback runs within a slice, so a long one can be copied at once. That would keep holes, and a subclass.
      fill = `
        if (${size} >= ${COPY_FROM} && ${count} === 0 && ${array}.constructor === Array) {
          ${slice} = ${array}.slice(${position} - 1, ${position} - 1 + ${size});
          if (${slice}.includes(undefined)) ${slice} = Array.from(${slice});
          ${count} = ${slice}.length;
          ${position} += ${count} - 1;
        } else {
          ${fill}
        }`;
    }
    return `
      ${fill}
      if (${count} === ${size}) {
        ${count} = 0;
        ${body}
      }`;
  }
}

/** A full window of `n` starts at every `step`-th element. */
export function eachCons(n: number, step: number): Stage {
  return {
    name: 'eachCons',
    detail: n,
    readsAll: n === Infinity,
    extent: (input) => resized(input, (size) => (size < n ? 0 : Math.floor((size - n) / step) + 1)),
    open(next) {
      let window: unknown[] = [];
      let skips = 0;
      return (value) => {
        if (skips > 0) return void skips--;
        if (window.push(value) < n) return undefined;
        const full = window;
        window = full.slice(step);
        skips = step - n;
        return next(full);
      };
    },
  };
}

/** Collects neighbours into arrays. What is left at the end is passed on too. */
class Batch {
  items: unknown[] = [];

  constructor(
    private readonly next: Sink,
    run: Run,
    at: number,
  ) {
    run.atEnd(at, () => this.restart([]));
  }

  /** Passes on the batch, if there is one, and goes on with `items`. */
  restart(items: unknown[]): unknown {
    const finished = this.items;
    this.items = items;
    return finished.length > 0 && this.next(finished);
  }

  add(value: unknown, startsBatch: unknown): unknown {
    return startsBatch ? this.restart([value]) : void this.items.push(value);
  }
}

/** As in Ruby, an element whose key is `null` or `undefined` is dropped, and ends the chunk. */
export function chunk(key: Callback): Stage {
  return {
    name: 'chunk',
    open(next, run, at) {
      const keys: unknown[] = [];
      let continues: (key: unknown) => boolean;
      const batch = new Batch((items) => next([keys.shift(), items]), run, at);
      return run.ask(key, (answer, value) => {
        if (answer === null || answer === undefined) return batch.restart([]);
        const starts = keys.length === 0 || !continues(answer);
        if (starts) {
          keys.push(answer);
          continues = equalsKey('chunk', answer);
        }
        return batch.add(value, starts);
      });
    },
  };
}

/** Cuts between the neighbours that pass `test`, or between those that fail it. */
export function sliceBetween(
  name: string,
  test: (a: unknown, b: unknown) => unknown,
  cuts: 'passing' | 'failing',
): Stage {
  return {
    name,
    open(next, run, at) {
      const batch = new Batch(next, run, at);
      let previous: unknown;
      const ask = valueCallback((value, index) => index > 0 && test(previous, value));
      return run.ask(ask, (answer, value) => {
        previous = value;
        return batch.add(value, cuts === 'passing' ? answer : !answer);
      });
    },
  };
}

export function sliceBefore(test: Callback): Stage {
  return {
    name: 'sliceBefore',
    open(next, run, at) {
      const batch = new Batch(next, run, at);
      return run.ask(test, (answer, value) => batch.add(value, answer));
    },
  };
}

export function sliceAfter(test: Callback): Stage {
  return {
    name: 'sliceAfter',
    open(next, run, at) {
      const batch = new Batch(next, run, at);
      return run.ask(test, (answer, value) => {
        batch.add(value, false);
        return answer && batch.restart([]);
      });
    },
  };
}
