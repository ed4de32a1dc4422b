import { isPlainObject } from '../protocol/kinds';

/** Gives a class of iterators the helpers of the runtime's own, and a `dispose` where the runtime has that symbol. */
export function inheritHelpers(prototype: object, builtIn: object, dispose: 'dispose' | 'asyncDispose'): void {
  // Every built-in iterator inherits from it, and it alone inherits straight from `Object.prototype`.
  let shared = builtIn;
  while (!isPlainObject(shared)) shared = Object.getPrototypeOf(shared);
  Object.setPrototypeOf(prototype, shared);
  const symbol: unknown = Reflect.get(Symbol, dispose);
  if (typeof symbol !== 'symbol' || symbol in prototype) return;
  Object.defineProperty(prototype, symbol, { value: Reflect.get(prototype, 'return'), configurable: true });
}
