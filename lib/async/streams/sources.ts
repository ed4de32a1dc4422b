import { claim, discardIterator, hasEntries, statedExtentOf, toSource } from '../../engine/sources';
import { refuse } from '../../errors/arguments';
import { tagOf } from '../../errors/describe';
import { isAsyncIterable, isIterable, isThenable } from '../../protocol/kinds';
import { sized, type Items, type Source } from '../../protocol/source';
import { asSource, EXECUTOR, Pipeline, PLAN } from '../../seq/pipeline';
import { Seq } from '../../seq/seq';
import { IteratorReader } from './iterator';
import { PENDING, quietly, Reader, type Failure, type Wake } from './reader';
import { streamReader } from './recognise';
import { givenFor } from './search';
import type { StreamReader } from './stream-reader';

const ENTRY = 'asyncSeq';

function unsized(label: string): Pick<Source, 'label' | 'extent'> {
  return { label: () => label, extent: () => sized(undefined) };
}

function isAsyncSeq(value: unknown): value is Pipeline<unknown> {
  return value instanceof Pipeline && isAsyncIterable(value);
}

/** A reader of a value that is a stream or is async iterable. */
export function asyncInner(value: unknown): Reader | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (isAsyncSeq(value)) return value[EXECUTOR].iterate(value[PLAN]) as Reader;
  const reader = streamReader(value);
  if (!reader) return isAsyncIterable(value) ? new IteratorReader(value[Symbol.asyncIterator]()) : undefined;
  reader.hold();
  reader.taken = true;
  return reader;
}

/** A stream holds a resource from the moment it is made, and can be read once. */
function streamSource(stream: object, reader: StreamReader): Source {
  function open(): Reader {
    claim(stream, ENTRY);
    reader.taken = true;
    return reader;
  }
  const release = (): void => quietly(() => reader.taken || open().close());
  const source = { ...unsized('Stream'), once: true, open, release };
  givenFor.set(source, stream);
  return source;
}

/** Reads the source that a promise will give. The run that opens it says how, with `readBy`. */
export class PromisedReader extends Reader {
  private source: Source | undefined = undefined;
  private reader: Reader | undefined = undefined;
  private failure: Failure | undefined = undefined;
  private closed = false;
  readBy: ((source: Source) => Reader) | undefined = undefined;

  constructor(promise: Promise<Source>) {
    super();
    promise
      .then(
        (source) => {
          this.source = source;
          if (this.closed) this.discard();
        },
        (error: unknown) => {
          this.failure = [error];
        },
      )
      .finally(() => this.notify());
  }

  poll(wake: Wake): unknown {
    if (this.failure) throw this.failure[0];
    if (!this.source) return this.closed ? PENDING : this.wait(wake);
    this.reader ??= this.readBy!(this.source);
    return this.reader.poll(wake);
  }

  close(): unknown {
    this.closed = true;
    return this.reader ? this.reader.close() : this.discard();
  }

  private discard(): void {
    this.source?.release?.();
    quietly(() => this.source?.discard?.());
  }
}

function factorySource(method: string, factory: () => unknown): Source {
  function check(made: unknown): Source {
    const source = iterableSource(method, made);
    return source ?? refuse(method, 'the function to return an async or sync iterable, or a promise of one', made);
  }
  function open(): Items {
    const made = factory();
    const isPromise = isThenable(made) && !isAsyncIterable(made);
    return isPromise ? new PromisedReader(Promise.resolve(made).then(check)) : check(made).open();
  }
  return { ...unsized(tagOf(factory)), open };
}

function iterableSource(method: string, input: unknown): Source | undefined {
  if (input instanceof Seq || isAsyncSeq(input)) {
    const source = asSource(input);
    givenFor.set(source, input);
    return source;
  }
  const reader = typeof input === 'object' && input !== null && streamReader(input);
  if (reader) return streamSource(input, reader);
  if (!isAsyncIterable(input)) return isIterable(input) ? toSource(method, input, ENTRY) : undefined;
  return {
    label: () => tagOf(input),
    extent: () => statedExtentOf(input) ?? sized(undefined),
    once: true,
    open: () => new IteratorReader(claim(input[Symbol.asyncIterator](), ENTRY)),
    discard: () => 'next' in input && discardIterator(input as AsyncIterableIterator<unknown>),
  };
}

/** Checks what a caller gave as a source of an `AsyncSeq`. */
export function toAsyncSource(method: string, input: unknown): Source {
  const source = isThenable(input) && !isAsyncIterable(input) ? undefined : iterableSource(method, input);
  if (source) return source;
  if (typeof input === 'function') return factorySource(method, input as () => unknown);
  if (hasEntries(input) && !isThenable(input)) {
    const entries = toSource(method, input, ENTRY);
    givenFor.set(entries, input);
    return entries;
  }
  const cure = isThenable(input) ? 'Await it first, or pass a function that returns it.' : '';
  return refuse(method, 'an async or sync iterable, a function that returns one, or a plain object', input, cure);
}
