import type { Failure } from './reader';
import { StreamReader } from './stream-reader';

type Listener = (...args: never) => void;

export interface Emitter {
  on(event: string, listener: Listener): unknown;
  off(event: string, listener: Listener): unknown;
  listeners?(event: string): unknown[];
}

/**
 * Reads a stream that reports failure by an `'error'` event. The event fires only once, so it is repeated for listeners
 * that are added later.
 */
export abstract class EmitterReader extends StreamReader {
  protected failure: Failure | undefined = undefined;

  constructor(private readonly emitter: Emitter) {
    super();
  }

  override listen(): void {
    this.emitter.off('error', this.fail);
    this.emitter.on('error', this.fail);
  }

  override letGo(): void {
    this.emitter.off('error', this.fail);
  }

  /** Whether an event has a listener other than `own`. */
  protected hasListener(event: string, own?: Listener): boolean {
    return this.emitter.listeners?.(event).some((listener) => listener !== own) === true;
  }

  protected throwIfFailed(): void {
    this.unhandledError = undefined;
    if (this.failure) throw this.failure[0];
  }

  protected readonly fail = (error: unknown): void => {
    if (this.failure) return;
    this.failure = [error];
    if (!this.hasListener('error', this.fail)) this.unhandledError = this.failure;
    this.emitter.on('newListener', this.tellLatecomer);
    this.notify();
  };

  private readonly tellLatecomer = (event: string, listener: (error: unknown) => void): void => {
    if (event !== 'error' || listener === this.fail || this.closed) return;
    this.unhandledError = undefined;
    void Promise.resolve().then(() => {
      if (this.emitter.listeners?.('error').includes(listener)) listener.call(this.emitter, this.failure![0]);
    });
  };
}
