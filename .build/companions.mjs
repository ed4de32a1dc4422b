import { readFileSync } from 'node:fs';

/** lodash has no file for these. */
const WITHOUT_FILE = ['_', 'VERSION', 'noConflict', 'runInContext'];

/** The types that lodash's users import by name, such as `Dictionary` and `DebouncedFunc`. */
function lodashTypeNames() {
  const files = ['common', 'function', 'lang', 'object', 'string', 'util'];
  const text = files.map((file) => readFileSync(`node_modules/@types/lodash/common/${file}.d.ts`, 'utf8')).join('\n');
  return [...new Set(text.match(/(?<=^ {4}(?:interface|type) )\w+/gm))].sort();
}

function emitLodashEntry(emit, names) {
  // In a bundle, `require` goes through the ES build, so that a program that uses both has one copy.
  emit('lodash.bundler.mjs', "export { _ } from './lodash-whole.mjs';");
  emit('lodash.bundler.cjs', "module.exports = require('./lodash.bundler.mjs')._;");
  // A file of its own, so that a test can mock the entry and leave the method modules alone.
  emit('lodash.entry.cjs', "module.exports = require('./lodash.cjs');");
  emit('lodash.d.cts', readFileSync('lib/lodash/types.d.cts', 'utf8').trim());
  emit(
    'lodash.d.mts',
    "import _ from './lodash.cjs';",
    'export { _, _ as default };',
    ...names.filter((name) => name !== '_').map((name) => `export declare const ${name}: typeof _.${name};`),
    `export type { ${lodashTypeNames().join(', ')} } from './lodash.cjs';`,
  );
}

/** `from` is the ES file that has the function, and `as` its name there. */
function emitMethodModule(emit, name, { from, as }) {
  for (const copy of ['lodash', 'standalone']) {
    emit(`${copy}/${name}.mjs`, `export { ${as} as default } from '../${from.replace('lodash', copy)}';`);
    emit(`${copy}/${name}.cjs`, `module.exports = require('../${copy}.cjs').${name};`);
    emit(`${copy}/${name}.bundler.cjs`, `module.exports = require('./${name}.mjs').default;`);
  }
  emit(
    `lodash/${name}.d.cts`,
    "import _ = require('../lodash.cjs');",
    `declare const method: typeof _.${name};`,
    'export = method;',
  );
}

function emitAlias(emit, methods) {
  const method = String.raw`\/(?:${methods.join('|')})(?:\.js)?`;
  emit(
    'alias.cjs',
    `exports.lodashImports = /^lodash(?:-es)?((?:${method})?)$/;`,
    'exports.moduleNameMapper = {',
    `  [/^lodash(${method})$/.source]: 'rubyseq/standalone$1',`,
    "  [exports.lodashImports.source]: 'rubyseq/lodash$1',",
    '};',
  );
  emit(
    'alias.d.cts',
    "/** Matches `lodash`, `lodash-es` and their methods' modules. Replace a match by `'rubyseq/lodash$1'`. */",
    'export declare const lodashImports: RegExp;',
    "/** For jest's option of this name. It makes `lodash`, `lodash-es` and their methods' modules ours. */",
    'export declare const moduleNameMapper: Record<string, string>;',
  );
}

/** Where each export of a chunk that only re-exports comes from. */
function originsIn({ body }) {
  const imports = {};
  const origins = {};
  for (const { source, specifiers } of body) {
    for (const { local, imported, exported } of specifiers) {
      const origin = source ? { from: source.value.slice(2), as: (imported ?? local).name } : imports[local.name];
      if (exported) origins[exported.name] = origin;
      else imports[local.name] = origin;
    }
  }
  return origins;
}

/** lodash's method modules share settings with each other, but not with `_`. So their stand-ins use a second copy. */
export function standaloneCopy() {
  return {
    name: 'standalone-copy',
    generateBundle(_options, bundle) {
      for (const { fileName, code } of Object.values(bundle)) {
        if (!/^lodash(-functions\.mjs|-whole\.mjs|\.cjs)$/.test(fileName)) continue;
        const source = code.replace('./lodash-functions.mjs', './standalone-functions.mjs');
        this.emitFile({ type: 'asset', fileName: fileName.replace('lodash', 'standalone'), source });
      }
    },
  };
}

/** The files that follow from the ES entries' exports. */
export function companions() {
  return {
    name: 'companions',
    generateBundle(_options, bundle) {
      const emit = (fileName, ...lines) => this.emitFile({ type: 'asset', fileName, source: `${lines.join('\n')}\n` });
      for (const { name, exports, code } of Object.values(bundle).filter((chunk) => chunk.isEntry)) {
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
        const methods = names.filter((method) => !WITHOUT_FILE.includes(method));
        const origins = originsIn(this.parse(code));
        emitLodashEntry(emit, names);
        for (const method of methods) emitMethodModule(emit, method, origins[method]);
        emitAlias(emit, methods);
      }
      const licence = readFileSync('node_modules/es-toolkit/LICENSE', 'utf8').trim();
      emit('THIRD-PARTY-NOTICES.txt', 'rubyseq/lodash includes parts of es-toolkit, under this licence.', '', licence);
    },
  };
}
