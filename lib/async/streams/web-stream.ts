import { IteratorReader } from './iterator';
import type { Reader, Wake } from './reader';
import { StreamReader } from './stream-reader';
import { STALL_TIMEOUT_MS, schedule } from './timers';

interface Lock {
  read(): Promise<IteratorResult<unknown>>;
  cancel(): Promise<void>;
  releaseLock(): void;
}

/** In Node, whether a web stream has been read. Elsewhere only its lock shows that. */
const DISTURBED: unique symbol = Symbol.for('nodejs.stream.disturbed');

export interface WebStream {
  readonly [DISTURBED]?: boolean;
  readonly locked?: boolean;
  getReader(): Lock;
}

export class WebStreamReader extends StreamReader {
  private lock: Lock | undefined = undefined;
  private reader: Reader | undefined = undefined;

  constructor(private readonly stream: WebStream) {
    super();
  }

  override get wasRead(): boolean {
    return this.taken || (this.stream[DISTURBED] ?? this.isLockedByOther);
  }

  override get inUse(): boolean {
    return this.wasRead || this.isLockedByOther;
  }

  private get isLockedByOther(): boolean {
    return this.stream.locked === true && !this.lock;
  }

  /** Node cancels a `fetch` body that is not locked, once its response has been collected. */
  override hold(): void {
    if (!this.stream.locked) this.lock ??= this.stream.getReader();
  }

  override unlock(): boolean {
    if (this.reader || !this.lock) return false;
    this.lock.releaseLock();
    this.lock = undefined;
    return true;
  }

  override letGo(): void {
    this.unlock();
  }

  poll(wake: Wake): unknown {
    return this.open().poll(wake);
  }

  protected shut(): unknown {
    return this.open().close();
  }

  private open(): Reader {
    this.lock ??= this.stream.getReader();
    this.reader ??= new IteratorReader(iterate(this.lock));
    return this.reader;
  }
}

/** A branch of a `tee`, such as the body of a cloned `Response`, does not confirm until the other branch has ended too. */
function cancel(lock: Lock): Promise<void> {
  return new Promise((resolve, reject) => {
    const stopTimer = schedule(STALL_TIMEOUT_MS, resolve);
    void lock.cancel().then(resolve, reject).finally(stopTimer);
  });
}

/** Not every browser's streams are async iterable, and where they are, `return` waits behind a stalled read. */
function iterate(lock: Lock): AsyncIterator<unknown> {
  return {
    async next() {
      try {
        const result = await lock.read();
        if (result.done) lock.releaseLock();
        return result;
      } catch (error) {
        lock.releaseLock();
        throw error;
      }
    },
    async return() {
      await cancel(lock).finally(() => lock.releaseLock());
      return { value: undefined, done: true };
    },
  };
}
