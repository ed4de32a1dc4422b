import { Memo } from '../engine/cache';
import type { Plan } from '../engine/plan';
import { NOTHING } from '../protocol/source';
import { AsyncRun, type Signal } from './async-run';
import { AsyncReader } from './readers';

/** An iterator over a plan. Overlapping calls to `next` take turns; `return` does not wait for them. */
export function iterateAsync(plan: Plan, signal: Signal | undefined): AsyncIterableIterator<unknown> {
  const run = new AsyncRun(plan, signal);
  let turn: Promise<unknown> | undefined;
  const step = async (): Promise<IteratorResult<unknown>> => {
    const value = await run.advance();
    return value === NOTHING ? { value: undefined, done: true } : { value, done: false };
  };
  return {
    next() {
      const result = turn ? turn.then(step) : step();
      const release = (): void => {
        if (turn === mine) turn = undefined;
      };
      const mine: Promise<void> = (turn = result.then(release, release));
      return result;
    },
    return: (value?: unknown) => run.end().then(() => ({ value, done: true })),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** Opens readers that share one pass over `iterator`, and one request at a time. */
export function cachedAsync(iterator: AsyncIterator<unknown>): () => AsyncReader {
  const memo = new Memo();
  let request: Promise<void> | undefined;
  async function* read(): AsyncGenerator<unknown> {
    for (let index = 0; ; index++) {
      while (index === memo.values.length && !memo.ended) {
        await (request ??= iterator
          .next()
          .then(
            (result) => memo.record(result),
            (error: unknown) => memo.fail(error),
          )
          .then(() => (request = undefined)));
      }
      if (!memo.has(index)) return;
      yield memo.values[index];
    }
  }
  return () => new AsyncReader(read());
}
