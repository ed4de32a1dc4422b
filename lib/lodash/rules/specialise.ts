import { worthCompiling } from '../../engine/compile';
import { fingerprint, generate } from '../../engine/generated';
import type { Fn, Value } from './values';

/** Kernels go by number in the cache, since a minifier may give two of them one name. */
const numbers = new Map<Fn, number>();
const copies = new WeakMap<Fn, Fn>();

/**
 * For a large input, a private copy of `kernel` for this kind of iteratee, from the engine's cache of generated code; the
 * JIT then inlines the iteratee. Otherwise `kernel` itself.
 *
 * The copy is made from the kernel's own text, so a kernel must use nothing but its parameters and globals, and must do
 * nothing when it is called with an empty array alone.
 */
export function specialise<Kernel extends Fn>(kernel: Kernel, size: number, iteratee: Value): Kernel {
  if (!worthCompiling(size)) return kernel;
  const isSource = typeof iteratee === 'object' && iteratee !== null;
  const variant = fingerprint(
    isSource ? String(Array.isArray(iteratee) ? fingerprint(iteratee[0]) : Object.keys(iteratee)) : iteratee,
  );
  if (!numbers.has(kernel)) numbers.set(kernel, numbers.size);
  const make = generate(`${numbers.get(kernel)} ${variant}`, () => [
    '',
    `return ${Function.prototype.toString.call(kernel)}`,
  ]);
  if (!make) return kernel;
  if (!copies.has(make)) copies.set(make, tryCopy(make) ?? kernel);
  return copies.get(make) as Kernel;
}

/** A tool that instruments code, as for coverage, makes the text refer to things that the copy cannot see. */
function tryCopy(make: Fn): Fn | undefined {
  try {
    const copy = make();
    copy([]);
    return copy;
  } catch {
    return undefined;
  }
}
