import { prunable } from '../protocol/prunable';
import compat from './default';
import { toSeq } from './to-seq';
import type { Value } from './rules/types';

/** `toSeq` is not enumerable, so that a list of the wrapper's methods is the same as lodash's. */
function withToSeq(lodash: Value): Value {
  const { toSeq: value } = prunable({ toSeq }, 'rubyseq:toSeq');
  Object.defineProperty(lodash.prototype, 'toSeq', { value, writable: true, configurable: true });
  return lodash;
}

export const _ = withToSeq(compat);
export const chain = _.chain;
export const mixin = _.mixin;
export const noConflict = _.noConflict;
export const runInContext = _.runInContext;
export const template = _.template;
export const templateSettings = _.templateSettings;
