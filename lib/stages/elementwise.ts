import type { Callback } from '../protocol/callback';
import type { Extent } from '../protocol/source';
import type { Run, Sink, Stage } from '../protocol/stage';

/** `map`, `filter` and `reject`: one call for each element, and no other state. */
export class Elementwise implements Stage {
  constructor(
    readonly name: string,
    readonly callback: Callback,
    /** The truth of the answer that keeps an element. Without one, the answer replaces the element. */
    readonly keepsIf: boolean | undefined,
  ) {}

  extent(input: Extent): Extent {
    return this.keepsIf === undefined ? input : { size: undefined, endless: input.endless };
  }

  open(next: Sink, run: Run, at: number): Sink {
    const { callback, keepsIf } = this;
    run.loop?.inline(
      at,
      (loop, rest) => {
        const call = loop.call(callback);
        return keepsIf === undefined ? `v=${call};${rest()}` : `if(${keepsIf ? '' : '!'}${call}){${rest()}}`;
      },
      true,
    );
    return keepsIf === undefined ? run.ask(callback, next) : run.sift(callback, keepsIf, next);
  }
}

export function map(name: string, fn: Callback): Stage {
  return new Elementwise(name, fn, undefined);
}

export function filter(name: string, test: Callback, keepsIf: boolean): Stage {
  return new Elementwise(name, test, keepsIf);
}
