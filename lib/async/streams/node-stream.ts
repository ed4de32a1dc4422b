import { NOTHING } from '../../protocol/nothing';
import { EmitterReader, type Emitter } from './emitter';
import { IteratorReader } from './iterator';
import type { Reader, Wake } from './reader';

export interface NodeStream extends Emitter, AsyncIterable<unknown> {
  destroy(): unknown;
  readonly destroyed?: boolean;
  readonly errored?: unknown;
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

  constructor(private readonly stream: NodeStream) {
    super(stream);
  }

  override listen(): void {
    const { stream } = this;
    super.listen();
    if (this.reader || this.stopped) return;
    // A listener stops a stream that flows, and keeps Node from draining the pipes of a child process that exits.
    this.stopped = Boolean(stream.readableFlowing) || ('setNoDelay' in stream && stream.fd !== 0);
    if (this.stopped) stream.on('readable', this.stay);
  }

  override letGo(): void {
    super.letGo();
    if (this.stopped) this.stream.off('readable', this.stay);
    this.stopped = false;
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
}
