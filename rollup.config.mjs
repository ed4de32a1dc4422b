import { rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = { index: 'lib/index.ts', async: 'lib/async/index.ts' };

rmSync('dist', { recursive: true, force: true });

/** Range has a file of its own, so that a bundler can leave it out. */
function chunkOf(id) {
  if (/lib.range/.test(id)) return 'range';
  return /lib.(engine|errors|keys|protocol|reducers|seq|stages|top-n)/.test(id) ? 'core' : undefined;
}

function code(format, extension) {
  return {
    format,
    dir: 'dist',
    entryFileNames: `[name].${extension}`,
    chunkFileNames: `[name].${extension}`,
    manualChunks: chunkOf,
    generatedCode: 'es2015',
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    sourcemap: true,
  };
}

function types(extension) {
  return { dir: 'dist', entryFileNames: `[name].${extension}`, chunkFileNames: `core.${extension}` };
}

export default [
  {
    input,
    plugins: [nodeResolve(), typescript({ noEmit: false, noEmitOnError: true, outDir: 'dist', inlineSources: true, sourceMap: true, removeComments: true })],
    output: [code('es', 'mjs'), code('cjs', 'cjs')],
  },
  { input, plugins: [dts()], output: [types('d.mts'), types('d.cts')] },
];
