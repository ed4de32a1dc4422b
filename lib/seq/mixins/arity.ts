import { refuse, type UserFunction } from '../../errors/arguments';

/** The methods that count their own arguments. The others take as many as they declare. */
// prettier-ignore
const VARIADIC = [
  'chain', 'product', 'union', 'unionBy', 'intersection', 'intersectionBy', 'difference', 'differenceBy', 'merge',
  'mergeSorted', 'mergeSortedBy', 'zip', 'zipExact', 'zipShortest', 'zipLongest', 'zipWith',
];

/**
 * Makes a method refuse arguments beyond the parameters that it declares. Otherwise Ruby's `eachSlice(2, fn)` or
 * JavaScript's `includes(x, from)` would silently do something else, and no method could gain an argument later.
 */
export function limitArguments(name: string, method: UserFunction): UserFunction {
  if (VARIADIC.includes(name)) return method;
  const limit = method.length;
  return function (this: unknown, ...args) {
    if (args.length > limit && args[limit] !== undefined) refuseSurplus(name, limit, args[limit]);
    return method.apply(this, args);
  };
}

/** Refuses an argument after the `limit` that a call can use. */
export function refuseSurplus(name: string, limit: number, surplus: unknown): never {
  let cure = 'Leave it out.';
  if (typeof surplus === 'function') cure = 'Give it to a following each or map, or use a method that ends in By.';
  else if (typeof surplus === 'object' && 'concurrency' in Object(surplus))
    cure = 'Pools belong to asyncSeq, outside any group: run one before per.';
  refuse(name, `no argument ${limit + 1}`, surplus, cure);
}
