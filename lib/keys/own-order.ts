import type { Compare } from './comparator';

const METHODS = ['compareTo', 'comparedTo', 'cmp', 'compare'];

type Members = Record<string, unknown>;

/** How the instances of a class order themselves. */
export interface OwnOrder {
  /** The first instance that was met. */
  readonly first: object;
  readonly compare: Compare;
  /** The function that does the comparing for an instance. */
  readonly comparerOf: (instance: object) => unknown;
}

/**
 * Whether two instances are of related classes: both have the same function, as `functionOf` finds it, or each has one
 * and one class extends the other.
 */
export function areRelated(a: object, b: object, functionOf: (instance: object) => unknown): boolean {
  const own = functionOf(b);
  return own === functionOf(a) || (typeof own === 'function' && (isOfClassOf(a, b) || isOfClassOf(b, a)));
}

function isOfClassOf(instance: object, { constructor }: object): boolean {
  return typeof constructor === 'function' && instance instanceof constructor;
}

function staticCompareOf({ constructor }: object): unknown {
  return (constructor as unknown as Members | undefined)?.compare;
}

/** The order of an instance whose class has a static `compare`, or which has a method such as `compareTo`. */
export function ownOrderOf(first: object): OwnOrder | undefined {
  if (typeof staticCompareOf(first) === 'function') {
    const Class = first.constructor as unknown as { compare: Compare };
    return { first, compare: (a, b) => Class.compare(a, b), comparerOf: staticCompareOf };
  }
  const method = METHODS.find((name) => typeof (first as Members)[name] === 'function');
  if (method === undefined) return undefined;
  return {
    first,
    compare: (a, b) => (a as Record<string, (other: unknown) => number>)[method](b),
    comparerOf: (instance) => (instance as Members)[method],
  };
}

/** Whether an instance is not equal to itself in its own order, as a decimal `NaN` is not. */
export function isUnordered(instance: object, order = ownOrderOf(instance)): boolean {
  return order !== undefined && order.compare(instance, instance) !== 0;
}
