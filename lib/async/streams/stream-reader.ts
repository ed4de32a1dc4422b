import { Reader, type Failure } from './reader';

/** The one reader of a stream. From when it is made, the stream raises no uncaught error. */
export abstract class StreamReader extends Reader {
  /** Whether a run has taken it as its source. */
  taken = false;
  closed = false;
  /** An error that came while it waited, and that no one else has heard. */
  unheard: Failure | undefined = undefined;

  /** Listens for what the stream tells only once. */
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
