import { checkFunction, checkOptions, refuse } from '../../errors/arguments';
import { ALIASES } from './aliases';
import { limitArguments } from './arity';

export type DefineOptions = {
  /**
   * Keeps a method that exists already under this name.
   *
   * @defaultValue `false`
   */
  ifMissing?: boolean;
};

/** A class, for its methods. */
export interface Module {
  readonly prototype: object;
}

function setMethod(target: Module, name: PropertyKey, value: unknown): void {
  Object.defineProperty(target.prototype, name, { value, writable: true, configurable: true });
}

/**
 * Gives a class the methods of `modules` that the class does not have itself, as by Ruby's `include`. Each method
 * gets its limit on arguments, and its aliases.
 */
export function include<Target extends Module>(target: Target, modules: Module[]): Target {
  const included = new Set<PropertyKey>(['constructor']);
  for (const { prototype } of [target, ...modules]) {
    for (const name of Reflect.ownKeys(prototype)) {
      if (included.has(name)) continue;
      included.add(name);
      const { value } = Object.getOwnPropertyDescriptor(prototype, name)!;
      if (!value) continue;
      const method = typeof name === 'string' ? limitArguments(name, value) : value;
      setMethod(target, name, method);
      for (const alias of Object.hasOwn(ALIASES, name) ? ALIASES[name as string] : []) {
        if (!included.has(alias)) setMethod(target, alias, method);
      }
    }
  }
  return target;
}

/** The library's own subclasses, whose methods would otherwise hide a user's. */
export const subclasses: Module[] = [];

/** Built-in methods never call one another by name, so replacing one changes no other. */
export function define(target: Module, name: unknown, fn: unknown, options: unknown): void {
  if (typeof name !== 'string' || name === '' || name === 'constructor' || name === '__proto__') {
    refuse('define', 'a method name', name);
  }
  checkFunction('define', fn);
  const { ifMissing } = checkOptions<DefineOptions>('define', options, { ifMissing: 'boolean' });
  if (ifMissing && name in target.prototype) return;
  setMethod(target, name, fn);
  for (const { prototype } of ifMissing ? [] : subclasses) {
    if (Object.getPrototypeOf(prototype) === target.prototype) Reflect.deleteProperty(prototype, name);
  }
}
