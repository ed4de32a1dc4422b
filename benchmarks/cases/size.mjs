import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import rubyseq from 'rubyseq/plugin';
import { APPLICATIONS } from '../applications.mjs';
import { figure } from '../figures.mjs';

/** The kilobytes of a program, once bundled, minified and gzipped. */
async function bundledSize(contents, plugins) {
  const stdin = { contents, resolveDir: process.cwd() };
  const { outputFiles } = await build({ stdin, plugins, bundle: true, minify: true, format: 'esm', write: false });
  return gzipSync(outputFiles[0].contents).length / 1000;
}

function sizeCase(name, code, plugins, atMost) {
  return {
    name,
    measure: async () => ({
      figures: [figure('minified and gzipped', await bundledSize(code, plugins), ' kB', { atMost })],
    }),
  };
}

const importCase = (names, entry, atMost) =>
  sizeCase(`size: { ${names} } from '${entry}'`, `export { ${names} } from '${entry}';`, [], atMost);

export default [
  importCase('seq', 'rubyseq', 59),
  importCase('seq, range, TopN', 'rubyseq'),
  importCase('asyncSeq', 'rubyseq/async'),
  importCase('groupBy', 'rubyseq/lodash', 10),
  importCase('debounce', 'rubyseq/lodash', 3),
  importCase('default', 'rubyseq/lodash', 82),
  importCase('default', 'rubyseq/compat', 26.9),
  importCase('default', 'lodash'),
  ...APPLICATIONS.map(({ name, code, keep, compile, atMost }) =>
    sizeCase(`size with the plugin: ${name}`, code, [rubyseq.esbuild({ lodash: true, keep, compile })], atMost),
  ),
];
