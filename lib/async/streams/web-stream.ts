import { IteratorReader } from './iterator';
import type { Reader, Wake } from './reader';
import { StreamReader } from './stream-reader';

interface Lock {
  read(): Promise<IteratorResult<unknown>>;
  cancel(): Promise<void>;
  releaseLock(): void;
}

export interface WebStream {
  readonly locked?: boolean;
  getReader(): Lock;
}

export class WebStreamReader extends StreamReader {
  private lock: Lock | undefined = undefined;
  private reader: Reader | undefined = undefined;

  constructor(private readonly stream: WebStream) {
    super();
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
      await lock.cancel().finally(() => lock.releaseLock());
      return { value: undefined, done: true };
    },
  };
}
