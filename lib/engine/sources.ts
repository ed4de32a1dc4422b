import { refuse } from '../errors/arguments';
import { refuseData } from '../errors/data-error';
import { tagOf } from '../errors/describe';
import { refuseSecondRun } from '../errors/limits';
import { isAsyncIterable, isIterable, isPlainArray, isPlainObject, isThenable } from '../protocol/kinds';
import { EXTENT, sized, type Extent, type Items, type Source } from '../protocol/source';
import { writeTypedArrayLoop } from './codegen/source-templates';
import { explain } from './explain';
import { extentOf, givesGroups, PLAN, sourcesOf, type Plan } from './plan';

const spent = new WeakSet<object>();
/** These methods return a new iterator each time, so `claim` can be skipped. */
const FRESH: unknown[] = [Set.prototype.values, Map.prototype.entries, Uint8Array.prototype.values];

/** Records that a run has taken an iterator or a stream, and throws if one had before. */
export function claim<T extends object>(iterator: T, entry: string): T {
  if (spent.has(iterator))
    refuseSecondRun(entry, 'Call cache() before the first run, or pass a function that makes it.');
  spent.add(iterator);
  return iterator;
}

/** Closes an iterator that no run has taken. */
export function discardIterator(iterator: Iterator<unknown> | AsyncIterator<unknown>): unknown {
  return spent.has(iterator) ? undefined : claim(iterator, '').return?.();
}

export class IterableSource implements Source {
  constructor(
    readonly iterable: Iterable<unknown>,
    /** The name of the entry point, `seq` or `asyncSeq`, for error messages. */
    private readonly entry: string,
  ) {}

  get once(): boolean {
    return 'next' in Object(this.iterable);
  }

  get resumes(): boolean {
    return this.iterable[Symbol.iterator] === Uint8Array.prototype.values;
  }

  get inline(): Source['inline'] {
    return this.resumes ? writeTypedArrayLoop : undefined;
  }

  label(): string {
    const { size } = this.extent();
    return tagOf(this.iterable) + (size === undefined ? '' : `(${size})`);
  }

  open(): Items {
    const { iterable } = this;
    if (isPlainArray(iterable)) return iterable;
    const iterator = iterable[Symbol.iterator]();
    return FRESH.includes(iterable[Symbol.iterator]) ? iterator : claim(iterator, this.entry);
  }

  extent(): Extent {
    return statedExtentOf(this.iterable) ?? sized(sizeOf(this.iterable));
  }

  discard(): unknown {
    return this.once && discardIterator(this.iterable as IterableIterator<unknown>);
  }
}

/** The extent of a chain, which may be from another copy of the library. */
export function statedExtentOf(input: object): Extent | undefined {
  return (input as { [EXTENT]?(): Extent })[EXTENT]?.();
}

function sizeOf(iterable: Iterable<unknown>): number | undefined {
  if (isPlainArray(iterable) || ArrayBuffer.isView(iterable)) return (iterable as unknown[]).length;
  if (typeof iterable === 'string') return iterable.length - (iterable.match(/[^\0-\uffff]/gu)?.length ?? 0);
  const { size, [Symbol.toStringTag]: tag } = iterable as Set<unknown>;
  return tag === 'Set' || tag === 'Map' ? size : undefined;
}

/** A source that calls `open` for each run. */
export function madeSource(label: string, open: () => Items, size?: number): Source {
  return { label: () => label, open, extent: () => sized(size) };
}

/** A pipeline, as the source of another. */
export function planSource(plan: Plan, open: () => Items): Source & { [PLAN]: Plan } {
  const sources = sourcesOf(plan);
  return {
    [PLAN]: plan,
    label: () => explain(plan),
    open,
    extent: () => extentOf(plan),
    once: sources.some((source) => source.once),
    depth: plan.depth + 1,
    groups: givesGroups(plan),
    pick: plan.length === 0 ? plan.source.pick : undefined,
    release: () => sources.forEach((source) => source.release?.()),
    discard: () => sources.forEach((source) => source.discard?.()),
  };
}

const USE_ASYNC = "Await a promise first; for an async iterable use asyncSeq, from 'rubyseq/async'.";

function isAsync(input: unknown): boolean {
  return isAsyncIterable(input) || isThenable(input) || (typeof input === 'function' && /^Async/.test(tagOf(input)));
}

/** Checks what a caller gave as a source. `entry` is `seq` or `asyncSeq`. */
export function toSource(method: string, input: unknown, entry = 'seq'): Source {
  return isIterable(input) ? new IterableSource(input, entry) : toOtherSource(method, input, entry);
}

/** Whether a value stands for its entries. The environment of a process does, though it has a class of its own. */
export function hasEntries(input: unknown): input is Record<string, unknown> {
  const { process } = globalThis as { process?: { env?: unknown } };
  return isPlainObject(input) || (input !== undefined && input === process?.env);
}

function toOtherSource(method: string, input: unknown, entry: string): Source {
  if (typeof input === 'function' && !isAsync(input)) {
    return madeSource(tagOf(input), () => {
      const made: unknown = input();
      if (isIterable(made)) return new IterableSource(made, entry).open();
      const cure = isAsync(made) ? USE_ASYNC : input.length > 0 ? 'For a key, use a method that ends in By.' : '';
      return refuseData(method, 'the function to return an iterable', made, cure);
    });
  }
  if (hasEntries(input) && !isAsync(input)) {
    return { ...madeSource('Object', () => Object.entries(input)), extent: () => sized(Object.keys(input).length) };
  }
  const cure = isAsync(input) ? USE_ASYNC : 'Put a single value in an array.';
  return refuse(method, 'an iterable, a function that returns one, or a plain object', input, cure);
}

/** The elements of any iterable but a string. */
export function innerItems(value: unknown): Items | undefined {
  if (isPlainArray(value)) return value;
  return typeof value !== 'string' && isIterable(value) && !(value instanceof String)
    ? value[Symbol.iterator]()
    : undefined;
}
