import { checkFunction, checkOptions, refuse } from '../errors/arguments';
import { limitArguments } from './arity';

interface Module {
  readonly prototype: object;
  /** The methods that take any number of arguments. The others take as many as they declare. */
  readonly variadic?: readonly string[];
}

/** Each alias, under the method that it stands for. */
const ALIASES: Record<string, string[]> = {
  map: ['collect'],
  flatMap: ['collectConcat'],
  withIndex: ['eachWithIndex'],
  filter: ['select', 'findAll'],
  uniq: ['uniqBy'],
  indexBy: ['keyBy'],
  chain: ['concat'],
  toArray: ['toA', 'force', 'entries'],
  toObject: ['toH'],
  each: ['forEach'],
  reduce: ['inject'],
  find: ['detect'],
  includes: ['member', 'include'],
  all: ['every'],
  any: ['some'],
  single: ['sole'],
};

function setMethod(target: Module, name: PropertyKey, value: unknown): void {
  Object.defineProperty(target.prototype, name, { value, writable: true, configurable: true });
}

/**
 * Completes a class. It gets the methods of `modules` that it does not have itself, as by Ruby's `include`. Then each
 * method gets its limit on arguments, and its aliases.
 */
export function include<Target extends Module>(target: Target, modules: Module[]): Target {
  for (const { prototype } of modules) {
    for (const name of Reflect.ownKeys(prototype)) {
      if (!Object.hasOwn(target.prototype, name)) setMethod(target, name, Reflect.get(prototype, name));
    }
  }
  const variadic = [target, ...modules].flatMap((module) => module.variadic ?? []);
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(target.prototype))) {
    if (!value || name === 'constructor') continue;
    const method = variadic.includes(name) ? value : limitArguments(name, value);
    for (const each of [name, ...(Object.hasOwn(ALIASES, name) ? ALIASES[name] : [])]) setMethod(target, each, method);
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
  const { ifMissing } = checkOptions<{ ifMissing?: boolean }>('define', options, { ifMissing: 'boolean' });
  if (ifMissing && name in target.prototype) return;
  setMethod(target, name, fn);
  for (const { prototype } of ifMissing ? [] : subclasses) {
    if (Object.getPrototypeOf(prototype) === target.prototype) Reflect.deleteProperty(prototype, name);
  }
}
