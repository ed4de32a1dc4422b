import { Reader, type Failure } from './reader';

/** The one reader of a stream. From when it is made, the stream raises no uncaught error. */
export abstract class StreamReader extends Reader {
  /** Whether a run has begun to read it. */
  taken = false;
  closed = false;
  /** An error that arrived while the stream was waiting, and that no other listener received. */
  unhandledError: Failure | undefined = undefined;

  /** Whether anyone has read from the stream, as far as it shows that. */
  get wasRead(): boolean {
    return this.taken;
  }

  /** Whether anyone has read from the stream, or is waiting to. */
  get inUse(): boolean {
    return this.wasRead;
  }

  /** Listens for the events that a stream emits only once, such as `error`. */
  listen(): void {}

  /** Keeps the stream from losing data while it waits. */
  hold(): void {}

  /** Undoes as much of `hold` as a callback could see, and says whether there was any. */
  unlock(): boolean {
    return false;
  }

  /** Undoes `listen` and `hold`. */
  letGo(): void {}

  close(): unknown {
    if (this.closed) return undefined;
    this.closed = true;
    return this.shut();
  }

  protected abstract shut(): unknown;
}
