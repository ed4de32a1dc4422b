import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { transform } from 'esbuild';
import { manifest } from './manifest.mjs';

/** `tsc` checks the tools, so here their types are only taken out. */
function stripTypes() {
  return {
    name: 'strip-types',
    transform: async (code, id) => (id.endsWith('.ts') ? (await transform(code, { loader: 'ts' })).code : null),
  };
}

function licenceOf(folder) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  const { name, license, main } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  // A package with no licence file has its terms at the top of its code.
  const terms = file
    ? readFileSync(join(folder, file), 'utf8')
    : readFileSync(join(folder, main), 'utf8').split('*/')[0];
  return `${name} (${license})\n\n${terms.trim()}`;
}

function typesAndNotices() {
  return {
    name: 'types-and-notices',
    generateBundle(_options, bundle) {
      const emit = (fileName, source) => this.emitFile({ type: 'asset', fileName, source });
      emit('plugin.d.cts', readFileSync('lib/tools/plugin/types.d.cts', 'utf8'));
      emit('plugin.mjs', "export { default } from './plugin.cjs';\n");
      emit(
        'plugin.d.mts',
        "import rubyseq from './plugin.cjs';\nexport default rubyseq;\nexport type Options = rubyseq.Options;\n",
      );
      emit('register.d.cts', 'export {};\n');
      const ids = Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? []);
      const folders = new Set(
        ids.flatMap((id) => id.match(/^[^\0].*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/) ?? []),
      );
      const licences = [...folders].sort().map(licenceOf);
      emit('THIRD-PARTY-NOTICES.txt', ['rubyseq/plugin includes these packages.', ...licences].join('\n\n---\n\n'));
    },
  };
}

/** The plugin and `register`, with all that they need bundled, so that no one has to install it. */
export const tools = {
  input: {
    plugin: 'lib/tools/plugin/index.ts',
    loader: 'lib/tools/plugin/loader.ts',
    register: 'lib/tools/register.ts',
    'import-hooks': 'lib/tools/import-hooks.ts',
  },
  plugins: [
    stripTypes(),
    nodeResolve({ extensions: ['.ts', '.mjs', '.js'], exportConditions: ['node'] }),
    commonjs(),
    typesAndNotices(),
    manifest(),
  ],
  output: { format: 'cjs', dir: 'dist/tools', entryFileNames: '[name].cjs', chunkFileNames: '[name].cjs' },
};
