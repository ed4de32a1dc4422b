// Installs the package as a user would, into empty projects outside the checkout.
import { deepStrictEqual, equal, match } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

const root = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'rubyseq-install-'));
after(() => rmSync(scratch, { recursive: true }));

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')} failed:\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

function projectWith(spec) {
  const project = mkdtempSync(join(scratch, 'project-'));
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  run(project, 'npm', 'install', spec);
  return project;
}

function checkTypes(project, files, ...flags) {
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const strictly = [
    '--strict',
    '--skipLibCheck',
    'false',
    '--declaration',
    '--target',
    'es2022',
    '--lib',
    'es2022',
    '--outDir',
    'out',
  ];
  run(project, process.execPath, tsc, ...strictly, ...flags, ...files);
}

function checkProject(project) {
  const installed = readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'));
  deepStrictEqual(installed, ['rubyseq']);
  const consumer = (name, as) => cpSync(fileURLToPath(new URL(`consumer/${name}`, import.meta.url)), join(project, as));

  // The core needs no types but its own: not Node's, the DOM's or lodash's.
  for (const extension of ['mts', 'cts']) consumer('core.ts', `core.${extension}`);
  checkTypes(project, ['core.mts'], '--module', 'node16');

  run(project, 'npm', 'install', '@types/lodash');
  for (const extension of ['mts', 'cts', 'ts']) consumer('entries.ts', `entries.${extension}`);
  checkTypes(project, ['entries.ts', 'core.mts'], '--module', 'esnext', '--moduleResolution', 'bundler');
  for (const [from, to] of [
    ['mts', 'mjs'],
    ['cts', 'cjs'],
  ]) {
    checkTypes(project, [`entries.${from}`, `core.${from}`], '--module', 'node16');
    const exported = (name) =>
      run(
        project,
        process.execPath,
        '-e',
        `import('./out/${name}.${to}').then(async (m) => console.log(JSON.stringify(await m.results)))`,
      );
    deepStrictEqual(JSON.parse(exported('core')), [[8, 6], 0, [3], 14]);
    deepStrictEqual(JSON.parse(exported('entries')), [[2, 1], [1], { a: 1 }, true, [2]]);
  }

  const mixed = `import('rubyseq').then(({ Seq }) => console.log(require('rubyseq/lodash')([]).toSeq() instanceof Seq))`;
  equal(run(project, process.execPath, '-e', mixed), 'true\n');
  const loaded = run(
    project,
    process.execPath,
    '-p',
    `require('rubyseq'), Object.keys(require.cache).map((file) => path.basename(file)).sort().join()`,
  );
  equal(loaded, 'core.cjs,index.cjs,range.cjs\n');
}

test('from the tarball', () => {
  const tarball = join(
    scratch,
    run(root, 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', scratch).trim(),
  );
  run(root, 'npx', 'publint', 'run', tarball, '--strict');
  run(root, 'npx', 'attw', tarball);
  const project = projectWith(tarball);
  checkProject(project);

  const installed = join(project, 'node_modules/rubyseq');
  deepStrictEqual(readdirSync(installed).sort(), ['LICENSE', 'README.md', 'dist', 'package.json']);
  match(
    readFileSync(join(installed, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8'),
    /es-toolkit[^]*Permission is hereby granted/,
  );
  for (const file of ['core.mjs', 'core.cjs', 'lodash.mjs', 'lodash.cjs', 'async.mjs', 'async.cjs']) {
    const map = JSON.parse(readFileSync(join(installed, 'dist', `${file}.map`), 'utf8'));
    equal(map.sourcesContent.filter(Boolean).length, map.sources.length);
  }

  const stdin = { contents: "export { seq } from 'rubyseq';", resolveDir: project };
  const { metafile } = buildSync({ stdin, bundle: true, format: 'esm', write: false, metafile: true });
  const bundled = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, { bytesInOutput }]) => bytesInOutput > 0,
  );
  deepStrictEqual(
    bundled.map(([file]) => file.split('/').at(-1)),
    ['core.mjs'],
  );
});

test("by the README's line, from a git URL at the last commit", () => {
  const [, url] = readFileSync(join(root, 'README.md'), 'utf8').match(/^npm install (git\+\S+)$/m);
  checkProject(projectWith(url.replace('file:///path/to/rubyseq', pathToFileURL(root))));
});
