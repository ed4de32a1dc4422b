import { refuse } from '../errors/arguments';
import { tagOf } from '../errors/describe';
import {
  isAsyncIterable,
  isIterable,
  isPlainArray,
  isPlainObject,
  isThenable,
  sized,
  type Extent,
  type Items,
  type Source,
} from '../protocol/source';
import { explain } from './explain';
import { extentOf, sourcesOf, type Plan } from './plan';

const spent = new WeakSet<object>();

/** Records that a run has taken an iterator or a stream, and throws if one had before. */
export function claim<T extends object>(iterator: T): T {
  if (spent.has(iterator)) {
    throw new TypeError(
      'seq: the source is a one-shot iterator, and has been run already. Call cache() before the first run, or pass a generator function.',
    );
  }
  spent.add(iterator);
  return iterator;
}

export function isSpent(iterator: object): boolean {
  return spent.has(iterator);
}

class IterableSource implements Source {
  constructor(private readonly iterable: Iterable<unknown>) {}

  get once(): boolean {
    return 'next' in Object(this.iterable);
  }

  label(): string {
    const { size } = this.extent();
    return tagOf(this.iterable) + (size === undefined ? '' : `(${size})`);
  }

  open(): Items {
    return isPlainArray(this.iterable) ? this.iterable : claim(this.iterable[Symbol.iterator]());
  }

  extent(): Extent {
    return sized(sizeOf(this.iterable));
  }
}

function sizeOf(iterable: Iterable<unknown>): number | undefined {
  if (isPlainArray(iterable) || ArrayBuffer.isView(iterable)) return (iterable as unknown[]).length;
  if (typeof iterable === 'string') return iterable.length - (iterable.match(/[^\0-\uffff]/gu)?.length ?? 0);
  return /^(Set|Map)$/.test(tagOf(iterable)) ? (iterable as Set<unknown>).size : undefined;
}

/** A source that calls `open` for each run. */
export function madeSource(label: string, open: () => Items, size?: number): Source {
  return { label: () => label, open, extent: () => sized(size) };
}

/** A pipeline, as the source of another. */
export function planSource(plan: Plan, open: () => Items): Source {
  return {
    label: () => explain(plan),
    open,
    extent: () => extentOf(plan),
    once: sourcesOf(plan).some((source) => source.once),
    depth: plan.depth + 1,
    release: () => sourcesOf(plan).forEach((source) => source.release?.()),
  };
}

/** Checks what a caller gave as a source. */
export function toSource(method: string, input: unknown): Source {
  if (isIterable(input)) return new IterableSource(input);
  const tag = tagOf(input);
  if (tag === 'GeneratorFunction') return madeSource(tag, input as () => Items);
  const isAsync = isAsyncIterable(input) || isThenable(input) || tag === 'AsyncGeneratorFunction';
  if (!isAsync && isPlainObject(input)) {
    return { ...madeSource(tag, () => Object.entries(input)), extent: () => sized(Object.keys(input).length) };
  }
  const cure = isAsync ? "Await a promise first; for an async iterable use asyncSeq, from 'rubyseq/async'." : '';
  return refuse(method, 'an iterable, a generator function or a plain object', input, cure);
}

/** The elements of any iterable but a string. */
export function innerItems(value: unknown): Items | undefined {
  if (isPlainArray(value)) return value;
  return typeof value !== 'string' && isIterable(value) && !(value instanceof String)
    ? value[Symbol.iterator]()
    : undefined;
}
