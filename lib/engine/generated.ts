import { checkOptions, type UserFunction } from '../errors/arguments';

const CACHE_SIZE = 256;
/** Longer source text tells no more about which function it is. */
const TEXT_LENGTH = 400;

const cache = new Map<string, UserFunction>();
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
 * The function that `write` gives the parameters and body of, or `undefined` where code generation is forbidden. Each
 * `key` gets a copy of its own, whose calls the JIT sees going to one place and so inlines.
 */
export function generate(key: string, write: () => [parameters: string, body: string]): UserFunction | undefined {
  let generated = cache.get(key);
  if (generated) return generated;
  const [parameters, body] = write();
  try {
    // The serial number keeps the engine from sharing one compilation, and its type feedback, between copies.
    generated = new Function(parameters, `'use strict';${body}//${serial++}`) as UserFunction;
  } catch {
    forbidden = true;
    return undefined;
  }
  if (cache.size === CACHE_SIZE) cache.delete(cache.keys().next().value!);
  cache.set(key, generated);
  return generated;
}
