import { prunable } from '../protocol/prunable';
import compat from './default';
import { toSeq } from './to-seq';
import type { Value } from './rules/types';

function withToSeq(lodash: Value): Value {
  Object.assign(lodash.prototype, prunable({ toSeq }, 'rubyseq:toSeq'));
  return lodash;
}

export const _ = withToSeq(compat);
export const chain = _.chain;
export const mixin = _.mixin;
export const noConflict = _.noConflict;
export const runInContext = _.runInContext;
export const template = _.template;
export const templateSettings = _.templateSettings;
