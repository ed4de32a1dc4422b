// The plugin beside other plugins and loaders, and in bundles that are not the whole program.
import { deepStrictEqual, doesNotMatch, equal, match, ok, rejects } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import webpack from 'webpack';
import { rspack } from '../ecosystem/tools.mjs';
import { build, BUNDLERS, copyPackages } from './bundlers.mjs';
import { fromFixture, pack, projectWith, run } from './projects.mjs';

const project = projectWith(pack());
copyPackages(project, 'lodash');

const outputOf = ({ out }) => run(out, process.execPath, 'main.mjs').trim();
const MEDIAN = {
  'main.js': "import { seq } from 'rubyseq'; import { middle } from './far.js'; console.log(middle(seq([1, 3])));",
  'far.js': 'export const middle = (chain) => chain.median();',
};

for (const bundler of ['vite', 'rollup']) {
  test(`${bundler} gives the same bytes when a plugin is slow over a module or an entry`, async () => {
    const delay = async (id) => void (/(far|main)\.js$/.test(id) && (await sleep(1200)));
    const before = [{ name: 'slow', enforce: 'pre', resolveId: delay, load: delay }];
    const [quick, slow] = [
      await build(bundler, project, MEDIAN),
      await build(bundler, project, MEDIAN, {}, { before }),
    ];
    deepStrictEqual([outputOf(slow), slow.code], ['2', quick.code]);
  });
}

test('Rollup builds with one file operation at a time', { timeout: 60_000 }, async () => {
  equal(outputOf(await build('rollup', project, MEDIAN, {}, { config: { maxParallelFileOps: 1 } })), '2');
});

test('esbuild: a module with a query, or with the default loader, counts', async () => {
  const queried = await build('esbuild', project, {
    ...MEDIAN,
    'main.js': MEDIAN['main.js'].replace('far.js', 'far.js?x'),
  });
  const load = ({ path }) => ({ contents: readFileSync(path), loader: 'default' });
  const after = [{ name: 'default', setup: ({ onLoad }) => onLoad({ filter: /far\.js$/ }, load) }];
  for (const app of [queried, await build('esbuild', project, MEDIAN, {}, { after })]) {
    equal(outputOf(app), '2');
    ok(app.kilobytes < 16, `${app.kilobytes} kB`);
  }
});

const babel = fromFixture('@babel/core');
const FOR_OLD_BROWSERS = {
  presets: [[fromFixture.resolve('@babel/preset-env'), { targets: 'chrome 40', modules: false }]],
};
const compiled = (code) => babel.transformSync(code, { ...FOR_OLD_BROWSERS, configFile: false, compact: false }).code;
const babelLoader = {
  config: {
    module: { rules: [{ test: /\.mjs$/, loader: fromFixture.resolve('babel-loader'), options: FOR_OLD_BROWSERS }] },
  },
};
const babelPlugin = {
  after: [{ name: 'babel', transform: (code, id) => (id.endsWith('.mjs') ? compiled(code) : null) }],
};
const loadCompiled = ({ path }) => ({ contents: compiled(readFileSync(path, 'utf8')) });

for (const [bundler, withBabel] of Object.entries({
  webpack: babelLoader,
  rspack: babelLoader,
  rollup: babelPlugin,
  esbuild: { after: [{ name: 'babel', setup: ({ onLoad }) => onLoad({ filter: /\.mjs$/ }, loadCompiled) }] },
})) {
  test(`${bundler} keeps Babel's work on our files, and still leaves methods out`, async () => {
    const app = await build(bundler, project, MEDIAN, {}, withBabel);
    equal(outputOf(app), '2');
    doesNotMatch(app.code, /\bclass( [\w$]+)?( extends [\w$.]+)?\{|out of order/);
  });
}

const LATE = ';globalThis.chain?.variance();';
const lateInChunk = { after: [{ name: 'late', renderChunk: (code) => code + LATE }] };
const lateInAsset = ({ BannerPlugin }) => ({ after: [new BannerPlugin({ banner: LATE, raw: true, footer: true })] });
/** It gives the survey, for which it is set up a second time, other code than the build. */
function fickle() {
  let setUps = 0;
  function setup({ onLoad }) {
    const contents = MEDIAN['far.js'] + (setUps++ % 2 === 0 ? LATE : '');
    onLoad({ filter: /far\.js$/ }, () => ({ contents }));
  }
  return { after: [{ name: 'fickle', setup }] };
}

for (const [bundler, late] of Object.entries({
  vite: lateInChunk,
  rollup: lateInChunk,
  webpack: lateInAsset(webpack),
  rspack: lateInAsset(rspack),
  esbuild: fickle(),
})) {
  test(`${bundler} fails the build if a method that was left out is called by code added later`, async () => {
    await rejects(build(bundler, project, MEDIAN, {}, late), /calls 'variance'.*keep: \['variance']/);
    equal(outputOf(await build(bundler, project, MEDIAN, { keep: ['variance'] }, late)), '2');
  });
}

const SUM = {
  'main.js': "import _ from 'lodash'; import { seq } from 'rubyseq'; globalThis.chains = [_([1]), seq([1])];",
};

for (const [bundler, { container, DllPlugin }] of Object.entries({ webpack, rspack })) {
  test(`${bundler} keeps everything for module federation and for a DLL`, async () => {
    const shared = { rubyseq: { eager: true, requiredVersion: false } };
    const Federation = container.ModuleFederationPluginV1 ?? container.ModuleFederationPlugin;
    const host = await build(
      bundler,
      project,
      SUM,
      { lodash: true },
      { after: [new Federation({ name: 'host', shared })] },
    );
    const dll = await build(
      bundler,
      project,
      SUM,
      { lodash: true },
      {
        after: [new DllPlugin({ name: 'dll', path: join(project, 'dll.json') })],
        config: { context: project, entry: ['rubyseq', 'lodash'] },
      },
    );
    for (const { code } of [host, dll]) {
      match(code, /out of order/);
      doesNotMatch(code, /rubyseq:\w+ \w/);
    }
  });
}

const asLibrary = (path) => ({ output: { path, filename: 'main.mjs', module: true, library: { type: 'module' } } });

for (const bundler of Object.keys(BUNDLERS)) {
  test(`${bundler} keeps everything in a library that holds us`, async () => {
    const files = { 'main.js': "import _ from 'rubyseq/lodash'; export const wrap = (xs) => _(xs);" };
    const out = join(project, `library-${bundler}`);
    const config = {
      webpack: asLibrary(out),
      rspack: asLibrary(out),
      vite: {
        rolldownOptions: {},
        outDir: out,
        lib: { entry: 'main.js', formats: ['es'], fileName: () => 'main.mjs' },
      },
    }[bundler];
    const app = await build(bundler, project, files, {}, { config, ...(config && { out }) });
    const { wrap } = await import(pathToFileURL(join(app.out, 'main.mjs')));
    equal(wrap([1, 3]).uniq().toSeq().median(), 2);
  });
}

test('a chain can be handed to an external module', async () => {
  const files = {
    ...MEDIAN,
    'main.js': MEDIAN['main.js'].replace('./far.js', '../far.mjs'),
    'far.mjs': MEDIAN['far.js'],
  };
  const external = {
    name: 'external',
    setup: ({ onResolve }) => onResolve({ filter: /far/ }, ({ path }) => ({ path, external: true })),
  };
  equal(outputOf(await build('esbuild', project, files, {}, { after: [external] })), '2');
});

test('webpack: _ as an injected global keeps all of lodash', async () => {
  const files = { 'main.js': "console.log(_[atob('a2ViYWJDYXNl')]('a b'));" };
  const app = await build(
    'webpack',
    project,
    files,
    { lodash: true },
    { after: [new webpack.ProvidePlugin({ _: 'lodash' })] },
  );
  deepStrictEqual([outputOf(app), app.warnings.length], ['a-b', 1]);
});
