import { NOTHING } from '../../protocol/nothing';
import { EmitterReader, type Emitter } from './emitter';
import { IteratorReader } from './iterator';
import type { Reader, Wake } from './reader';

export interface NodeStream extends Emitter, AsyncIterable<unknown> {
  destroy(): unknown;
  resume?(): unknown;
  readonly destroyed?: boolean;
  readonly errored?: unknown;
  readonly readableDidRead?: boolean;
  readonly readableEnded?: boolean;
  readonly readableFlowing?: boolean | null;
  readonly fd?: unknown;
  /** Of HTTP messages, only a request to a server has one. */
  readonly method?: unknown;
}

/** Destroys a stream as `for await` does, which leaves an HTTP request's socket open for the reply. */
export function destroy(stream: Partial<NodeStream>): void {
  if ('httpVersion' in stream && stream.method && !stream.destroyed) Reflect.set(stream, 'socket', null);
  stream.destroy?.();
}

export class NodeStreamReader extends EmitterReader {
  private reader: Reader | undefined = undefined;
  private ended = false;
  private stopped = false;
  /** The stream was flowing when it was stopped. */
  private flowed = false;
  /** The stream has been let go, and Node lets it flow again only a tick later. */
  private resuming = false;

  constructor(private readonly stream: NodeStream) {
    super(stream);
  }

  override get wasRead(): boolean {
    return this.taken || this.stream.readableDidRead === true || this.stream.readableEnded === true;
  }

  override get inUse(): boolean {
    return this.wasRead || this.flowed || this.hasListener('data') || this.hasListener('readable', this.stay);
  }

  override listen(): void {
    const { stream } = this;
    super.listen();
    if (this.reader || this.stopped) return;
    this.flowed = stream.readableFlowing === true || this.resuming;
    // Taking the listener away again would resume a stream that its owner has paused.
    if (!this.flowed && stream.readableFlowing === false && this.hasListener('data')) return;
    // A listener stops a stream that flows, and keeps Node from draining the pipes of a child process that exits.
    this.stopped = this.flowed || ('setNoDelay' in stream && stream.fd !== 0);
    if (this.stopped) stream.on('readable', this.stay);
  }

  override letGo(): void {
    super.letGo();
    if (!this.stopped) return;
    this.stopped = false;
    this.stream.off('readable', this.stay);
    if (!this.flowed) return;
    this.stream.resume?.();
    this.resuming = true;
    this.stream.on('resume', this.resumed);
  }

  poll(wake: Wake): unknown {
    if (!this.reader) {
      this.throwIfFailed();
      this.reader = new IteratorReader(this.stream[Symbol.asyncIterator]());
    }
    const value = this.reader.poll(wake);
    this.ended = value === NOTHING;
    return value;
  }

  protected shut(): unknown {
    const closing = this.reader?.close();
    // The iterator's own `return` would wait behind a stalled `next`.
    if (!this.ended) destroy(this.stream);
    return closing;
  }

  private readonly stay = (): void => {};

  private readonly resumed = (): void => {
    this.resuming = false;
    this.stream.off('resume', this.resumed);
  };
}
