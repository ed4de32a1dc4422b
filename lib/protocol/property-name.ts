import { refuse } from '../errors/arguments';

/** Gives `found`, which was read from `element` by `name`, unless the name was meant as something else. */
export function checkNamed(found: unknown, element: unknown, name: string | symbol, method: string): unknown {
  if (found === undefined || typeof found === 'function') {
    const meant = typeof name === 'string' && meaningOf(name, Object(element), found);
    if (meant) refuse(method, `the name of a property, not of ${meant}`, name, 'Use a function.');
  }
  return found;
}

/** What the name stands for in this element, if not a property. */
function meaningOf(name: string, element: object, found: unknown): string | false {
  if (found) return name !== 'constructor' && !Object.hasOwn(element, name) && 'a method';
  if (element instanceof Map && element.has(name)) return "a Map's key";
  if (!(name.includes('.') || name.includes('[')) || name in element) return false;
  let holder: unknown = element;
  for (const step of name.match(/[^.[\]]+/g) ?? [name]) {
    if (!(step in Object(holder))) return false;
    holder = (holder as Record<string, unknown>)[step];
  }
  return 'a path';
}
