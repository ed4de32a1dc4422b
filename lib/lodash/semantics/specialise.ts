import { cacheRoot, fingerprint, mayGenerate, warmUp, worthLookingUp } from '../../engine/codegen/loop-cache';
import type { Kernel } from './kernels';
import type { Fn, Value } from './types';

const NAMES_LIMIT = 256;

/** How many elements have been read with one property name, and the copies of kernels that were made for that name. */
interface Usage {
  elements: number;
  readonly copies: Map<Kernel<Fn>, Fn | undefined>;
}

const usages = new Map<string | undefined, Usage>();

/**
 * Returns the function to run for `kernel`. Once an iteratee has seen enough elements, that is a copy made for it
 * alone, in which the JIT can inline it. Until then it is the shared function. A property name is cheap to look up, so
 * small inputs count towards its total too.
 */
export function specialise<F extends Fn>(kernel: Kernel<F>, size: number, iteratee: Value): F {
  return (findCopy(kernel, size, iteratee) ?? kernel.run) as F;
}

function findCopy(kernel: Kernel<Fn>, size: number, iteratee: Value): Fn | undefined {
  if (typeof iteratee !== 'string' && iteratee !== undefined) {
    return worthLookingUp(size) ? copyFor(kernel, size, iteratee) : undefined;
  }
  const usage = usages.get(iteratee) ?? newUsage(iteratee);
  if (usage.elements < warmUp.elements) usage.elements += size;
  if (usage.elements < warmUp.elements || !mayGenerate()) return undefined;
  if (!usage.copies.has(kernel)) usage.copies.set(kernel, copyFor(kernel, Infinity, iteratee));
  return usage.copies.get(kernel);
}

function newUsage(name: string | undefined): Usage {
  if (usages.size === NAMES_LIMIT) usages.clear();
  const usage = { elements: 0, copies: new Map() };
  usages.set(name, usage);
  return usage;
}

function copyFor(kernel: Kernel<Fn>, size: number, iteratee: Value): Fn | undefined {
  const isSource = typeof iteratee === 'object' && iteratee !== null;
  const variant = fingerprint(
    isSource ? String(Array.isArray(iteratee) ? fingerprint(iteratee[0]) : Object.keys(iteratee)) : iteratee,
  );
  const entry = cacheRoot().child(kernel).child(variant);
  if (!entry.generated && entry.isHotAfter(size)) entry.generate({ name: 'lodash', body: `return ${kernel.inline};` });
  return entry.generated;
}
