// The same as `rubyseq/compat`, except that every export that can make a chain also adds `toSeq`.
export * from './compat';
export { _, _ as default, _ as lodash, _ as wrapperLodash } from './with-seq';
export { chain, mixin, noConflict, runInContext, template, templateSettings } from './with-seq';
