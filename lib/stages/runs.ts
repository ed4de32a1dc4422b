import { equal } from '../keys/equality';
import { valueCallback, type Callback } from '../protocol/callback';
import { resized, type Run, type Sink, type Stage } from '../protocol/stage';

/** Slices up to this length are allocated whole. Longer ones grow, so that a huge count costs nothing up front. */
const PREALLOCATE = 1024;
/** Slices of a source array are copied in one piece from this length up. Shorter ones are made faster as literals. */
const COPY_FROM = 16;

export function eachSlice(n: number): Stage {
  return {
    name: 'eachSlice',
    detail: n,
    readsAll: n === Infinity,
    extent: resized((size) => size && Math.max(1, Math.ceil(size / n))),
    open(next, run, at) {
      const room = n > PREALLOCATE ? 0 : n;
      let slice: unknown[] = [];
      let count = 0;
      run.atEnd(at, () => count > 0 && next(slice.slice(0, count)));
      // The template holds the later stages twice, so it is not offered where it could be doubled many times over.
      if (at < 4 && (n <= PREALLOCATE || run.loop?.readsArray(at))) {
        run.loop?.inline(at, (loop, rest) => {
          const [size, body] = [loop.arg(n), rest()];
          if (loop.readsArray(at)) {
            const literal = n < COPY_FROM ? `i+${size}-1<=x.length?[v${',x[i++]'.repeat(n - 1)}]:` : '';
            return `v=${literal}x.slice(i-1,i+=${size}-1);${body}`;
          }
          const [filling, filled] = [loop.local('[]'), loop.local('0')];
          loop.finally(`if(${filled}>0&&run.cut<=${at}){let k,v=${filling}.slice(0,${filled});${body}}`);
          const add = `if(${filled}===0)${filling}=new Array(${size});${filling}[${filled}++]=v;`;
          return `${add}if(${filled}===${size}){${filled}=0;v=${filling};${body}}`;
        });
      }
      return (value) => {
        if (count === 0) slice = new Array<unknown>(room);
        slice[count++] = value;
        if (count < n) return;
        count = 0;
        return next(slice);
      };
    },
  };
}

export function eachCons(n: number): Stage {
  return {
    name: 'eachCons',
    detail: n,
    readsAll: n === Infinity,
    extent: resized((size) => Math.max(0, size - n + 1)),
    open(next) {
      const window: unknown[] = [];
      return (value) => {
        if (window.length === n) window.shift();
        return window.push(value) === n && next(window.slice());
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
      const batch = new Batch((items) => next([keys.shift(), items]), run, at);
      return run.ask(key, (answer, value) => {
        if (answer === null || answer === undefined) return batch.restart([]);
        const starts = keys.length === 0 || !equal('chunk', keys[0], answer);
        if (starts) keys.push(answer);
        return batch.add(value, starts);
      });
    },
  };
}

/** Cuts between neighbours for which the truth of `test` is `cutsWhen`. */
export function sliceBetween(name: string, test: (a: unknown, b: unknown) => unknown, cutsWhen: boolean): Stage {
  return {
    name,
    open(next, run, at) {
      const batch = new Batch(next, run, at);
      let previous: unknown;
      const ask = valueCallback((value, index) => index > 0 && test(previous, value));
      return run.ask(ask, (answer, value) => batch.add((previous = value), !answer !== cutsWhen));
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
