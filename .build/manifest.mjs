// What the plugin has to know of the built files. lib/tools/plugin/manifest.ts describes each field.
import { filesForBundlers, originsIn, parseModule, readBuilt } from './built-files.mjs';
import { nameDeclaredBy, nodesIn } from './syntax-nodes.mjs';
import { tablesIn } from './tables.mjs';

const GENERATOR = {
  functions: ['mayGenerate', 'worthLookingUp', 'findLoop', 'findCopy'],
  members: ['inline', 'inlineAlone', 'writeProbe', 'writePairs'],
};

/** The entries that lead to methods, without their folder and extension. */
const GIVES = {
  index: 'seq',
  async: 'seq',
  lodash: 'lodash',
  compat: 'lodash',
  'lodash/chain': 'wrapper',
  'standalone/chain': 'wrapper',
  'lodash/mixin': 'maker',
  'lodash/template': 'template',
};

function seqAliases() {
  const { body } = parseModule(readBuilt('core.mjs'));
  const table = nodesIn(body.find((statement) => nameDeclaredBy(statement) === 'ALIASES')).find(
    (node) => node.properties,
  );
  return Object.fromEntries(
    table.properties.map(({ key, value }) => [key.name, value.elements.map((alias) => alias.value)]),
  );
}

/** lodash-es exports the wrapper's `at` as `wrapperAt`. */
function wrapperExports() {
  const names = [...originsIn(parseModule(readBuilt('compat.mjs'))).keys()].filter((name) =>
    /^wrapper[A-Z]/.test(name),
  );
  return Object.fromEntries(names.map((name) => [name[7].toLowerCase() + name.slice(8), [name]]));
}

function readManifest() {
  const manifest = {
    withTables: [],
    withGenerator: [],
    generator: GENERATOR,
    gives: {},
    aliases: { seq: seqAliases(), lodash: wrapperExports(), toSeq: {} },
  };
  const ownCalls = new Set();
  const unmet = new Set([...GENERATOR.functions, ...GENERATOR.members]);
  for (const file of filesForBundlers()) {
    const code = readBuilt(file);
    const program = parseModule(code);
    const gives = GIVES[file.replace(/^split\//, '').replace(/\..*/, '')];
    if (gives) manifest.gives[file] = gives;
    if (tablesIn(program).length > 0) manifest.withTables.push(file);
    const generating = nodesIn(program).flatMap(({ type, id, key }) => {
      if (type === 'FunctionDeclaration') return GENERATOR.functions.filter((name) => name === id.name.split('$')[0]);
      return GENERATOR.members.filter((name) => name === key?.name);
    });
    if (generating.length > 0) manifest.withGenerator.push(file);
    for (const name of generating) unmet.delete(name);
    for (const [, name] of code.matchAll(/\.(\w+)(?:\?\.)?\(/g)) ownCalls.add(name);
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
