import { checkOptions, type UserFunction } from '../errors/arguments';

const CACHE_SIZE = 256;
/** Longer source text tells no more about which function it is. */
const TEXT_LENGTH = 400;

/** New code starts slow, and has paid for itself only after about this many elements. Tests lower it. */
export const warmUp = { elements: 40_000 };

/** For each key, its function or, while that is not yet worth making, how many elements it would have seen. */
const cache = new Map<string, UserFunction | number>();
let wanted = true;
let forbidden = false;
let serial = 0;

/**
 * Changes settings for the whole library. `compile: false` turns generated loops off: results stay the same, and a
 * Content Security Policy has nothing to report.
 *
 * @example
 * configure({ compile: false });
 * range(1, 1000).map((n) => n * 2).sum() // => 1001000
 * configure({ compile: true });
 */
export function configure(settings: { compile?: boolean }): void {
  wanted = checkOptions<typeof settings>('configure', settings ?? null, { compile: 'boolean' }).compile ?? wanted;
}

export function mayGenerate(): boolean {
  return wanted && !forbidden;
}

/** What tells one function or property name from another in a cache key. It never becomes code. */
export function fingerprint(value: unknown): string {
  const text = typeof value === 'function' ? Function.prototype.toString.call(value) : value;
  return typeof text === 'string' ? text.slice(0, TEXT_LENGTH) : '';
}

/**
 * The function that `write` gives the parameters and body of, to be run on `size` elements. Each `key` gets a copy of its
 * own, whose calls the JIT sees going to one place and so inlines. `undefined` until the key has warmed up, and where
 * code generation is forbidden.
 */
export function generate(
  key: string,
  size: number,
  write: () => [parameters: string, body: string],
): UserFunction | undefined {
  const known = cache.get(key) ?? 0;
  if (typeof known !== 'number') return known;
  cache.set(key, known + size);
  if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value!);
  if (known + size < warmUp.elements) return undefined;
  const [parameters, body] = write();
  try {
    // The serial number keeps the engine from sharing one compilation, and its type feedback, between copies.
    const generated = new Function(parameters, `'use strict';${body}//${serial++}`) as UserFunction;
    cache.set(key, generated);
    return generated;
  } catch {
    forbidden = true;
    return undefined;
  }
}
