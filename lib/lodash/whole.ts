import _ from './default';

// These exports need all of `_`. Each is a separate declaration, so that a bundler can drop the unused ones.
export { _, _ as lodash, _ as wrapperLodash };
export const chain = _.chain;
export const mixin = _.mixin;
export const noConflict = _.noConflict;
export const runInContext = _.runInContext;
export const template = _.template;
export const templateSettings = _.templateSettings;
export const VERSION = _.VERSION;

// lodash-es exports these methods of the wrapper too.
export const commit = _.prototype.commit;
export const next = _.prototype.next;
export const plant = _.prototype.plant;
export const toJSON = _.prototype.toJSON;
export const value = _.prototype.value;
export const valueOf = _.prototype.valueOf;
export const wrapperAt = _.prototype.at;
export const wrapperChain = _.prototype.chain;
export const wrapperReverse = _.prototype.reverse;
export const toIterator = _.prototype[Symbol.iterator];
export {
  commit as wrapperCommit,
  next as wrapperNext,
  plant as wrapperPlant,
  toIterator as wrapperToIterator,
  value as wrapperValue,
};
