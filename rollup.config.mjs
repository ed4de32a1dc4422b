import { readFileSync, rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { transform } from 'esbuild';
import { dts } from 'rollup-plugin-dts';

const typed = { index: 'lib/index.ts', async: 'lib/async/index.ts' };

rmSync('dist', { recursive: true, force: true });

/** All entries share one core. Range has a file of its own, so that a bundler can leave it out. */
function chunkOf(id) {
  if (/lib[\\/]range[\\/]/.test(id)) return 'range';
  return /lib[\\/](engine|errors|keys|protocol|reducers|seq|stages|top-n)[\\/][\w\\/-]+\.ts$/.test(id)
    ? 'core'
    : undefined;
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
      plainText(),
      ...plugins,
    ],
    output: {
      format,
      dir: 'dist',
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `[name].${extension}`,
      manualChunks: chunkOf,
      banner: ({ name }) => (name === 'lodash' ? '/*! Includes es-toolkit (MIT): see THIRD-PARTY-NOTICES.txt */' : ''),
      generatedCode: 'es2015',
      hoistTransitiveImports: false,
      minifyInternalExports: false,
      sourcemap: true,
    },
  };
}

/** The files that follow from the ES entries' exports. */
function companions() {
  return {
    name: 'companions',
    generateBundle(_options, bundle) {
      const emit = (fileName, ...lines) => this.emitFile({ type: 'asset', fileName, source: `${lines.join('\n')}\n` });
      for (const { name, exports } of Object.values(bundle).filter((chunk) => chunk.isEntry)) {
        const names = exports.filter((exported) => exported !== 'default');
        const isLodash = name === 'lodash';
        // In Node, `import` goes through the CommonJS build, so that a program that uses both has one `Seq`.
        emit(
          `${name}.node.mjs`,
          `import entry from './${name}.cjs';`,
          `export const { ${names.join(', ')} } = entry;`,
          ...(isLodash ? ['export default entry;'] : []),
        );
        if (!isLodash) continue;
        emit('lodash.d.cts', readFileSync('lib/lodash/types.d.cts', 'utf8').trim());
        emit(
          'lodash.d.mts',
          "import _ from './lodash.cjs';",
          'export { _, _ as default };',
          ...names
            .filter((exported) => exported !== '_')
            .map((exported) => `export declare const ${exported}: typeof _.${exported};`),
          `export type { ${lodashTypeNames().join(', ')} } from './lodash.cjs';`,
        );
      }
      const licence = readFileSync('node_modules/es-toolkit/LICENSE', 'utf8').trim();
      emit('THIRD-PARTY-NOTICES.txt', 'rubyseq/lodash includes parts of es-toolkit, under this licence.', '', licence);
    },
  };
}

/** The types that lodash's users import by name, such as `Dictionary` and `DebouncedFunc`. */
function lodashTypeNames() {
  const files = ['common', 'function', 'lang', 'object', 'string', 'util'];
  const text = files.map((file) => readFileSync(`node_modules/@types/lodash/common/${file}.d.ts`, 'utf8')).join('\n');
  return [...new Set(text.match(/(?<=^ {4}(?:interface|type) )\w+/gm))].sort();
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

/** `Seq` and `AsyncSeq` add themselves to an interface of another file. In one file, that is a plain declaration. */
function mergeAugmentations() {
  return {
    name: 'merge-augmentations',
    generateBundle(_options, { 'core.d.cts': core }) {
      core.code = core.code.replace(/^declare module '[./\w]+types' \{\n([^]*?)^\}\n/gm, '$1');
    },
  };
}

export default [
  code('es', 'mjs', 'lib/lodash/index.ts', [companions()]),
  code('cjs', 'cjs', 'lib/lodash/default.ts'),
  {
    input: typed,
    plugins: [dts(), esDeclarations(), mergeAugmentations()],
    output: {
      dir: 'dist',
      entryFileNames: '[name].d.cts',
      chunkFileNames: 'core.d.cts',
      manualChunks: (id) => (/index\.(d\.)?ts$/.test(id) ? undefined : 'core'),
    },
  },
];
