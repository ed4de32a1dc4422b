// Only re-exports, so that a bundler reaches `_`, and with it every function, just for those who ask for it.
export * from './functions';
export { _, _ as default, chain, mixin, noConflict, runInContext, template, templateSettings, VERSION } from './whole';
