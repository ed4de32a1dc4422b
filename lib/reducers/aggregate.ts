import { refuseSecondRun } from '../errors/limits';
import { awaited, callbackOf, invoke, type Callback } from '../protocol/callback';
import { isThenable } from '../protocol/kinds';
import type { Loop } from '../protocol/loop';
import { stagesWithin, writeStepIn, type Host, type Reducer } from '../protocol/reducer';

/** Several reducers over one pass. Its state is an array of theirs. */
export class Aggregate implements Reducer<unknown[]> {
  readonly name: string = 'aggregate';
  /** Steps every child. As a callback it can give the driver a promise to wait for. */
  readonly callback: Callback;
  readonly done: Reducer<unknown[]>['done'];
  readonly flush: Reducer<unknown[]>['flush'];
  readonly detail: string | undefined;
  /** Whether several children open inner iterables. */
  readonly mayShare: boolean;

  constructor(
    readonly children: readonly Reducer[],
    private readonly assemble: (results: unknown[]) => unknown,
    private readonly awaits: boolean,
  ) {
    const given = (states: unknown[], value: unknown, index: number): unknown => this.advance(states, value, index, 0);
    this.callback = callbackOf(this.name, given, 'fold');
    this.mayShare = children.filter((child) => stagesWithin(child).some((stage) => stage.flattens)).length > 1;
    if (children.every((child) => child.done))
      this.done = (states) => children.every((child, i) => child.done!(states[i]));
    if (children.some((child) => child.flush)) this.flush = this.flushChildren;
    if (children.some((child) => child.detail)) {
      this.detail = `aggregate(${children.map((child) => child.detail ?? child.name).join(', ')})`;
    }
  }

  start(host?: Host, onOpen = host?.run.onOpen): unknown[] {
    if (!this.mayShare) return this.children.map((child) => child.start(host, onOpen));
    const openers = new WeakMap<object, number>();
    return this.children.map((child, i) =>
      child.start(host, (iterator) => {
        if ((openers.get(iterator) ?? i) !== i) {
          refuseSecondRun('aggregate', 'Two parts have opened it: call flatten once, before aggregate.');
        }
        openers.set(iterator, i);
        onOpen?.(iterator);
      }),
    );
  }

  step(states: unknown[]): unknown[] {
    return states;
  }

  inline({ child }: Loop, states: string): string {
    return this.children.map((reducer, i) => writeStepIn(reducer, child<Reducer>(i), `${states}[${i}]`)).join('');
  }

  finish(states: unknown[]): unknown {
    if (this.flush) return this.assemble(states);
    const { children } = this;
    const results = new Array<unknown>(children.length);
    for (let i = 0; i < children.length; i++) results[i] = children[i].finish(states[i]);
    return this.assemble(results);
  }

  /** Each state becomes its result while the run lasts, since one child may give a stream that another might have opened. */
  protected async flushChildren(states: unknown[], host: Host): Promise<void> {
    for (const [i, child] of this.children.entries()) await child.flush?.(states[i], host);
    if (!host.run.wants(host.at)) return;
    for (const [i, child] of this.children.entries()) {
      states[i] = child.finish(states[i]);
      host.run.handOn?.(states[i]);
    }
  }

  private advance(states: unknown[], value: unknown, index: number, from: number): unknown {
    for (let i = from; i < this.children.length; i++) {
      const child = this.children[i];
      const { callback } = child;
      if (child.done?.(states[i])) continue;
      const answer = callback ? invoke(callback, value, index, states[i]) : value;
      if (this.awaits && callback && isThenable(answer)) {
        return awaited(callback, answer).then((settled) => {
          states[i] = child.step(states[i], value, settled, index);
          return this.advance(states, value, index, i + 1);
        });
      }
      states[i] = child.step(states[i], value, answer, index);
    }
    return undefined;
  }
}

/** The result of one reducer or, if that is `undefined`, of another. Both read the elements, but only one need finish. */
export class Either extends Aggregate {
  override readonly name: string;

  constructor(first: Reducer, second: Reducer, awaits: boolean) {
    super([first, second], (results) => results, awaits);
    this.name = first.name;
  }

  override finish(states: unknown[]): unknown {
    if (this.flush) return states[0];
    const result = this.children[0].finish(states[0]);
    return result === undefined ? this.children[1].finish(states[1]) : result;
  }

  protected override async flushChildren(states: unknown[], host: Host): Promise<void> {
    for (const [i, child] of this.children.entries()) {
      await child.flush?.(states[i], host);
      if (!host.run.wants(host.at)) return;
      states[0] = child.finish(states[i]);
      if (states[0] !== undefined) break;
    }
    host.run.handOn?.(states[0]);
  }
}

/** A reducer whose result goes through `fn`. With `awaits`, a promise that `fn` gives is awaited. */
export function piped(reducer: Reducer, fn: (result: unknown) => unknown, awaits: boolean): Reducer {
  const { name } = reducer;
  if (!awaits) return Object.assign(new Aggregate([reducer], ([result]) => fn(result), false), { name });
  async function flush(states: unknown[], host: Host): Promise<void> {
    await reducer.flush?.(states[0], host);
    if (!host.run.wants(host.at)) return;
    const result = reducer.finish(states[0]);
    host.run.handOn?.(result);
    states[0] = await fn(result);
  }
  return Object.assign(new Aggregate([reducer], ([result]) => result, true), { name, flush });
}
