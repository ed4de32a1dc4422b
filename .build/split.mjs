// Writes a second copy of the ES build, in small modules that a program needs either whole or not at all. webpack and
// Metro can only drop whole modules. Bundlers that drop single statements do better with a few large files, because
// they wrap each file that is reached by `require`.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { analyze } from 'eslint-scope';
import MagicString from 'magic-string';
import { filesForBundlers, onlyReExports, originsIn, parseModule, readBuilt } from './built-files.mjs';
import { NOTICE_BANNER } from './notices.mjs';
import { nameDeclaredBy, nodesIn } from './syntax-nodes.mjs';
import { tablesIn } from './tables.mjs';

const ALL = '\0all';

/**
 * webpack 5.114's own minifier loses code when it inlines a function of one statement whose argument is a function, and
 * the result may still parse. An empty statement keeps it from inlining so.
 */
function guardedCode(code, statement) {
  const text = new MagicString(code.slice(statement.start, statement.end));
  for (const { type, body } of nodesIn(statement)) {
    if (type === 'FunctionDeclaration' && body.body.length === 1)
      text.appendLeft(body.start + 1 - statement.start, ';');
  }
  return text.toString();
}

/** The top-level declarations of a module, by name. Each has its code, the names that it uses, and its tables' entries. */
function declarationsIn(code, program) {
  const statements = program.body.filter(({ type }) => !type.startsWith('Export'));
  const declarations = new Map(
    statements.map((statement) => {
      const { start, end } = statement;
      const entries = tablesIn(statement).flatMap((table) => table.entries);
      const name = nameDeclaredBy(statement);
      return [
        name,
        { name, start, end, code: guardedCode(code, statement), entries, uses: new Set(), users: new Set() },
      ];
    }),
  );
  const all = [...declarations.values()];
  const entryUses = new Map();
  const within = (place) => (node) => node.start <= place.start && place.end <= node.end;
  const options = { ecmaVersion: 2022, sourceType: 'module', fallback: 'iteration' };
  for (const { name, references } of analyze(program, options).scopes[1].variables) {
    for (const reference of references) {
      const user = all.find(within(reference.identifier));
      if (!user || user.name === name) continue;
      user.uses.add(name);
      // Only its own module can assign to a variable.
      if (reference.isWrite()) declarations.get(name).uses.add(user.name);
      const entry = user.entries.find(within(reference.identifier));
      if (entry) entryUses.set(entry, [...(entryUses.get(entry) ?? []), name]);
    }
  }
  return { declarations, entryUses: [...entryUses.values()] };
}

/**
 * Declarations go in the same piece if exactly the same exports and table entries reach them. So the pieces form no
 * cycles.
 */
function piecesOf(declarations, users) {
  for (const [user, names] of users.entries()) {
    const reached = new Set(names);
    for (const name of reached) {
      declarations.get(name).users.add(user);
      for (const used of declarations.get(name).uses) reached.add(used);
    }
  }
  const pieces = new Map();
  for (const declaration of declarations.values()) {
    const key = [...declaration.users].join();
    // The number tells apart names that differ only in case.
    if (!pieces.has(key))
      pieces.set(key, { file: `pieces/${pieces.size}-${declaration.name.split('$')[0]}.mjs`, members: [] });
    declaration.piece = pieces.get(key);
    declaration.piece.members.push(declaration);
  }
  return [...pieces.values()];
}

/** `verb { … } from` for each file. `bindings` are pairs of a declaration and how it is to be written. */
function linesFrom(verb, importer, bindings) {
  const files = [...new Set(bindings.map(([{ piece }]) => piece.file))];
  return files.map((file) => {
    const names = bindings.filter(([{ piece }]) => piece.file === file).map(([, written]) => written);
    const path = posix.relative(posix.dirname(importer), file);
    return `${verb} { ${names.join(', ')} } from '${path.startsWith('.') ? path : `./${path}`}';`;
  });
}

function codeOfPiece(piece, declarations, exported) {
  const { file, members } = piece;
  const used = [...new Set(members.flatMap(({ uses }) => [...uses]))].map((name) => declarations.get(name));
  const imports = used.filter((other) => other.piece !== piece).map((other) => [other, other.name]);
  const exports = members.map(({ name }) => name).filter((name) => exported.has(name));
  return [
    ...linesFrom('import', file, imports),
    ...members.map(({ code }) => code),
    `export { ${exports.join(', ')} };`,
  ];
}

/** A test of whether a declaration of the joined `code` comes from a file that points to the notices. */
function noticeTest(code, modules) {
  const noticed = Object.keys(modules).filter((id) => id !== ALL && readFileSync(id, 'utf8').includes(NOTICE_BANNER));
  const spans = noticed.map((id) => {
    const from = code.indexOf(modules[id].code);
    if (from < 0) throw new Error(`The code of ${id} is not in the joined module.`);
    return [from, from + modules[id].code.length];
  });
  return ({ start }) => spans.some(([from, to]) => from <= start && start < to);
}

/**
 * Rollup first joins the ES build into one module, in which all names are unique. This plugin then splits that module.
 */
function splitter() {
  /** For each file that only re-exports, the name under which the joined module exports each of its exports. */
  const entries = new Map();
  return {
    name: 'split',
    resolveId: (id) => (id === ALL ? id : null),
    load(id) {
      if (id !== ALL) return null;
      const lines = [];
      for (const file of filesForBundlers().filter((path) => path.endsWith('.mjs'))) {
        const program = parseModule(readBuilt(file));
        if (!onlyReExports(program)) continue;
        entries.set(file, new Map());
        for (const name of originsIn(program).keys()) {
          entries.get(file).set(name, `export${lines.length}`);
          lines.push(`export { ${name} as export${lines.length} } from './dist/${file}';`);
        }
      }
      return lines.join('\n');
    },
    generateBundle(_options, bundle) {
      const emit = (file, lines) => this.emitFile({ type: 'asset', fileName: file, source: `${lines.join('\n')}\n` });
      const [[joinedFile, { code, modules }]] = Object.entries(bundle);
      delete bundle[joinedFile];
      const program = parseModule(code);
      const locals = new Map(program.body.at(-1).specifiers.map(({ exported, local }) => [exported.name, local.name]));
      const { declarations, entryUses } = declarationsIn(code, program);
      const exported = new Set(locals.values());
      const pieces = piecesOf(declarations, [...[...exported].map((name) => [name]), ...entryUses]);
      for (const { piece, uses } of declarations.values()) {
        for (const name of uses) if (declarations.get(name).piece !== piece) exported.add(name);
      }
      const needsNotice = noticeTest(code, modules);
      for (const piece of pieces) {
        const banner = piece.members.some(needsNotice) ? [NOTICE_BANNER] : [];
        emit(piece.file, [...banner, ...codeOfPiece(piece, declarations, exported)]);
      }
      for (const [file, names] of entries) {
        const bindings = [...names].map(([name, as]) => [
          declarations.get(locals.get(as)),
          `${locals.get(as)} as ${name}`,
        ]);
        emit(file, linesFrom('export', file, bindings));
      }
      for (const file of filesForBundlers().filter((path) => path.endsWith('.cjs')))
        emit(file, [readBuilt(file).trim()]);
      // The plugin gives this to webpack, where lodash makes `_` a global.
      emit('lodash.global.cjs', ["module.exports = globalThis._ = require('./lodash.bundler.mjs')._;"]);
    },
  };
}

export const split = {
  input: ALL,
  plugins: [splitter()],
  // Rollup would otherwise drop a parameter that no call passes, and with it a function's `length`.
  treeshake: false,
  output: { dir: 'dist/split', generatedCode: 'es2015' },
};
