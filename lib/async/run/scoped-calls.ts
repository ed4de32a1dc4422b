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

/** The list of controllers is first cleared of collected ones at this length. */
const FIRST_SWEEP = 1024;

/** A signal, and what its call gave, keep its controller for as long as either can be reached. */
const controllers = new WeakMap<object, Controller>();

function keptBy(holder: unknown, controller: Controller): void {
  if (Object(holder) === holder) controllers.set(holder as object, controller);
}

/**
 * Tracks the calls of a run's `scoped` pools. Each call gets its own signal, so that listeners do not pile up on one.
 * The signal of a finished call is held weakly, so memory grows only with the calls in progress and the results still
 * in use.
 */
export class ScopedCalls {
  private readonly underWay = new Map<Controller, Promise<void>>();
  private all: Pick<WeakRef<Controller>, 'deref'>[] = [];
  private sweepAt = FIRST_SWEEP;

  /** Makes a call, and gives its answer. */
  make(call: (context: CallContext) => unknown): unknown {
    const controller = new AbortController();
    this.remember(controller);
    const answer = call({ signal: controller.signal });
    if (!isThenable(answer)) {
      keptBy(answer, controller);
      return answer;
    }
    const promise = Promise.resolve(answer);
    const leave = (outcome: unknown): void => {
      keptBy(outcome, controller);
      this.underWay.delete(controller);
    };
    this.underWay.set(controller, promise.then(leave, leave));
    return promise;
  }

  /** Aborts every signal. Resolves when every call has settled. */
  async abort(reason: unknown): Promise<void> {
    for (const reference of this.all) reference.deref()?.abort(reason);
    await Promise.all(this.underWay.values());
  }

  private remember(controller: Controller): void {
    keptBy(controller.signal, controller);
    this.all.push(typeof WeakRef === 'function' ? new WeakRef(controller) : { deref: () => controller });
    if (this.all.length < this.sweepAt) return;
    this.all = this.all.filter((reference) => reference.deref());
    this.sweepAt = 2 * this.all.length + FIRST_SWEEP;
  }
}
