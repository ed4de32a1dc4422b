import compat from './default';
import { TO_SEQ } from './to-seq';
import type { Value } from './semantics/types';

/** `toSeq` is not enumerable, so that a list of the wrapper's methods is the same as lodash's. */
function withToSeq(lodash: Value): Value {
  Object.defineProperty(lodash.prototype, 'toSeq', { value: TO_SEQ.toSeq, writable: true, configurable: true });
  return lodash;
}

export const _ = withToSeq(compat);
export const chain = _.chain;
export const mixin = _.mixin;
export const noConflict = _.noConflict;
export const runInContext = _.runInContext;
export const template = _.template;
export const templateSettings = _.templateSettings;
