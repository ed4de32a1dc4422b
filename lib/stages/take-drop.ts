import { Picks } from '../positions/picks';
import type { Callback } from '../protocol/callback';
import type { ElementHandler } from '../protocol/handler';
import type { Loop } from '../protocol/loop';
import { sized, type Extent } from '../protocol/source';
import type { Run, Sink, Stage } from '../protocol/stage';
import { resized } from '../protocol/traits';

/** Ends its input after so many elements. */
export class Limit implements Stage {
  readonly name = 'take';
  readonly stops = true;
  readonly passesOn = 'atOnce';

  constructor(readonly detail: number) {}

  open(next: Sink, run: Run, at: number): Sink {
    let left = this.start(run, at);
    return (value) => {
      left--;
      if (left === 0) run.stop(at);
      return next(value);
    };
  }

  inline({ self, run, at, value, variable, stop, next }: Loop<Limit>): string {
    const left = variable('left', `${self.start}(${run}, ${at})`);
    return `
      ${left}--;
      if (${left} === 0) ${stop()}
      ${next(value)}`;
  }

  start(run: Run, at: number): number {
    if (this.detail === 0) run.stop(at);
    return this.detail;
  }
}

/** A `Limit` that declares its traits, so that a sort before it can become a top n and an array can be sliced. */
export class Take extends Limit {
  readonly picks = new Picks('first', this.detail);

  extent(input: Extent): Extent {
    const n = this.detail;
    if (n === Infinity) return input;
    if (n === 0) return sized(0);
    return sized(input.size === undefined ? undefined : Math.min(n, input.size));
  }
}

export class Drop implements Stage {
  readonly name = 'drop';
  readonly passesOn = 'atOnce';
  readonly picks: Picks;

  constructor(readonly detail: number) {
    this.picks = new Picks('drop', detail);
  }

  extent(input: Extent): Extent {
    return resized(input, (size) => Math.max(0, size - this.detail));
  }

  open(next: Sink): Sink {
    let index = 0;
    return (value) => index++ >= this.detail && next(value);
  }

  inline({ self, value, index, variable, next }: Loop<Drop>): string {
    return `
      if (${index} >= ${variable('dropped', self.detail)}) {
        ${next(value)}
      }`;
  }
}

export class TakeWhile implements Stage {
  readonly name = 'takeWhile';
  readonly stops = true;
  readonly passesOn = 'atOnce';
  readonly handler: ElementHandler | undefined;

  constructor(
    readonly callback: Callback,
    /** `inclusive` also passes on the element that fails. */
    readonly variant: 'inclusive' | 'exclusive',
  ) {
    this.handler = variant === 'exclusive' ? { callback, actsOn: 'truthy', only: 'leading' } : undefined;
  }

  extent(): Extent {
    return sized(undefined);
  }

  open(next: Sink, run: Run, at: number): Sink {
    return run.ask(this.callback, (answer, value) => {
      if (!answer) run.stop(at);
      return (answer || this.variant === 'inclusive') && next(value);
    });
  }

  inline({ value, call, next, stop, leave }: Loop): string {
    if (this.variant === 'inclusive') {
      return `
        if (!${call()}) ${stop()}
        ${next(value)}`;
    }
    return `
      if (${call()}) {
        ${next(value)}
      } else {
        ${leave()}
      }`;
  }
}

export class DropWhile implements Stage {
  readonly name = 'dropWhile';
  readonly passesOn = 'atOnce';
  readonly handler: ElementHandler;

  constructor(readonly callback: Callback) {
    this.handler = { callback, actsOn: 'falsy', only: 'first' };
  }

  open(next: Sink, run: Run): Sink {
    let dropping = true;
    const ask = run.ask(this.callback, (answer, value) => {
      dropping = Boolean(answer);
      return !dropping && next(value);
    });
    return (value) => (dropping ? ask(value) : next(value));
  }

  inline({ value, variable, call, next }: Loop): string {
    const dropping = variable('dropping', 'true');
    return `
      if (!${dropping} || !${call()}) {
        ${dropping} = false;
        ${next(value)}
      }`;
  }
}
