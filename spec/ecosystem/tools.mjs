// The tools that only this folder installs, for the tests of spec/package/.
export { default as rollupAlias } from '@rollup/plugin-alias';
export { default as rollupReplace } from '@rollup/plugin-replace';
export { rspack } from '@rspack/core';
