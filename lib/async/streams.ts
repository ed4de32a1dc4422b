import { isAsyncIterable } from '../protocol/kinds';
import { NOTHING } from '../protocol/nothing';
import { ignore, IteratorReader, Reader, type Failure, type Wake } from './reader';

// Streams are known by their shape, so that nothing of Node's is imported.
interface Emitter {
  on(event: string, listener: (argument: never) => void): unknown;
  off(event: string, listener: (argument: never) => void): unknown;
}

interface NodeStream extends Emitter, AsyncIterable<unknown> {
  pipe: unknown;
  destroy(): unknown;
  readonly destroyed?: boolean;
  readonly errored?: unknown;
  readonly readableEnded?: boolean;
  readonly readableFlowing?: boolean | null;
  readonly fd?: unknown;
}

interface Readline extends Emitter {
  question: unknown;
  close(): void;
  pause(): unknown;
  resume(): unknown;
  readonly closed?: boolean;
  readonly input?: Partial<NodeStream>;
  readonly output?: unknown;
}

interface WebStream {
  getReader(): { read(): Promise<IteratorResult<unknown>>; cancel(): Promise<void>; releaseLock(): void };
}

/** A `readline` is paused once this many lines wait. */
const LINES_AHEAD = 1024;

const readers = new WeakMap<object, StreamReader>();

/** The one reader of a stream. From when it is made, the stream loses no data and raises no uncaught error. */
export abstract class StreamReader extends Reader {
  /** Whether a run has taken it as its source. */
  taken = false;
  protected closed = false;
  protected failure: Failure | undefined = undefined;

  constructor(private readonly identity: object) {
    super();
  }

  /** Listens, if it had been let go. */
  listen(): void {}

  /** It will wait for a while, and may then be handed to a callback. */
  hold(): void {}

  /** Leaves the stream to a callback or to the caller. If `guarded`, an error still finds a listener. */
  letGo(_guarded: boolean): void {}

  close(): unknown {
    if (this.closed) return undefined;
    this.closed = true;
    readers.delete(this.identity);
    return this.shut();
  }

  protected abstract shut(): unknown;
}

class WebStreamReader extends StreamReader {
  private reader: Reader | undefined = undefined;

  constructor(private readonly stream: WebStream) {
    super(stream);
  }

  poll(wake: Wake): unknown {
    return this.open().poll(wake);
  }

  protected shut(): unknown {
    return this.open().close();
  }

  private open(): Reader {
    this.reader ??= new IteratorReader(iterateWebStream(this.stream));
    return this.reader;
  }
}

/** Not every browser's streams are async iterable, and where they are, `return` waits behind a stalled read. */
function iterateWebStream(stream: WebStream): AsyncIterator<unknown> {
  const reader = stream.getReader();
  return {
    async next() {
      try {
        const result = await reader.read();
        if (result.done) reader.releaseLock();
        return result;
      } catch (error) {
        reader.releaseLock();
        throw error;
      }
    },
    async return() {
      await reader.cancel().finally(() => reader.releaseLock());
      return { value: undefined, done: true };
    },
  };
}

class NodeStreamReader extends StreamReader {
  private reader: Reader | undefined = undefined;
  private ended = false;
  private stopped = false;

  constructor(private readonly stream: NodeStream) {
    super(stream);
  }

  override listen(): void {
    const { stream } = this;
    stream.off('error', this.fail);
    stream.on('error', this.fail);
    if (this.reader || this.stopped) return;
    // A listener stops a stream that flows, and keeps Node from draining the pipes of a child process that exits.
    this.stopped = Boolean(stream.readableFlowing) || ('setNoDelay' in stream && stream.fd !== 0);
    if (this.stopped) stream.on('readable', this.stay);
  }

  override letGo(guarded: boolean): void {
    if (this.stopped) this.stream.off('readable', this.stay);
    this.stopped = false;
    if (!guarded) this.stream.off('error', this.fail);
  }

  poll(wake: Wake): unknown {
    if (!this.reader && this.failure) throw this.failure[0];
    this.reader ??= new IteratorReader(this.stream[Symbol.asyncIterator]());
    const value = this.reader.poll(wake);
    this.ended = value === NOTHING;
    return value;
  }

  protected shut(): unknown {
    const closing = this.reader?.close();
    // The iterator's own `return` would wait behind a stalled `next`.
    if (!this.ended) this.stream.destroy();
    return closing;
  }

  private readonly stay = (): void => {};

  private readonly fail = (error: unknown): void => {
    this.failure ??= [error];
  };
}

/** A `readline`'s own iterator misses earlier lines, and hangs if the `readline` or its input has been closed. */
class ReadlineReader extends StreamReader {
  private lines: string[] = [];
  private position = 0;
  private ended: boolean;

  constructor(private readonly readline: Readline) {
    super(readline);
    this.ended = readline.closed === true || readline.input?.readableEnded === true;
    readline.on('close', this.end);
    readline.input?.on?.('close', this.inputClosed);
    readline.input?.on?.('error', ignore);
    if (readline.input?.destroyed) this.inputClosed();
  }

  override hold(): void {
    if (!this.ended) this.readline.pause();
  }

  override letGo(guarded: boolean): void {
    this.readline.off('line', this.add);
    if (!guarded) this.readline.off('error', this.fail);
    if (!this.ended) this.readline.resume();
  }

  poll(wake: Wake): unknown {
    if (this.position < this.lines.length) return this.lines[this.position++];
    if (this.failure) throw this.failure[0];
    if (this.ended) return NOTHING;
    this.lines = [];
    this.position = 0;
    this.readline.resume();
    return this.wait(wake);
  }

  protected shut(): void {
    const { readline } = this;
    const { input, output } = readline;
    readline.off('line', this.add);
    input?.off?.('close', this.inputClosed);
    if (this.ended) return;
    readline.close();
    // Closing a readline leaves its file open. Standard input, and a socket that is written to as well, are not ours.
    if (input && input.fd !== 0 && input !== output) input.destroy?.();
  }

  override listen(): void {
    const { readline } = this;
    readline.off('line', this.add);
    readline.on('line', this.add);
    readline.off('error', this.fail);
    readline.on('error', this.fail);
  }

  /** Events can come from within a callback of the run, which must not be entered twice. */
  private notifySoon(): void {
    void Promise.resolve().then(() => this.notify());
  }

  private readonly add = (line: string): void => {
    const count = this.lines.push(line);
    if (count === 1) this.notifySoon();
    if (count === LINES_AHEAD && !this.ended) this.readline.pause();
  };

  private readonly end = (): void => {
    this.ended = true;
    this.notifySoon();
  };

  private readonly fail = (error: unknown): void => {
    if (!this.ended) this.failure ??= [error];
    this.notifySoon();
  };

  private readonly inputClosed = (): void => {
    this.fail(this.readline.input?.errored ?? new Error("asyncSeq: a readline's input was closed before its end."));
  };
}

function hasMethod(value: object, name: string): boolean {
  return typeof (value as Record<string, unknown>)[name] === 'function';
}

function newReader(value: object): StreamReader | undefined {
  if (hasMethod(value, 'getReader')) return new WebStreamReader(value as WebStream);
  if (hasMethod(value, 'pipe') && hasMethod(value, 'destroy') && hasMethod(value, 'off')) {
    return new NodeStreamReader(value as NodeStream);
  }
  return hasMethod(value, 'question') && hasMethod(value, 'close') ? new ReadlineReader(value as Readline) : undefined;
}

/** The reader of a Node stream, a `readline` or a web stream; `undefined` for anything else. */
export function streamReader(value: object): StreamReader | undefined {
  if (!isAsyncIterable(value) && !hasMethod(value, 'getReader')) return undefined;
  const reader = readers.get(value) ?? newReader(value);
  if (reader) readers.set(value, reader);
  reader?.listen();
  return reader;
}
