import { isAsyncIterable } from '../../protocol/kinds';
import { NodeStreamReader, type NodeStream } from './node-stream';
import { ignore } from './reader';
import { ReadlineReader, type Readline } from './readline';
import { ResourceReader } from './resource';
import type { StreamReader } from './stream-reader';
import { WebStreamReader, type WebStream } from './web-stream';

interface Directory extends AsyncIterable<unknown> {
  close(): Promise<void>;
}

/** Marks the iterators of `events.on`. */
const EVENT_QUEUE = Symbol.for('nodejs.watermarkData');

const readers = new WeakMap<object, StreamReader>();

function hasMethod(value: object, name: string): boolean {
  return typeof (value as Record<string, unknown>)[name] === 'function';
}

export function isStream(value: object): boolean {
  return isAsyncIterable(value) || hasMethod(value, 'getReader');
}

/** Streams are known by their shape, so that nothing of Node's is imported. */
function newReader(value: object): StreamReader | undefined {
  const has = (...names: string[]): boolean => names.every((name) => hasMethod(value, name));
  if (has('getReader')) return new WebStreamReader(value as WebStream);
  if (has('pipe', 'destroy', 'off')) return new NodeStreamReader(value as NodeStream);
  if (has('setPrompt', 'close', 'off')) return new ReadlineReader(value as Readline);
  if (has('readSync', 'closeSync', 'close')) {
    const directory = value as Directory;
    // The caller may have closed it already, which is no fault.
    return new ResourceReader(directory, () => directory.close().catch(ignore));
  }
  const events = value as AsyncIterableIterator<unknown>;
  return EVENT_QUEUE in value ? new ResourceReader(events, () => events.return?.()) : undefined;
}

/** The reader of a stream that needs more care than its iterator takes; `undefined` for anything else. */
export function streamReader(value: object): StreamReader | undefined {
  if (!isStream(value)) return undefined;
  const known = readers.get(value);
  const reader = known && !known.closed ? known : newReader(value);
  if (reader) readers.set(value, reader);
  reader?.listen();
  return reader;
}
