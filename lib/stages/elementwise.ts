import type { Callback } from '../protocol/callback';
import type { Loop } from '../protocol/loop';
import type { Run, Sink, Stage } from '../protocol/stage';

/** Replaces each element by the callback's answer. */
export class Mapping implements Stage {
  readonly oneForOne = true;
  readonly passesOn = 'atOnce';
  readonly maps = true;

  constructor(
    readonly name: string,
    readonly callback: Callback,
  ) {}

  open(next: Sink, run: Run): Sink {
    return run.ask(this.callback, next);
  }

  inline({ name, call, next }: Loop): string {
    const mapped = name('mapped');
    return `
      const ${mapped} = ${call()};
      ${next(mapped)}`;
  }
}

/** Keeps the elements that pass the callback, or those that fail it. */
export class Filtering implements Stage {
  readonly passesOn = 'atOnce';

  constructor(
    readonly name: string,
    readonly callback: Callback,
    readonly variant: 'passing' | 'failing',
  ) {}

  open(next: Sink, run: Run): Sink {
    return run.keepIf(this.callback, this.variant === 'passing', next);
  }

  inline({ value, call, next }: Loop): string {
    return `
      if (${this.variant === 'passing' ? '' : '!'}${call()}) {
        ${next(value)}
      }`;
  }
}
