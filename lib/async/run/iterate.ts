import { inheritHelpers } from '../../engine/iterator-helpers';
import { handOver } from '../../errors/data-error';
import { NOTHING } from '../../protocol/nothing';
import { ignore, quietly, type Reader } from '../streams/reader';
import { STALL_TIMEOUT_MS, schedule } from '../streams/timers';

/** The iterator of an `AsyncSeq`. Overlapping calls are queued, and run one at a time. */
export class ReaderIterator implements AsyncIterableIterator<unknown> {
  readonly #reader: Reader;
  /** The calls that have not settled, oldest first. */
  readonly #turns = new Set<Promise<void>>();
  #latest: Promise<void> | undefined;
  /** Where the loop began. */
  readonly #site = new Error();

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  next(): Promise<IteratorResult<unknown>> {
    return this.#inTurn(() => this.#reader.pull().then(toResult, this.#fail));
  }

  return(value?: unknown): Promise<IteratorResult<unknown>> {
    void this.#closeIfStalled([...this.#turns]);
    return this.#inTurn(async () => {
      await Promise.resolve(this.#reader.close()).catch(this.#fail);
      return { value: await value, done: true };
    });
  }

  /** Without this, `yield*` would replace the error by a `TypeError`. */
  async throw(error?: unknown): Promise<never> {
    await this.return().catch(ignore);
    throw error;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  readonly #fail = (error: unknown): never => {
    throw handOver(error, this.#site);
  };

  #inTurn(call: () => Promise<IteratorResult<unknown>>): Promise<IteratorResult<unknown>> {
    const result = this.#turns.size > 0 ? this.#latest!.then(call) : call();
    const leave = (): void => void this.#turns.delete(turn);
    const turn = result.then(leave, leave);
    this.#turns.add(turn);
    this.#latest = turn;
    return result;
  }

  /**
   * `return` waits a limited time for each earlier `next`. After that, it treats the source as stalled and closes it.
   */
  async #closeIfStalled(turns: Promise<void>[]): Promise<void> {
    for (const turn of turns) {
      const stopTimer = schedule(STALL_TIMEOUT_MS, () => quietly(() => this.#reader.close()));
      await turn;
      stopTimer();
    }
  }
}

inheritHelpers(ReaderIterator.prototype, (async function* () {})(), 'asyncDispose');

function toResult(value: unknown): IteratorResult<unknown> {
  return value === NOTHING ? { value: undefined, done: true } : { value, done: false };
}
