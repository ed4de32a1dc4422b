import { isOfKind, valueCallback, type Callback } from '../protocol/callback';
import { ANSWERS, type Layout, type Move } from '../protocol/layout';
import type { Loop } from '../protocol/loop';
import type { ElementHandler } from '../protocol/handler';
import type { Run, Sink, Stage } from '../protocol/stage';

/** Replaces each element by the callback's answer. */
export class Mapping implements Stage {
  readonly oneForOne = true;
  readonly passesOn = 'atOnce';
  readonly handler: ElementHandler;

  constructor(
    readonly name: string,
    readonly callback: Callback,
    readonly layout: Layout = ANSWERS,
  ) {
    this.handler = { callback };
  }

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

/** A mapping whose callback is the library's own, and only makes a tuple of an element or takes one apart. */
export function rearranging(name: string, rearrange: (value: unknown, index: number) => unknown, move: Move): Stage {
  return new Mapping(name, valueCallback(rearrange), { kept: [move] });
}

/** Keeps the elements that pass the callback, or those that fail it. */
export class Filtering implements Stage {
  readonly passesOn = 'atOnce';
  readonly handler: ElementHandler;

  constructor(
    readonly name: string,
    readonly callback: Callback,
    readonly variant: 'truthy' | 'falsy',
  ) {
    this.handler = { callback, actsOn: variant };
  }

  open(next: Sink, run: Run): Sink {
    return run.ask(this.callback, (answer, value) => isOfKind(answer, this.variant) && next(value));
  }

  inline({ value, call, next }: Loop): string {
    return `
      if (${this.variant === 'truthy' ? '' : '!'}${call()}) {
        ${next(value)}
      }`;
  }
}
