import _ from './default';

/** What needs all of `_`. */
export const { chain, mixin, noConflict, runInContext, template, templateSettings, VERSION } = _;
export { _ };
