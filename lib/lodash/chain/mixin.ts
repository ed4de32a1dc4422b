import { isFunction, isObject } from 'es-toolkit/compat';
import { functions as methodNames } from '../functions/objects';
import { keys } from '../semantics/listing';
import { methodFor, type Wrap } from './wrapper';
import type { Fn } from '../semantics/types';

/**
 * Makes the `mixin` function of one `_`. Its target may be any object, or any function that wraps values as `_` does.
 */
export function mixinFor(lodash: Fn, wrap: Wrap): Fn {
  return function (object, source, options) {
    const isSource = isObject(source) && (methodNames(source).length > 0 || keys(source).length === 0);
    if ((options === null || options === undefined) && !isSource)
      [object, source, options] = [this ?? lodash, object, source];
    const unwraps = isObject(options) && 'chain' in options && !options.chain;
    const wrapOther: Wrap = (value, actions, explicit) =>
      Object.assign(object(value), { __actions__: actions, __chain__: explicit });
    for (const name of methodNames(source)) {
      if (name === '__proto__') continue;
      Reflect.set(object, name, source[name]);
      if (isFunction(object))
        object.prototype[name] = methodFor(object === lodash ? wrap : wrapOther, source[name], object, unwraps);
    }
    return object;
  };
}
