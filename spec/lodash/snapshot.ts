const tagOf = (value) => Object.prototype.toString.call(value).slice(8, -1);

/**
 * A value as text that shows all a program could tell about it: holes, -0, boxes, prototypes, key order, and which
 * objects are the same object. `seen` numbers the objects, and may be shared between calls.
 */
export function snapshot(value, _, seen = new Map(), depth = 0) {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Object(value) !== value)
    return Object.is(value, -0) ? '-0' : `${String(value)}${typeof value === 'bigint' ? 'n' : ''}`;
  // Sloppy-mode lodash turns a missing `this` into the global object.
  if (value === globalThis) return 'undefined';
  if (value === _) return 'lodash';
  if (value === Object.prototype || value === Array.prototype) return 'prototype';
  if (seen.has(value)) return `#${seen.get(value)}`;
  if (depth > 12) return '…';
  seen.set(value, seen.size);
  const show = (inner) => snapshot(inner, _, seen, depth + 1);
  if (value instanceof _) return `wrapper(${attempt(() => show(value.value()))})`;
  if (typeof value === 'function') return 'function';

  const tag = tagOf(value);
  const prototype = Object.getPrototypeOf(value);
  const kind =
    prototype === null ? 'null' : (Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value?.name ?? 'heir');
  if (kind === 'Stack') return 'stack';
  // An error's stack differs between the libraries, as do the ids that Node keeps on a promise under symbols.
  if (tag === 'Error' || tag === 'Promise') return `${kind}(${Object.keys(value)})`;
  let content = '';
  if (/^(Number|String|Boolean|Symbol|Date)$/.test(tag))
    content = attempt(() => show(globalThis[tag].prototype.valueOf.call(value)));
  else if (tag === 'Map' || tag === 'Set') content = attempt(() => show([...value]));
  else if (tag === 'RegExp') content = attempt(() => `${value}@${value.lastIndex}`);
  else if (tag === 'ArrayBuffer') content = attempt(() => String(new Uint8Array(value)));
  else if (tag === 'Array' || tag === 'Arguments') content = String(value.length);
  const keys = Reflect.ownKeys(value).filter((key) => Object.prototype.propertyIsEnumerable.call(value, key));
  return `${kind}:${tag}(${content}){${keys.map((key) => `${String(key)}:${show(value[key])}`)}}`;
}

/** Errors of the engine are worded after the code that met them, so only lodash's own messages are compared. */
export function attempt(action) {
  try {
    return action();
  } catch (error) {
    return `throws ${error?.name} ${/^(Expected|Invalid `|callback)/.test(error?.message) ? error.message : ''}`;
  }
}
