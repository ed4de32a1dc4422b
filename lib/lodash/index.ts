// `rubyseq/compat`, but whatever leads to a chain brings `toSeq` with it.
export * from './compat';
export { _, _ as default, _ as lodash, _ as wrapperLodash } from './with-seq';
export { chain, mixin, noConflict, runInContext, template, templateSettings } from './with-seq';
