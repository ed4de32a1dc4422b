import { cacheRoot, fingerprint, mayGenerate, warmUp, worthLookingUp } from '../../engine/generated';
import type { Fn, Value } from './types';

const NAMES_LIMIT = 256;

/** How many elements have been read by one property name, and the copies that this has earned it. */
interface Usage {
  elements: number;
  readonly copies: Map<Fn, Fn>;
}

const copies = new WeakMap<Fn, Fn>();
const usages = new Map<string | undefined, Usage>();

/**
 * Once it is worth it, a private copy of `kernel` for this kind of iteratee, from the engine's cache of generated code; the
 * JIT then inlines the iteratee. Otherwise `kernel` itself. A name is quick to look up, so small inputs count too.
 *
 * The copy is made from the kernel's own text, so a kernel must use nothing but its parameters and globals, and must do
 * nothing when it is called with an empty array alone.
 */
export function specialise<Kernel extends Fn>(kernel: Kernel, size: number, iteratee: Value): Kernel {
  if (typeof iteratee !== 'string' && iteratee !== undefined) {
    return worthLookingUp(size) ? (copyFor(kernel, size, iteratee) as Kernel) : kernel;
  }
  const usage = usages.get(iteratee) ?? newUsage(iteratee);
  if (usage.elements < warmUp.elements) usage.elements += size;
  if (usage.elements < warmUp.elements || !mayGenerate()) return kernel;
  let copy = usage.copies.get(kernel);
  if (!copy) usage.copies.set(kernel, (copy = copyFor(kernel, Infinity, iteratee)));
  return copy as Kernel;
}

function newUsage(name: string | undefined): Usage {
  if (usages.size === NAMES_LIMIT) usages.clear();
  const usage = { elements: 0, copies: new Map() };
  usages.set(name, usage);
  return usage;
}

function copyFor(kernel: Fn, size: number, iteratee: Value): Fn {
  const isSource = typeof iteratee === 'object' && iteratee !== null;
  const variant = fingerprint(
    isSource ? String(Array.isArray(iteratee) ? fingerprint(iteratee[0]) : Object.keys(iteratee)) : iteratee,
  );
  const entry = cacheRoot().child(kernel).child(variant);
  if (!entry.generated && entry.earns(size)) {
    entry.generate({ name: kernel.name, body: `return () => ${Function.prototype.toString.call(kernel)};` });
  }
  const make = entry.generated;
  if (!make) return kernel;
  if (!copies.has(make)) copies.set(make, tryCopy(make) ?? kernel);
  return copies.get(make)!;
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
