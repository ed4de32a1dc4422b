import type { Callback } from '../protocol/callback';
import type { Loop } from '../protocol/loop';
import type { Picks } from '../protocol/reducer';
import { sized, type Extent } from '../protocol/source';
import { resized, type Run, type Sink, type Stage } from '../protocol/stage';

export class Take implements Stage {
  readonly name = 'take';
  readonly yields = 'once';
  readonly picks: Picks;

  constructor(readonly detail: number) {
    this.picks = { first: detail };
  }

  extent(input: Extent): Extent {
    const n = this.detail;
    if (n === Infinity) return input;
    if (n === 0) return sized(0);
    return sized(input.size === undefined ? undefined : Math.min(n, input.size));
  }

  open(next: Sink, run: Run, at: number): Sink {
    let left = this.start(run, at);
    return (value) => {
      left--;
      if (left === 0) run.stop(at);
      return next(value);
    };
  }

  inline({ self, run, at, value, variable, stop, next }: Loop): string {
    const left = variable('left', `${self}.start(${run}, ${at})`);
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

export class Drop implements Stage {
  readonly name = 'drop';
  readonly yields = 'once';
  readonly picks: Picks;

  constructor(readonly detail: number) {
    this.picks = { drop: detail };
  }

  extent(input: Extent): Extent {
    return resized(input, (size) => Math.max(0, size - this.detail));
  }

  open(next: Sink): Sink {
    let index = 0;
    return (value) => index++ >= this.detail && next(value);
  }

  inline({ self, value, index, variable, next }: Loop): string {
    return `
      if (${index} >= ${variable('dropped', `${self}.detail`)}) {
        ${next(value)}
      }`;
  }
}

export function takeWhile(test: Callback): Stage {
  return {
    name: 'takeWhile',
    extent: () => sized(undefined),
    open: (next, run, at) => run.ask(test, (answer, value) => (answer ? next(value) : run.stop(at))),
  };
}

export function dropWhile(test: Callback): Stage {
  return {
    name: 'dropWhile',
    open(next, run) {
      let dropping = true;
      const ask = run.ask(test, (answer, value) => {
        dropping = Boolean(answer);
        return !dropping && next(value);
      });
      return (value) => (dropping ? ask(value) : next(value));
    },
  };
}
