// Installs the package as a user would, into empty projects outside the checkout.
import { deepStrictEqual, equal, match, ok } from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { publint } from 'publint';
import { pack, projectWith, root, run } from './projects.mjs';

function checkTypes(project, files, ...flags) {
  const strictly = [
    '--strict',
    '--esModuleInterop',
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
  // The oldest TypeScript that the docs promise, and the one that builds the package.
  for (const compiler of ['typescript-5.4', 'typescript']) {
    run(project, process.execPath, join(root, 'node_modules', compiler, 'bin/tsc'), ...strictly, ...flags, ...files);
  }
}

function checkProject(project) {
  const installed = readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'));
  deepStrictEqual(installed, ['rubyseq']);
  const consumer = (name, as) => cpSync(fileURLToPath(new URL(`consumer/${name}`, import.meta.url)), join(project, as));

  // The core needs no types but its own: not Node's, the DOM's or lodash's.
  for (const extension of ['mts', 'cts']) consumer('core.ts', `core.${extension}`);
  checkTypes(project, ['core.mts'], '--module', 'node16');

  const declared = readFileSync(join(project, 'out/core.d.mts'), 'utf8').match(
    /^export declare (const|function) generic.*/gm,
  );
  deepStrictEqual(
    declared.map((line) => line.length < 220 && line.endsWith(';')),
    [true, true, true, true],
  );
  consumer('own-methods.ts', 'own-methods.mts');
  checkTypes(project, ['own-methods.mts'], '--module', 'node16');

  run(project, 'npm', 'install', '@types/lodash');
  for (const extension of ['mts', 'cts', 'ts']) consumer('entries.ts', `entries.${extension}`);
  for (const extension of ['mts', 'cts']) consumer('tools.ts', `tools.${extension}`);
  checkTypes(project, ['entries.ts', 'core.mts'], '--module', 'esnext', '--moduleResolution', 'bundler');
  for (const [from, to] of [
    ['mts', 'mjs'],
    ['cts', 'cjs'],
  ]) {
    checkTypes(project, [`entries.${from}`, `core.${from}`, `tools.${from}`], '--module', 'node16');
    const exported = (name) =>
      run(
        project,
        process.execPath,
        '-e',
        `import('./out/${name}.${to}').then(async (m) => console.log(JSON.stringify(await m.results)))`,
      );
    deepStrictEqual(JSON.parse(exported('core')), [[8, 6], 0, [3], 14]);
    deepStrictEqual(JSON.parse(exported('entries')), [[2, 1], [1], { a: 1 }, true, [2], 1, true]);
    deepStrictEqual(JSON.parse(exported('tools')), [['rubyseq', 'rubyseq', 'rubyseq'], 'function', 1, 3]);
  }

  const mixed = `import('rubyseq').then(({ Seq }) => console.log(require('rubyseq/lodash')([]).toSeq() instanceof Seq))`;
  equal(run(project, process.execPath, '-e', mixed), 'true\n');
  const loaded = run(
    project,
    process.execPath,
    '-p',
    `require('rubyseq'), Object.keys(require.cache).map((file) => path.basename(file)).sort().join()`,
  );
  equal(loaded, 'base.cjs,core.cjs,index.cjs\n');
}

function checkMethodModules(project) {
  const require = createRequire(join(project, 'package.json'));
  const _ = require('rubyseq/lodash');
  const lodash = createRequire(import.meta.url)('lodash');
  const names = Object.keys(lodash).filter((name) => existsSync(join(root, `node_modules/lodash/${name}.js`)));
  ok(names.length > 300);
  for (const name of names) {
    for (const path of [name, `${name}.js`]) equal(require(`rubyseq/lodash/${path}`), _[name], path);
  }
}

function bundle(project, contents) {
  const stdin = { contents, resolveDir: project };
  const { metafile, outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'cjs',
    write: false,
    metafile: true,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, { bytesInOutput }]) => bytesInOutput > 0,
  );
  const files = inputs.map(([file]) => file.split('/').at(-1)).filter((file) => file !== '<stdin>');
  return { files: files.sort(), size: gzipSync(outputFiles[0].contents).length, code: outputFiles[0].text };
}

function checkBundles(project) {
  deepStrictEqual(bundle(project, "export { seq } from 'rubyseq';").files, ['base.mjs', 'core.mjs']);
  for (const [name, limit] of [
    ['groupBy', 10_000],
    ['debounce', 3000],
  ]) {
    for (const code of [
      `export { ${name} } from 'rubyseq/lodash'`,
      `export { default } from 'rubyseq/lodash/${name}'`,
      `module.exports = require('rubyseq/lodash/${name}')`,
    ]) {
      ok(bundle(project, code).size <= limit, code);
    }
  }
  function output(code) {
    writeFileSync(join(project, 'bundle.cjs'), bundle(project, code).code);
    return run(project, process.execPath, 'bundle.cjs');
  }
  const mixed = `import _, { get } from 'rubyseq/lodash'; import { Seq } from 'rubyseq';
    console.log(require('rubyseq/lodash') === _, require('rubyseq/lodash/get') === get, require('rubyseq').Seq === Seq)`;
  equal(output(mixed), 'true true true\n');
  const alone = `import { curry, partial, pick, reduce, map } from 'rubyseq/lodash';
    console.log(partial(map, partial.placeholder, 'a')([{ a: 1 }]), curry(Math.max)(1)(2), pick.length, reduce.length)`;
  equal(output(alone), '[ 1 ] 2 0 3\n');
}

test('from the tarball', async () => {
  const tarball = pack();
  const { messages } = await publint({ pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer }, strict: true });
  // What a bundler gets for `require` has to be CommonJS, or it could not be a function.
  const isBundlerShim = ({ code, path }) =>
    code === 'EXPORTS_MODULE_SHOULD_BE_ESM' &&
    path.includes('require') &&
    /^..(lodash|standalone|compat)/.test(path[1]);
  // Jest reads the `browser` condition and not the `browser` field, and only the field may lead to an ES module.
  const isBrowserField = ({ code }) => code === 'USE_EXPORTS_OR_IMPORTS_BROWSER';
  deepStrictEqual(
    messages.filter((message) => !isBundlerShim(message) && !isBrowserField(message)),
    [],
  );
  run(root, 'npx', 'attw', tarball);
  const project = projectWith(tarball);
  checkProject(project);

  const installed = join(project, 'node_modules/rubyseq');
  deepStrictEqual(readdirSync(installed).sort(), ['LICENSE', 'README.md', 'dist', 'docs', 'package.json']);
  for (const page of [
    'README.md',
    ...readdirSync(join(installed, 'docs'), { recursive: true })
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ]) {
    for (const [, target] of readFileSync(join(installed, page), 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g)) {
      ok(existsSync(join(installed, dirname(page), target)), `${page} links to ${target}`);
    }
  }
  match(
    readFileSync(join(installed, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8'),
    /es-toolkit[^]*Permission is hereby granted[^]*Copyright OpenJS Foundation[^]*Permission is hereby granted/,
  );
  // `deburr` is es-toolkit's own, so a file that defines it holds their code.
  const built = readdirSync(join(installed, 'dist'), { recursive: true }).filter((file) => /\.[cm]js$/.test(file));
  const texts = built.map((file) => [file, readFileSync(join(installed, 'dist', file), 'utf8')]);
  const holders = texts.filter(([, text]) => /^function deburr\b/m.test(text));
  ok(holders.some(([file]) => file.startsWith('split')) && holders.some(([file]) => file.endsWith('.cjs')));
  for (const [file, text] of holders) ok(text.includes('THIRD-PARTY-NOTICES.txt'), file);
  for (const file of ['core.mjs', 'core.cjs', 'lodash-functions.mjs', 'compat.cjs', 'async-core.mjs', 'async.cjs']) {
    const map = JSON.parse(readFileSync(join(installed, 'dist', `${file}.map`), 'utf8'));
    equal(map.sourcesContent.filter(Boolean).length, map.sources.length);
  }

  checkMethodModules(project);
  checkBundles(project);
});

test("by the README's line, from a git URL at the last commit", () => {
  const [, url] = readFileSync(join(root, 'README.md'), 'utf8').match(/^npm install (git\+\S+)$/m);
  checkProject(projectWith(url.replace('file:///path/to/rubyseq', pathToFileURL(root))));
});
