// The built declarations, in the oldest TypeScript that the docs promise, the one that builds them, and the newest.
import { deepStrictEqual, equal, ok } from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { fixture, root, scratch } from './projects.mjs';

const COMPILERS = {
  5.4: join(root, 'node_modules/typescript-5.4'),
  6: join(root, 'node_modules/typescript'),
  7: join(fixture, 'node_modules/typescript-7'),
};
/** About as much of a message as an editor shows. */
const SHOWN = 300;
const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  noEmit: true,
  target: 'es2022',
  lib: ['es2023', 'dom'],
  module: 'esnext',
  moduleResolution: 'bundler',
  esModuleInterop: true,
};

mkdirSync(join(scratch, 'node_modules'));
symlinkSync(root, join(scratch, 'node_modules/rubyseq'));
for (const name of ['@types', '@js-temporal', 'expect-type', 'dayjs', 'decimal.js', '@js-joda']) {
  symlinkSync(join(root, 'node_modules', name), join(scratch, 'node_modules', name));
}

/** The errors in some files, as a compiler's command line prints them. */
function errorsIn(compiler, files, types) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(scratch, name), text);
  writeFileSync(
    join(scratch, 'tsconfig.json'),
    JSON.stringify({ compilerOptions: { ...OPTIONS, types }, files: Object.keys(files) }),
  );
  const { stdout, stderr } = spawnSync(process.execPath, [join(compiler, 'bin/tsc'), '--pretty', 'false'], {
    cwd: scratch,
    encoding: 'utf8',
  });
  equal(stderr, '');
  return stdout
    .split(/^(?=\S)/m)
    .filter(Boolean)
    .map((text) => {
      const [, file, line, message] = /^(.+?)\((\d+),\d+\): error TS\d+: ([^]*)/.exec(text) ?? [text, '', 0, text];
      return { file, line: Number(line), message };
    });
}

const slips = readFileSync(new URL('consumer/slips.ts', import.meta.url), 'utf8');

/** The programs of the type tests and of the releases, importing the package and not its source. */
const programs = Object.fromEntries(
  ['types', 'releases'].flatMap((folder) =>
    readdirSync(join(root, 'spec', folder))
      .filter((name) => name.endsWith('.spec.ts') && !/^(plugin|like-array|hints)\./.test(name))
      .map((name) => [
        name,
        readFileSync(join(root, 'spec', folder, name), 'utf8').replaceAll("'../../lib", "'rubyseq"),
      ]),
  ),
);

for (const [version, compiler] of Object.entries(COMPILERS)) {
  test(`TypeScript ${version} names each slip or its cure`, () => {
    const errors = errorsIn(compiler, { 'slips.ts': slips }, []);
    const failures = slips.split('\n').flatMap((line, i) => {
      const messages = errors.filter((error) => error.line === i + 1).map(({ message }) => message);
      const [, pattern] = /; \/\/ (.*)/.exec(line) ?? [];
      const teaches = (message) => new RegExp(pattern).test(message.slice(0, SHOWN));
      const isRight = pattern
        ? messages.length <= 3 && messages.some(teaches) && !/excessively/.test(messages.join())
        : messages.length === 0;
      return isRight ? [] : [`${line}\n${messages.join('')}`];
    });
    deepStrictEqual(failures, []);
  });

  test(`TypeScript ${version} compiles the type tests and the programs of every release`, () =>
    deepStrictEqual(errorsIn(compiler, programs, ['node', 'jest']), []));
}

test('the tooltip of a valid call names no fault, and that of a group has few type arguments', () => {
  const calls = [
    "maxBy('size')",
    'maxBy(2, (s) => s.size)',
    "minWithValue('size')",
    "sortBy(['shop', desc('size')])",
    "sortBy('tip', { missing: 'last' })",
    "sum('size')",
    'sum((s) => s.size)',
    "mean('tip', { missing: 'skip' })",
    "median('size')",
    "map('size').mean()",
    "map('size').sum()",
    "map('size').max()",
    'max((a, b) => a.size - b.size)',
    "groupBy('shop')",
    "uniq(['shop'])",
    "chunk('shop')",
    "innerJoin(rows, 'shop')",
    'flatMap((s) => [s])',
    "tallyBy('shop').values()",
    "tallyBy('shop').toMap()",
    "tallyBy('shop').rows('shop', 'n')",
    'aggregate((g) => ({ n: g.count() }))',
  ];
  const file = join(scratch, 'tooltips.ts');
  const text = [
    "import { desc, seq } from 'rubyseq';",
    'interface Sale { shop: string; size: number; tip: number | null }',
    'const rows = seq([] as Sale[]);',
    ...calls.map((call) => `rows.${call};`),
    "const shops = rows.per('shop'), sizes = shops.map('size');",
  ].join('\n');
  writeFileSync(file, text);
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ts.convertCompilerOptionsFromJson({ ...OPTIONS, types: [] }).options,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name)),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const tooltipAt = (position) => ts.displayPartsToString(service.getQuickInfoAtPosition(file, position).displayParts);
  equal(service.getSemanticDiagnostics(file).length, 0);
  for (const call of calls) {
    const tooltip = tooltipAt(
      text.indexOf(`rows.${call};`) + 'rows.'.length + call.lastIndexOf(').') + (call.includes(').') ? 2 : 1),
    );
    ok(tooltip.startsWith('(method)') && !/Slip|Check/.test(tooltip), tooltip);
  }
  equal(tooltipAt(text.indexOf('shops')), 'const shops: PerKey<string, Sale, false>');
  equal(tooltipAt(text.indexOf('sizes')), 'const sizes: PerKeyOrEmpty<string, number, false>');
});
