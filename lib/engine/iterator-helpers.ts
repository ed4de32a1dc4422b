import { CALLED } from '../errors/describe';
import { isPlainObject } from '../protocol/kinds';

/**
 * Makes a class of iterators inherit the runtime's iterator helpers. Adds a `dispose` method if the runtime has that
 * symbol.
 */
export function inheritHelpers(prototype: object, builtIn: object, dispose: 'dispose' | 'asyncDispose'): void {
  // Finds the prototype that all built-in iterators share. It is the one directly below `Object.prototype`.
  let shared = builtIn;
  while (!isPlainObject(shared)) shared = Object.getPrototypeOf(shared);
  Object.setPrototypeOf(prototype, shared);
  Object.defineProperty(prototype, CALLED, { value: 'an iterator' });
  const symbol: unknown = Reflect.get(Symbol, dispose);
  if (typeof symbol !== 'symbol' || symbol in prototype) return;
  Object.defineProperty(prototype, symbol, { value: Reflect.get(prototype, 'return'), configurable: true });
}
