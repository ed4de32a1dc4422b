import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { figure } from '../figures.mjs';

/** Kilobytes that an application gains by an export, once bundled, minified and gzipped. */
export function bundledSize(names, entry) {
  const stdin = { contents: `export { ${names} } from '${entry}';`, resolveDir: process.cwd() };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  return gzipSync(outputFiles[0].contents).length / 1000;
}

function sizeCase(names, entry, atMost) {
  return {
    name: `size: { ${names} } from '${entry}'`,
    measure: () => ({ figures: [figure('minified and gzipped', bundledSize(names, entry), ' kB', { atMost })] }),
  };
}

export default [
  sizeCase('seq', 'rubyseq', 22),
  sizeCase('seq, range, TopN', 'rubyseq'),
  sizeCase('asyncSeq', 'rubyseq/async'),
  sizeCase('groupBy', 'rubyseq/lodash', 10),
  sizeCase('debounce', 'rubyseq/lodash', 3),
  sizeCase('default', 'rubyseq/lodash', 41.3),
  sizeCase('default', 'lodash'),
];
