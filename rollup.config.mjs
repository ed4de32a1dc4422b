import { rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { transform } from 'esbuild';
import { dts } from 'rollup-plugin-dts';
import { companions, standaloneCopy } from './.build/companions.mjs';
import { pureInitialisers } from './.build/pure-initialisers.mjs';
import { tools } from './.build/tools.mjs';
import { unindentTemplates } from './.build/unindent-templates.mjs';

const typed = { index: 'lib/index.ts', async: 'lib/async/index.ts' };

rmSync('dist', { recursive: true, force: true });

const CORE = /lib[\\/](engine|errors|keys|protocol|reducers|seq|stages|top-n)[\\/][\w\\/-]+\.ts$/;
/** The parts of the core that set nothing up when they load. */
const BASE = /lib[\\/]((errors|keys|protocol|top-n)[\\/][\w-]+|engine[\\/]generated)\.ts$/;
const LODASH_FUNCTIONS = /lib[\\/]lodash[\\/](functions|rules)[\\/]|es-toolkit/;
const LODASH_WHOLE = /lib[\\/]lodash[\\/](?!index)/;

/** All entries share one core. Range has a file of its own, so that a bundler can leave it out. */
function chunkOf(id) {
  if (/lib[\\/]range[\\/]/.test(id)) return 'range';
  return CORE.test(id) ? 'core' : undefined;
}

/**
 * Bundlers get more files, since they drop a file that sets something up only if nothing in it is used. Each entry only
 * re-exports, which the plugin relies on.
 */
function esChunkOf(id) {
  if (BASE.test(id)) return 'base';
  if (/lib[\\/]seq[\\/]top-n\.ts$/.test(id)) return 'top-n';
  if (/lib[\\/]async[\\/](?!index)/.test(id)) return 'async-core';
  if (LODASH_FUNCTIONS.test(id)) return 'lodash-functions';
  return LODASH_WHOLE.test(id) ? 'lodash-whole' : chunkOf(id);
}

/** Drops es-toolkit's doc comments, a third of the lodash entry, and escapes all but ASCII, which loads faster. */
function plainText() {
  return { name: 'plain-text', renderChunk: (text) => transform(text, { sourcemap: true, legalComments: 'inline' }) };
}

function code(format, extension, lodashEntry, plugins = []) {
  const compilerOptions = { noEmit: false, outDir: 'dist', sourceMap: true, inlineSources: true, removeComments: true };
  return {
    input: { ...typed, lodash: lodashEntry },
    plugins: [
      nodeResolve({ browser: true }),
      typescript({ compilerOptions, noEmitOnError: true }),
      ...plugins,
      plainText(),
    ],
    output: {
      format,
      dir: 'dist',
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `[name].${extension}`,
      manualChunks: format === 'es' ? esChunkOf : chunkOf,
      banner: ({ name }) =>
        name === (format === 'es' ? 'lodash-functions' : 'lodash')
          ? '/*! Includes es-toolkit (MIT): see THIRD-PARTY-NOTICES.txt */'
          : '',
      generatedCode: 'es2015',
      hoistTransitiveImports: false,
      minifyInternalExports: false,
      sourcemap: true,
    },
  };
}

/** The ES declarations pass on the CommonJS ones, so that types too have one `Seq`. */
function esDeclarations() {
  return {
    name: 'es-declarations',
    generateBundle() {
      for (const name of Object.keys(typed)) {
        this.emitFile({ type: 'asset', fileName: `${name}.d.mts`, source: `export * from './${name}.cjs';\n` });
      }
    },
  };
}

/** Some files add to an interface of another. In one file, that is a plain declaration. */
function mergeAugmentations() {
  return {
    name: 'merge-augmentations',
    generateBundle(_options, { 'core.d.cts': core }) {
      core.code = core.code.replace(/^declare module '[./\w]+(?:types|group)' \{\n([^]*?)^\}\n/gm, '$1');
    },
  };
}

/**
 * A user who has declared a method that later became built in has two declarations of it. Theirs wins, as their
 * definition does, but the compiler would report the difference (TS2430) at our interface, in a file that they cannot edit.
 */
function openInterfaces() {
  return {
    name: 'open-interfaces',
    generateBundle(_options, { 'core.d.cts': core }) {
      core.code = core.code.replace(/^interface (Async)?Seq</gm, '// @ts-ignore A declaration of your own wins.\n$&');
    },
  };
}

export default [
  code('es', 'mjs', 'lib/lodash/index.ts', [
    unindentTemplates(),
    pureInitialisers(['base', 'core', 'async-core', 'lodash-functions']),
    companions(),
    standaloneCopy(),
  ]),
  code('cjs', 'cjs', 'lib/lodash/default.ts', [standaloneCopy()]),
  ...tools,
  {
    input: typed,
    plugins: [dts(), esDeclarations(), mergeAugmentations(), openInterfaces()],
    output: {
      dir: 'dist',
      entryFileNames: '[name].d.cts',
      chunkFileNames: 'core.d.cts',
      manualChunks: (id) => (/index\.(d\.)?ts$/.test(id) ? undefined : 'core'),
    },
  },
];
