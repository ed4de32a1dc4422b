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
  emit('lodash.bundler.cjs', "module.exports = require('./lodash-whole.mjs')._;");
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
  emit(`lodash/${name}.mjs`, `export { ${as} as default } from '../${from}';`);
  emit(`lodash/${name}.cjs`, `module.exports = require('../lodash.cjs').${name};`);
  emit(`lodash/${name}.bundler.cjs`, `module.exports = require('./${name}.mjs').default;`);
  emit(
    `lodash/${name}.d.cts`,
    "import _ = require('../lodash.cjs');",
    `declare const method: typeof _.${name};`,
    'export = method;',
  );
}

function emitAlias(emit, methods) {
  emit('alias.cjs', String.raw`exports.lodashImports = /^lodash(?:-es)?((?:\/(?:${methods.join('|')})(?:\.js)?)?)$/;`);
  emit(
    'alias.d.cts',
    "/** Matches `lodash`, `lodash-es` and their methods' modules. Replace a match by `'rubyseq/lodash$1'`. */",
    'export declare const lodashImports: RegExp;',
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
