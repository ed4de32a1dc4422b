/**
 * A value that every copy of the library in a program agrees on: that of the first copy to ask. A bundle can hold two
 * copies, and what one of them makes must be known to the other. A value that changes its behaviour needs a new name.
 */
export function sharedByCopies<T>(name: string, value: T): T {
  const key = Symbol.for(`rubyseq.${name}`);
  // This does nothing where the global object is frozen.
  if (!(key in globalThis)) Reflect.defineProperty(globalThis, key, { value });
  return Reflect.get(globalThis, key) ?? value;
}
