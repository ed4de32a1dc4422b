import { claim, isSpent } from '../engine/sources';
import { refuse } from '../errors/arguments';
import { tagOf } from '../errors/describe';
import { isAsyncIterable, isIterable, isPlainObject, isThenable, sized, type Source } from '../protocol/source';
import { toSyncSource } from '../seq/seq';

/** What is used of Node's streams and `readline`, and of web streams. They are known by shape, not imported. */
interface Stream extends AsyncIterable<unknown> {
  getReader?(): { read(): Promise<IteratorResult<unknown>>; cancel(): Promise<void>; releaseLock(): void };
  pipe?: unknown;
  on?(event: string, listener: () => void): unknown;
  destroy?(): unknown;
  question?: unknown;
  close?(): unknown;
  input?: Stream;
  output?: unknown;
  fd?: unknown;
}

export function ignore(): void {}

/** Marks an iterator as async, which cannot be told from its shape. */
export class AsyncReader implements AsyncIterator<unknown> {
  constructor(
    readonly iterator: AsyncIterator<unknown>,
    /** Ends the source at once. An iterator's `return` waits its turn behind a stalled `next`. */
    private readonly interrupt?: () => void,
  ) {}

  next(): Promise<IteratorResult<unknown>> {
    return this.iterator.next();
  }

  async return(): Promise<IteratorResult<unknown>> {
    const closing = this.iterator.return?.();
    this.interrupt?.();
    await closing;
    return { value: undefined, done: true };
  }
}

function isNodeStream(stream: Stream): boolean {
  return typeof stream.pipe === 'function' && typeof stream.destroy === 'function';
}

function isReadline(stream: Stream): boolean {
  return typeof stream.question === 'function' && typeof stream.close === 'function';
}

function isWebStream(value: unknown): boolean {
  return typeof (value as Stream | undefined)?.getReader === 'function';
}

/** Async iterables, and web streams in the browsers where they are not. */
export function isStream(value: unknown): value is Stream {
  return isAsyncIterable(value) || isWebStream(value);
}

function readWebStream(stream: Stream): AsyncIterator<unknown> {
  const reader = stream.getReader!();
  const unlock = (): void => reader.releaseLock();
  return {
    next: () =>
      reader.read().then(
        (result) => (result.done && unlock(), result),
        (error: unknown) => {
          unlock();
          throw error;
        },
      ),
    return: () =>
      reader
        .cancel()
        .finally(unlock)
        .then(() => ({ value: undefined, done: true })),
  };
}

export function readerOf(stream: Stream): AsyncReader {
  if (isWebStream(stream)) return new AsyncReader(readWebStream(stream));
  const iterator = stream[Symbol.asyncIterator]();
  if (isNodeStream(stream)) return new AsyncReader(iterator, () => stream.destroy!());
  if (!isReadline(stream)) return new AsyncReader(iterator);
  return new AsyncReader(iterator, () => {
    const { input, output } = stream;
    stream.close!();
    // Closing a readline leaves its file open. Standard input, and a socket that is written to as well, are not ours.
    if (input && input.fd !== 0 && input !== output) input.destroy?.();
  });
}

/** A stream holds a resource from the moment it is made, and can be read once. */
function streamSource(stream: Stream): Source {
  // A readline drops the lines that come before it has an iterator; a stream throws an error that no one listens for.
  const early = isReadline(stream) && !isSpent(stream) ? readerOf(stream) : undefined;
  if (isNodeStream(stream)) stream.on?.('error', ignore);
  const open = (): AsyncReader => (claim(stream), early ?? readerOf(stream));
  return {
    label: () => 'Stream',
    extent: () => sized(undefined),
    once: true,
    open,
    release() {
      if (!isSpent(stream)) void (async () => open().return())().catch(ignore);
    },
  };
}

/** Checks what a caller gave as an async source. */
export function toAsyncSource(method: string, input: unknown): Source {
  const label = tagOf(input);
  const unsized = { label: () => label, extent: () => sized(undefined) };
  if (label === 'AsyncGeneratorFunction') {
    return { ...unsized, open: () => new AsyncReader((input as () => AsyncIterator<unknown>)()) };
  }
  if (isStream(input)) {
    if (isWebStream(input) || isNodeStream(input) || isReadline(input)) return streamSource(input);
    return { ...unsized, once: true, open: () => new AsyncReader(claim((input as Stream)[Symbol.asyncIterator]())) };
  }
  if (isThenable(input) || !(isIterable(input) || isPlainObject(input) || label === 'GeneratorFunction')) {
    const cure = isThenable(input) ? 'Await it first.' : '';
    refuse(method, 'an async or sync iterable, a generator function or a plain object', input, cure);
  }
  return toSyncSource(method, input);
}
