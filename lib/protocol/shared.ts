/**
 * Returns one value for every copy of the library in a program: the value of the first copy that asks. A bundle can
 * hold two copies, and each must recognise what the other makes. If a value's behaviour changes in a later release,
 * give it a new name.
 */
export function sharedByCopies<T>(name: string, value: T): T {
  const key = Symbol.for(`rubyseq.${name}`);
  // This does nothing where the global object is frozen.
  if (!(key in globalThis)) Reflect.defineProperty(globalThis, key, { value });
  return Reflect.get(globalThis, key) ?? value;
}
