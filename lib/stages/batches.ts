import type { UserFunction } from '../errors/arguments';
import { equalsKey } from '../keys/key-index';
import { callbackOf, type Callback, type Cell } from '../protocol/callback';
import { denseSlice } from '../protocol/kinds';
import { BATCHED, type Layout } from '../protocol/layout';
import type { Loop } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';
import type { Extent } from '../protocol/source';
import type { Run, Sink, Stage } from '../protocol/stage';
import { resized } from '../protocol/traits';
import { handlerStage, type PassingHandler } from './handler-stage';

/** Slices up to this length are allocated whole. Longer ones grow, so that a huge count costs nothing up front. */
const PREALLOCATE = 1024;
const COPY_FROM = 16;

export class EachSlice implements Stage {
  readonly name = 'eachSlice';
  readonly passesOn = 'alsoAtEnd';
  readonly yields = 'freely';
  readonly layout = BATCHED;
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

  inline({ self, run, at, value, ahead, variable, use, next, after }: Loop<EachSlice>): string {
    const size = variable('size', self.detail);
    const room = variable('room', self.room);
    const slice = variable('slice', '[]');
    const count = variable('count', '0');
    const body = next(slice);
    after(`
      if (${count} > 0 && ${run.stoppedBefore} <= ${at}) {
        ${slice} = ${slice}.slice(0, ${count});
        ${body}
      }`);
    let fill = `
      if (${count} === 0) ${slice} = new Array(${room});
      ${slice}[${count}++] = ${value};`;
    if (ahead) {
      const { array, position } = ahead;
      // No callback runs within a slice, so a long one can be copied at once.
      fill = `
        if (${size} >= ${COPY_FROM} && ${count} === 0) {
          ${slice} = ${use('denseSlice', denseSlice)}(${array}, ${position} - 1, ${position} - 1 + ${size});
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

/** Collects neighbours into an array. As a `Cell`, a batch holds its latest element. */
class Batch implements Cell {
  state: unknown = NOTHING;
  items: unknown[] = [];

  /** Gives the batch so far, or `NOTHING` if it is empty, and goes on with `items`. */
  restart(items: unknown[]): unknown {
    const finished = this.items;
    this.items = items;
    return finished.length > 0 ? finished : NOTHING;
  }

  add(value: unknown, startsBatch: unknown): unknown {
    this.state = value;
    if (startsBatch) return this.restart([value]);
    this.items.push(value);
    return NOTHING;
  }
}

function batching(name: string, callback: Callback, pass: PassingHandler<Batch>['pass']): Stage {
  return handlerStage(
    { name, yields: 'freely', layout: BATCHED },
    { callback, start: () => new Batch(), pass, rest: (batch) => batch.restart([]) },
  );
}

/** A batch of neighbours with one key. */
const IN_CHUNKS: Layout = { kept: [{ to: [1, 'each'] }] };

class Chunk extends Batch {
  key: unknown = undefined;
  hasKey: (key: unknown) => boolean = () => false;

  override restart(items: unknown[]): unknown {
    const finished = super.restart(items);
    return finished === NOTHING ? finished : [this.key, finished];
  }
}

/** As in Ruby, an element whose key is `null` or `undefined` is dropped, and ends the chunk. */
export function chunk(callback: Callback): Stage {
  return handlerStage(
    { name: 'chunk', yields: 'freely', layout: IN_CHUNKS },
    {
      callback,
      start: () => new Chunk(),
      pass(value, key, current) {
        if (key === null || key === undefined) return current.restart([]);
        if (current.items.length > 0 && current.hasKey(key)) return current.add(value, false);
        const finished = current.restart([value]);
        current.key = key;
        current.hasKey = equalsKey('chunk', key);
        return finished;
      },
      rest: (current) => current.restart([]),
    },
  );
}

/** Splits between the neighbours that pass `test`, or between those that fail it. */
export function sliceBetween(name: string, test: UserFunction, splitsAt: 'passing' | 'failing'): Stage {
  const callback = callbackOf(name, (a, b) => test(a, b), 'fold');
  return batching(name, callback, (value, answer, batch) =>
    batch.add(value, splitsAt === 'passing' ? answer : !answer),
  );
}

export function sliceBefore(test: Callback): Stage {
  return batching('sliceBefore', test, (value, answer, batch) => batch.add(value, answer));
}

export function sliceAfter(test: Callback): Stage {
  return batching('sliceAfter', test, (value, answer, batch) => {
    batch.add(value, false);
    return answer ? batch.restart([]) : NOTHING;
  });
}
