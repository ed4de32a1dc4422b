import { readFileSync } from 'node:fs';
import { originsIn } from './built-files.mjs';
import { thirdPartyNotices } from './notices.mjs';

/** Of the properties of `_`, lodash has no file for these. */
const WITHOUT_FILE = ['_', 'VERSION', 'noConflict', 'runInContext'];

/** The exports of lodash-es that are no properties of `_`, each as an expression on it. */
const BESIDE = {
  lodash: '_',
  wrapperLodash: '_',
  toIterator: '_.prototype[Symbol.iterator]',
  wrapperToIterator: '_.prototype[Symbol.iterator]',
  ...Object.fromEntries(
    ['commit', 'next', 'plant', 'toJSON', 'value', 'valueOf'].map((name) => [name, `_.prototype.${name}`]),
  ),
  ...Object.fromEntries(
    ['At', 'Chain', 'Commit', 'Next', 'Plant', 'Reverse', 'Value'].map((name) => [
      `wrapper${name}`,
      `_.prototype.${name.toLowerCase()}`,
    ]),
  ),
};

/** The method modules that lead to a chain, and so bring `toSeq`. */
const CHAINING = ['chain', 'mixin', 'template', 'templateSettings'];

/** The types that lodash's users import by name, such as `Dictionary` and `DebouncedFunc`. */
function lodashTypeNames() {
  const files = ['common', 'function', 'lang', 'object', 'string', 'util'];
  const text = files.map((file) => readFileSync(`node_modules/@types/lodash/common/${file}.d.ts`, 'utf8')).join('\n');
  return [...new Set(text.match(/(?<=^ {4}(?:interface|type) )\w+/gm))].sort();
}

/** A `require` of lodash-es gives a namespace, so what stands in for one is its own `default` too. */
function exportWithDefault(expression) {
  return `const value = ${expression};\nmodule.exports = Object.defineProperty(value, 'default', { value });`;
}

/** `whole` is the ES file that has its `_`. */
function emitLodashEntry(emit, entry, names, whole) {
  const statics = names.filter((name) => !Object.hasOwn(BESIDE, name));
  // In a bundle, `require` goes through the ES build, so that a program that uses both has one copy.
  emit(`${entry}.bundler.mjs`, `export { ${whole.as} as _ } from '${whole.from}';`);
  emit(`${entry}.bundler.cjs`, exportWithDefault(`require('./${entry}.bundler.mjs')._`));
  // A file of its own, so that a test can mock the entry and leave the method modules alone.
  emit(`${entry}.entry.cjs`, exportWithDefault(`require('./${entry}.cjs')`));
  emit(
    `${entry}.node.mjs`,
    `import _ from './${entry}.cjs';`,
    'export { _, _ as default };',
    `export const { ${statics.filter((name) => name !== '_').join(', ')} } = _;`,
    ...Object.entries(BESIDE).map(([name, expression]) => `export const ${name} = ${expression};`),
  );
  emit(
    `${entry}.d.mts`,
    `import _ from './${entry}.cjs';`,
    'export { _, _ as default, _ as lodash, _ as wrapperLodash };',
    ...statics.filter((name) => name !== '_').map((name) => `export declare const ${name}: typeof _.${name};`),
    ...Object.keys(BESIDE)
      .filter((name) => BESIDE[name] !== '_')
      .map((name) => `export declare function ${name}(this: _.LoDashWrapper<unknown>, ...args: unknown[]): unknown;`),
    `export type { ${lodashTypeNames().join(', ')} } from './${entry}.cjs';`,
  );
}

/** The core loads only when `toSeq` is called, so that a program that only replaces lodash starts sooner. */
function emitWithToSeq(emit, file, compat) {
  emit(
    file,
    `const _ = require('./${compat}');`,
    'function toSeq() {',
    "  return require('./to-seq.cjs').toSeq.call(this);",
    '}',
    "Object.defineProperty(_.prototype, 'toSeq', { value: toSeq, writable: true, configurable: true });",
    'module.exports = _;',
  );
}

/** `origins` has the ES file that has the function, and its name there, for each copy. */
function emitMethodModule(emit, name, origins) {
  for (const [copy, { from, as }] of Object.entries(origins)) {
    const commonJs = CHAINING.includes(name) ? copy : { lodash: 'compat', standalone: 'standalone-compat' }[copy];
    const exporting = copy === 'lodash' ? exportWithDefault : (expression) => `module.exports = ${expression};`;
    emit(`${copy}/${name}.mjs`, `export { ${as} as default } from '.${from.replace('lodash', copy)}';`);
    emit(`${copy}/${name}.cjs`, exporting(`require('../${commonJs}.cjs').${name}`));
    emit(`${copy}/${name}.bundler.cjs`, exporting(`require('./${name}.mjs').default`));
  }
  emit(
    `lodash/${name}.d.cts`,
    "import _ = require('../lodash.cjs');",
    `declare const method: typeof _.${name};`,
    'export = method;',
  );
}

/**
 * Jest resolves a `require` with the same export conditions as Metro, or as a bundler with custom conditions, but it
 * cannot load an ES module. So all of them get an `.entry.cjs` file. Only the bundlers read the `browser` and
 * `react-native` fields, which redirect that file's `require` to the ES build. The root package.json does the same for
 * the other entries.
 */
function emitStandaloneEntries(emit, methods) {
  const replacements = (folder) =>
    Object.fromEntries(methods.map((name) => [`./${name}.cjs`, `${folder}/${name}.bundler.cjs`]));
  for (const name of methods) emit(`standalone/${name}.entry.cjs`, `module.exports = require('./${name}.cjs');`);
  const fields = {
    sideEffects: ['./*.cjs'],
    browser: replacements('.'),
    'react-native': replacements('../split/standalone'),
  };
  emit('standalone/package.json', JSON.stringify(fields));
}

function emitAlias(emit, methods) {
  emit('alias.cjs', readFileSync('lib/tools/alias.cjs', 'utf8').trim());
  emit('alias.d.cts', readFileSync('lib/tools/alias.d.cts', 'utf8').trim());
  emit('lodash-methods.json', JSON.stringify(methods));
}

/** lodash's method modules share settings with each other, but not with `_`. So their stand-ins use a second copy. */
export function standaloneCopy() {
  return {
    name: 'standalone-copy',
    generateBundle(_options, bundle) {
      for (const { fileName, code } of Object.values(bundle)) {
        if (!/^(lodash-\w+\.mjs|compat\.cjs)$/.test(fileName)) continue;
        this.emitFile({
          type: 'asset',
          fileName: `standalone-${fileName.replace('lodash-', '')}`,
          source: code.replaceAll(/(?<=["']\.\/)lodash-/g, 'standalone-'),
        });
      }
    },
  };
}

/** Writes the files that are derived from the exports of the ES entries. */
export function companions() {
  return {
    name: 'companions',
    generateBundle(_options, bundle) {
      const emit = (fileName, ...lines) => this.emitFile({ type: 'asset', fileName, source: `${lines.join('\n')}\n` });
      const originsOf = (entry) => originsIn(this.parse(bundle[`${entry}.mjs`].code));
      const namesOf = (entry) => bundle[`${entry}.mjs`].exports.filter((name) => name !== 'default');

      // In Node, `import` goes through the CommonJS build, so that a program that uses both has one `Seq`.
      for (const entry of ['index', 'async']) {
        emit(`${entry}.entry.cjs`, `module.exports = require('./${entry}.cjs');`);
        emit(
          `${entry}.node.mjs`,
          `import entry from './${entry}.cjs';`,
          `export const { ${namesOf(entry).join(', ')} } = entry;`,
        );
      }
      for (const entry of ['lodash', 'compat']) emitLodashEntry(emit, entry, namesOf(entry), originsOf(entry).get('_'));
      emit('lodash.d.cts', readFileSync('lib/lodash/types.d.cts', 'utf8').trim());
      emit('compat.d.cts', "import _ = require('lodash');", 'export = _;');
      emitWithToSeq(emit, 'lodash.cjs', 'compat.cjs');
      emitWithToSeq(emit, 'standalone.cjs', 'standalone-compat.cjs');

      const [shared, alone] = [originsOf('lodash'), originsOf('alone')];
      const methods = namesOf('lodash').filter((name) => !WITHOUT_FILE.includes(name) && !Object.hasOwn(BESIDE, name));
      for (const name of methods) {
        emitMethodModule(emit, name, { lodash: shared.get(name), standalone: alone.get(name) ?? shared.get(name) });
      }
      emitStandaloneEntries(emit, methods);
      emitAlias(emit, methods);
      delete bundle['alone.mjs'];
      delete bundle['alone.mjs.map'];

      emit('THIRD-PARTY-NOTICES.txt', thirdPartyNotices());
    },
  };
}
