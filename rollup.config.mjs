import { rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = { index: 'lib/index.ts', async: 'lib/async/index.ts' };

rmSync('dist', { recursive: true, force: true });

/** One build for all entries, so that they share one copy of the core. */
function output(format, extension) {
  return {
    format,
    dir: 'dist',
    entryFileNames: `[name].${extension}`,
    chunkFileNames: `core.${extension}`,
    generatedCode: 'es2015',
    hoistTransitiveImports: false,
    minifyInternalExports: false,
  };
}

export default [
  {
    input,
    plugins: [nodeResolve(), typescript({ noEmit: false, noEmitOnError: true, outDir: 'dist', inlineSources: true, sourceMap: true, removeComments: true })],
    output: [
      { ...output('es', 'mjs'), sourcemap: true },
      { ...output('cjs', 'cjs'), sourcemap: true },
    ],
  },
  { input, plugins: [dts()], output: [output('es', 'd.mts'), output('es', 'd.cts')] },
];
