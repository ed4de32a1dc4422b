import { refuseData } from '../errors/data-error';
import { isDate } from './kinds';

const PATH = /^[^.[\]]+(\.[^.[\]]+|\[[^.[\]]+\])+$/;
const STEP = /[^.[\]]+/g;

/**
 * Returns `found`, the property `name` of `element`. Throws if the name was evidently meant as a path or as a method
 * call.
 */
export function checkNamed(found: unknown, element: unknown, name: string | symbol, method: string): unknown {
  if (found === undefined) {
    if (isPath(name, element)) refuseData(method, 'the name of a property, not of a path', name, 'Use a function.');
  } else if (typeof found === 'function' && isBuiltInMethod(name, element)) {
    refuseData(method, 'the name of a property, not of a method', name, 'Use a function.');
  }
  return found;
}

function isBuiltInMethod(name: string | symbol, element: unknown): boolean {
  const hasOnlyBuiltIns = Object(element) !== element || Array.isArray(element) || isDate(element);
  return hasOnlyBuiltIns && typeof name === 'string' && name !== 'constructor' && !Object.hasOwn(element!, name);
}

function isPath(name: string | symbol, element: unknown): boolean {
  if (typeof name !== 'string' || !PATH.test(name) || name in Object(element)) return false;
  let holder = element;
  for (const step of name.match(STEP)!) {
    const hasStep =
      typeof holder === 'string' ? step === 'length' : typeof holder === 'object' && holder && step in holder;
    if (!hasStep) return false;
    holder = (holder as Record<string, unknown>)[step];
  }
  return true;
}
