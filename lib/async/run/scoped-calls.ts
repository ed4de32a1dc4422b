import { isThenable } from '../../protocol/kinds';
import type { Signal } from './signals';

/** The last argument of a callback in a `scoped` pool. */
export interface CallContext {
  /** An `AbortSignal`, which is aborted when the run fails, stops early or is aborted. */
  readonly signal: typeof globalThis extends { AbortSignal: { prototype: infer Declared } } ? Declared : Signal;
}

interface Controller extends CallContext {
  abort(reason: unknown): void;
}

declare const AbortController: new () => Controller;

/** The calls of a run's `scoped` pools. Those that overlap get different signals, so that none has many listeners. */
export class ScopedCalls {
  private readonly controllers: Controller[] = [];
  private readonly idle: Controller[] = [];
  private readonly underWay = new Set<Promise<void>>();

  /** Makes a call, and gives its answer. */
  make(call: (context: CallContext) => unknown): unknown {
    const controller = this.idle.pop() ?? this.newController();
    const answer = call({ signal: controller.signal });
    if (!isThenable(answer)) {
      this.idle.push(controller);
      return answer;
    }
    const promise = Promise.resolve(answer);
    const leave = (): void => {
      this.underWay.delete(settled);
      this.idle.push(controller);
    };
    const settled = promise.then(leave, leave);
    this.underWay.add(settled);
    return promise;
  }

  /** Aborts every signal. Resolves when every call has settled. */
  async abort(reason: unknown): Promise<void> {
    for (const controller of this.controllers) controller.abort(reason);
    await Promise.all(this.underWay);
  }

  private newController(): Controller {
    const controller = new AbortController();
    this.controllers.push(controller);
    return controller;
  }
}
