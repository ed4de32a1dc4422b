// What the plugin has to know of the built files. lib/tools/plugin/manifest.ts describes each field.
import { builtScripts, filesForBundlers, originsIn, parseModule, readBuilt } from './built-files.mjs';
import { seqMethods } from './seq-methods.mjs';
import { nameDeclaredBy, nodesIn } from './syntax-nodes.mjs';
import { tablesIn } from './tables.mjs';

const GENERATOR = {
  functions: ['mayGenerate', 'worthLookingUp', 'findLoop', 'findCopy'],
  members: ['inline', 'inlineAlone', 'writePairs'],
};

/** The entries that lead to methods, without their folder and extension. */
const GIVES = {
  index: 'entry',
  async: 'entry',
  lodash: 'lodash',
  compat: 'lodash',
  'lodash/chain': 'chain',
  'standalone/chain': 'chain',
  'lodash/mixin': 'maker',
  'lodash/template': 'template',
  'lodash/templateSettings': 'lostWrapper',
};

/** The first node that passes `test` within a top-level declaration of a built file. */
function nodeIn(file, name, test) {
  const { body } = parseModule(readBuilt(file));
  return nodesIn(body.find((statement) => nameDeclaredBy(statement) === name)).find(test);
}

const valuesOf = ({ elements }) => elements.map(({ value }) => value);

function seqAliases() {
  const { properties } = nodeIn('core.mjs', 'ALIASES', (node) => node.properties);
  return Object.fromEntries(properties.map(({ key, value }) => [key.name, valuesOf(value)]));
}

/** lodash-es exports the wrapper's `at` as `wrapperAt`. */
function wrapperExports() {
  const names = [...originsIn(parseModule(readBuilt('compat.mjs'))).keys()].filter((name) =>
    /^wrapper[A-Z]/.test(name),
  );
  return Object.fromEntries(names.map((name) => [name[7].toLowerCase() + name.slice(8), [name]]));
}

/** The functions that a file imports and calls, by the names under which they are exported. */
function calledImports(program) {
  const called = new Set(nodesIn(program).map(({ callee }) => callee?.name));
  const specifiers = program.body.flatMap((statement) => statement.specifiers ?? []);
  return specifiers
    .filter(({ imported, local }) => imported && called.has(local.name))
    .map(({ imported }) => imported.name);
}

function readManifest() {
  const aliases = seqAliases();
  const manifest = {
    withTables: [],
    withGenerator: [],
    generator: GENERATOR,
    gives: {},
    methods: { seq: [], lodash: [], toSeq: [] },
    seqMethods: seqMethods(aliases),
    unwrapping: valuesOf(nodeIn('lodash-whole.mjs', 'UNWRAPPING', (node) => node.elements)),
    aliases: { seq: aliases, lodash: wrapperExports(), toSeq: {} },
  };
  const ownCalls = new Set();
  const unmet = new Set([...GENERATOR.functions, ...GENERATOR.members]);
  // A bundler with conditions of its own can reach the CommonJS entries too.
  for (const file of builtScripts()) {
    const gives = GIVES[file.replace(/^split\//, '').replace(/\..*/, '')];
    if (gives) manifest.gives[file] = gives;
  }
  for (const file of filesForBundlers()) {
    const code = readBuilt(file);
    const program = parseModule(code);
    const tables = tablesIn(program);
    if (tables.length > 0) manifest.withTables.push(file);
    for (const { family, entries } of tables) {
      const names = entries.filter(({ computed }) => !computed).map(({ key }) => key.name ?? key.value);
      manifest.methods[family] = [...new Set([...manifest.methods[family], ...names])];
    }
    const generating = nodesIn(program).flatMap(({ type, id, key }) => {
      if (type === 'FunctionDeclaration') return GENERATOR.functions.filter((name) => name === id.name.split('$')[0]);
      return GENERATOR.members.filter((name) => name === key?.name);
    });
    if (generating.length > 0) manifest.withGenerator.push(file);
    for (const name of generating) unmet.delete(name);
    for (const [, name] of code.matchAll(/\.(\w+)(?:\?\.)?\(/g)) ownCalls.add(name);
    // Where chunks or modules stay apart, a call of an import becomes `core.include(…)`.
    for (const name of calledImports(program)) ownCalls.add(name);
  }
  if (unmet.size > 0) throw new Error(`The code generator has no ${[...unmet].join(' or ')}.`);
  return { ...manifest, ownCalls: [...ownCalls].sort() };
}

export function manifest() {
  return {
    name: 'manifest',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'manifest.json', source: `${JSON.stringify(readManifest())}\n` });
    },
  };
}
