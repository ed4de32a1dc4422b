import { rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { transform } from 'esbuild';
import { dts } from 'rollup-plugin-dts';
import { companions, standaloneCopy } from './.build/companions.mjs';
import { kernelTexts } from './.build/kernel-texts.mjs';
import { NOTICE_BANNER } from './.build/notices.mjs';
import { pureInitialisers } from './.build/pure-initialisers.mjs';
import { split } from './.build/split.mjs';
import { tables } from './.build/tables.mjs';
import { tools } from './.build/tools.mjs';
import { unindentTemplates } from './.build/unindent-templates.mjs';

const typed = { index: 'lib/index.ts', async: 'lib/async/index.ts' };

rmSync('dist', { recursive: true, force: true });

const CORE = /lib[\\/](engine|errors|keys|positions|protocol|reducers|seq|stages|top-n)[\\/][\w\\/-]+\.ts$/;
/** The parts of the core that the lodash entry needs too. */
const BASE = /lib[\\/]((errors|keys|protocol|top-n)[\\/][\w-]+|engine[\\/](settings|codegen[\\/]loop-cache))\.ts$/;
const LODASH_FUNCTIONS = /lib[\\/]lodash[\\/](functions|semantics|table)|es-toolkit/;
const TO_SEQ = /lib[\\/]lodash[\\/]to-seq/;
const LODASH_SEQ = /lib[\\/]lodash[\\/]with-seq/;
const LODASH_WHOLE = /lib[\\/]lodash[\\/](?!index|compat)/;

/** All entries share one core, and the lodash entry needs only its base. */
function chunkOf(id) {
  if (BASE.test(id)) return 'base';
  return CORE.test(id) ? 'core' : undefined;
}

/**
 * Puts each method table in one file with the code that only it needs, so that a bundler keeps them in one chunk. The
 * entries only re-export.
 */
function esChunkOf(id) {
  if (/lib[\\/]async[\\/](?!index)/.test(id)) return 'async-core';
  if (/lib[\\/]range[\\/]/.test(id)) return 'range';
  if (LODASH_FUNCTIONS.test(id)) return 'lodash-functions';
  if (TO_SEQ.test(id)) return 'core';
  if (LODASH_SEQ.test(id)) return 'lodash-seq';
  return LODASH_WHOLE.test(id) ? 'lodash-whole' : chunkOf(id);
}

/** Drops es-toolkit's doc comments, a third of the lodash entry, and escapes all but ASCII, which loads faster. */
function plainText() {
  return { name: 'plain-text', renderChunk: (text) => transform(text, { sourcemap: true, legalComments: 'inline' }) };
}

function code(format, extension, lodashEntries, plugins = []) {
  // `npm run lint` checks the types.
  const compilerOptions = {
    noCheck: true,
    noEmit: false,
    outDir: 'dist',
    sourceMap: true,
    inlineSources: true,
    removeComments: true,
  };
  return {
    input: { ...typed, ...lodashEntries },
    plugins: [
      nodeResolve({ browser: true }),
      typescript({ compilerOptions, noEmitOnError: true }),
      kernelTexts(),
      ...plugins,
      plainText(),
    ],
    output: {
      format,
      dir: 'dist',
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `[name].${extension}`,
      manualChunks: format === 'es' ? esChunkOf : chunkOf,
      banner: ({ name }) => (name === (format === 'es' ? 'lodash-functions' : 'compat') ? NOTICE_BANNER : ''),
      generatedCode: 'es2015',
      hoistTransitiveImports: false,
      minifyInternalExports: false,
      sourcemap: true,
    },
  };
}

/** The ES declarations re-export the CommonJS ones, so that there is only one `Seq` type. */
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
      core.code = core.code.replace(/^declare module '[./\w]+(?:chain|group)' \{\n([^]*?)^\}\n/gm, '$1');
    },
  };
}

/**
 * If a user has declared a method that later became built in, it has two declarations. Theirs wins, as their definition
 * does. But the compiler would report the conflict (TS2430) at our interface, in a file that they cannot edit.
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
  code('es', 'mjs', { lodash: 'lib/lodash/index.ts', compat: 'lib/lodash/compat.ts', alone: 'lib/lodash/alone.ts' }, [
    unindentTemplates(),
    tables(),
    pureInitialisers(),
    companions(),
    standaloneCopy(),
  ]),
  split,
  code('cjs', 'cjs', { compat: 'lib/lodash/default.ts', 'to-seq': 'lib/lodash/to-seq.ts' }, [standaloneCopy()]),
  tools,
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
