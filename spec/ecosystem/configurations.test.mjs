// Configurations that other people's builds have, each with the real tool.
import { deepStrictEqual, doesNotMatch, equal, match, ok } from 'node:assert/strict';
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import * as vite7 from 'vite';
import { appWith, build, BUNDLERS, copyPackages, pluginIn, viteLike, writeFiles } from '../package/bundlers.mjs';
import { fromFixture, pack, projectWith, root, run } from '../package/projects.mjs';
import { recipe } from '../package/recipes.mjs';

const fromRoot = createRequire(join(root, 'package.json'));
const VITES = { 7: vite7, 8: await import(fromRoot.resolve('vite')) };
const tarball = pack();
const project = projectWith(tarball);
copyPackages(project, 'lodash');
writeFiles(join(project, 'node_modules'), {
  'helper/package.json': '{ "name": "helper", "main": "index.js" }',
  'helper/index.js': `const { byValue, desc, Seq } = require('rubyseq'); const { AsyncSeq } = require('rubyseq/async');
    require('rubyseq/lodash').mixin({ helped: () => 'helped' });
    module.exports = { byValue, desc, Seq, AsyncSeq, get: require('rubyseq/lodash/get'), set: require('rubyseq/standalone/set') };`,
});

const outputOf = ({ out }, main = 'main.mjs') => run(out, process.execPath, main).trim();

describe('output in which our files stay apart', () => {
  const files = {
    'main.js': `import _ from 'lodash'; import { seq } from 'rubyseq';
      import('./lazy.js').then(({ report }) => report([seq([1, 3]), _([1, 3])]));`,
    'lazy.js': `import { asyncSeq } from 'rubyseq/async';
      export const report = async ([a, b]) => console.log(await asyncSeq(a).sum(), b.max());`,
  };
  const output = { format: 'cjs', entryFileNames: 'main.cjs', chunkFileNames: '[name].cjs' };

  test('CommonJS chunks from Rollup', async () => {
    const app = appWith(project, files);
    const plugins = [nodeResolve(), pluginIn(project).rollup({ lodash: true })];
    const bundle = await fromRoot('rollup').rollup({ input: join(app, 'main.js'), plugins });
    await bundle.write({ ...output, dir: app, manualChunks: (id) => /rubyseq.dist.([\w-]+)/.exec(id)?.[1] });
    equal(outputOf({ out: app }, 'main.cjs'), '4 3');
  });

  for (const [version, vite] of Object.entries(VITES)) {
    test(`CommonJS chunks from a server build of Vite ${version}`, async () => {
      const app = appWith(project, files);
      await vite.build({
        root: app,
        configFile: false,
        logLevel: 'silent',
        plugins: [pluginIn(project).vite({ lodash: true })],
        ssr: { noExternal: true },
        build: { ssr: 'main.js', rollupOptions: { output } },
      });
      equal(outputOf({ out: join(app, 'dist') }, 'main.cjs'), '4 3');
    });
  }

  for (const bundler of ['webpack', 'rspack']) {
    test(`${bundler} with mode: 'none'`, async () =>
      equal(outputOf(await build(bundler, project, files, { lodash: true }, { config: { mode: 'none' } })), '4 3'));
  }
});

describe('an application that imports us, and a dependency that requires us', () => {
  const files = {
    'main.js': `import { seq, Seq } from 'rubyseq'; import { AsyncSeq } from 'rubyseq/async'; import _ from 'rubyseq/lodash';
      import set from 'rubyseq/standalone/set'; import helper from 'helper';
      console.log(JSON.stringify({
        results: [seq([{ a: 1 }, { a: 1 }]).uniq(helper.byValue).count(), seq([1, 2]).sortBy(helper.desc(Number)).toArray()],
        same: [helper.Seq === Seq, helper.AsyncSeq === AsyncSeq, 'helped' in _, helper.get === _.get, helper.set === set],
      }));`,
  };
  const RESULTS = [1, [2, 1]];
  const withConditions = (version) => {
    const vite = { build: (config) => VITES[version].build({ ...config, resolve: { conditions: ['mine'] } }) };
    return ['vite', viteLike(vite, 'rollupOptions')];
  };
  const toolchains = {
    'esbuild for a browser': ['esbuild', BUNDLERS.esbuild, { conditions: ['mine'] }],
    'esbuild for Node': ['esbuild', BUNDLERS.esbuild, { conditions: ['mine'], platform: 'node' }],
    'Vite 7': withConditions(7),
    'Vite 8': withConditions(8),
  };

  async function resultOf([name, bundle, config], hasPlugin) {
    const app = appWith(project, files);
    const [out, plugins] = [join(app, 'out'), hasPlugin ? [pluginIn(project)[name]({ lodash: true })] : []];
    await bundle({ app, entry: join(app, 'main.js'), out, plugins, config });
    return JSON.parse(outputOf({ out }));
  }

  for (const hasPlugin of [false, true]) {
    const plugin = `${hasPlugin ? 'with' : 'without'} the plugin`;
    for (const [name, toolchain] of Object.entries(toolchains)) {
      test(`get one copy from ${name} with conditions of its own, ${plugin}`, async () =>
        deepStrictEqual(await resultOf(toolchain, hasPlugin), { results: RESULTS, same: Array(5).fill(true) }));
    }

    test(`get right answers from esbuild for no platform, ${plugin}`, async () => {
      const neutral = [
        'esbuild',
        BUNDLERS.esbuild,
        { conditions: ['mine'], platform: 'neutral', mainFields: ['main'] },
      ];
      deepStrictEqual((await resultOf(neutral, hasPlugin)).results, RESULTS);
    });
  }
});

// Rollup's CommonJS plugin marks the `require` of a module that has no side effects as pure, and with it the whole statement.
for (const [name, bundle] of [
  ['rollup', BUNDLERS.rollup],
  ['vite', viteLike(vite7, 'rollupOptions')],
]) {
  test(`${name} keeps a statement that starts with a require of ours`, async () => {
    const app = appWith(project, {
      'main.js': "import './node_modules/statements.cjs';",
      'node_modules/statements.cjs': `const log = (n) => console.log(n);
        require('lodash').each([1], log); require('lodash/each')([2], log); require('rubyseq').seq([3]).each(log);`,
    });
    const out = join(app, 'out');
    await bundle({ app, entry: join(app, 'main.js'), out, plugins: [pluginIn(project)[name]({ lodash: true })] });
    equal(outputOf({ out }), '1\n2\n3');
  });
}

describe('two installed copies', () => {
  cpSync(join(project, 'node_modules/rubyseq'), join(project, 'node_modules/other/node_modules/rubyseq'), {
    recursive: true,
  });
  writeFiles(join(project, 'node_modules/other'), {
    'package.json': '{ "name": "other", "type": "module", "main": "index.js" }',
    'index.js': "export * from 'rubyseq'; export * from 'rubyseq/async';",
  });
  const CHECKS = [
    ['seq([]) instanceof other.Seq', false],
    ['seq([{ a: [1] }, { a: [1] }]).uniq(other.byValue).count()', 1],
    ['seq([{ a: 1 }]).includes(other.byValue({ a: 1 }))', true],
    ['seq([{ a: 1 }, { a: 1 }]).tallyBy((row) => [other.byValue(row)]).values().toArray()', [2]],
    [
      "other.seq([{ a: 1 }]).tallyBy({ a: 'a' }).pipe(seq).chain(seq([{ a: 1 }]).tallyBy({ a: 'a' })).keys().uniq((key) => key).count()",
      1,
    ],
    ["seq(['b', 'aa', 'a']).sortBy([other.desc('length'), String]).toArray()", ['aa', 'a', 'b']],
    ['seq([1, 3, 2]).maxBy(2, (n) => other.desc(n))', [1, 2]],
    ['seq([1, 3, 2]).minBy(other.desc(Number))', 3],
    ['seq([0.5, 1.5, 7]).grep(other.range(1, 2)).toArray()', [1.5]],
    ['[range(1, 9).cover(other.range(2, 3)), range(1, 2).overlap(other.range(2, 3))]', [true, true]],
    ['range(1, 2).equals(other.range(1, 2))', true],
    [
      "seq('ab').zip(other.range(1, null)).toArray()",
      [
        ['a', 1],
        ['b', 2],
      ],
    ],
    ['[seq(other.seq([1, 2]).map(String)).size(), other.seq([1, 3]).median()]', [2, 2]],
    ['await failure(() => seq(other.range(1, null)).toArray())', 'RangeError'],
    ['await failure(() => seq([1]).per(Number, { keys: other.range(1, null) }))', 'RangeError'],
    ['await failure(() => asyncSeq(other.asyncSeq(other.range(1, null))).toArray())', 'RangeError'],
    ['await asyncSeq(other.asyncSeq([1, 2])).flatMap((n) => other.asyncSeq([n, n])).sum()', 6],
  ];
  const files = {
    'main.mjs': `import { range, seq } from 'rubyseq'; import { asyncSeq } from 'rubyseq/async'; import * as other from 'other';
      const failure = async (call) => { try { await call(); } catch ({ name }) { return name; } };
      (async () => console.log(JSON.stringify([${CHECKS.map(([code]) => code)}])))();`,
  };
  const expected = CHECKS.map(([, result]) => result);

  test("understand each other's keys, ranges and chains in Node", () =>
    deepStrictEqual(JSON.parse(outputOf({ out: appWith(project, files) })), expected));

  for (const bundler of Object.keys(BUNDLERS)) {
    test(`and in a bundle from ${bundler}`, async () =>
      deepStrictEqual(JSON.parse(outputOf(await build(bundler, project, files))), expected));
  }

  test("the other copy keeps its methods when this one's chains are closed", async () => {
    const closed = {
      'main.js':
        "import { seq } from 'rubyseq'; import * as other from 'other'; console.log(seq([1]).sum(), other.seq([1, 3]).median());",
    };
    equal(outputOf(await build('rollup', project, closed)), '1 2');
  });
});

test("Jest loads every entry with the conditions of React Native's preset", () => {
  const app = appWith(project, {
    'environment.js': `const { TestEnvironment } = require(${JSON.stringify(fromRoot.resolve('jest-environment-node'))});
      module.exports = class extends TestEnvironment { customExportConditions = ['require', 'react-native']; };`,
    'recipe.js': recipe('jest.config.js'),
    'jest.config.js': "module.exports = { ...require('./recipe.js'), testEnvironment: './environment.js' };",
    'app.test.js': `test('loads', async () => {
      const _ = require('lodash');
      expect(await require('rubyseq/async').asyncSeq(require('rubyseq').range(1, 3)).sum()).toBe(6);
      expect([_([1, 2]).toSeq().sum(), require('rubyseq/compat').max([1]), require('lodash-es/get')]).toEqual([3, 1, _.get]);
      expect(require('lodash/set')).toBe(require('rubyseq/standalone/set'));
    });`,
  });
  run(app, process.execPath, join(root, 'node_modules/jest/bin/jest.js'), '--config', 'jest.config.js');
});

describe("the global _ is set just where lodash's would be", () => {
  const files = {
    'main.js': "import 'lodash'; import './plugin.js';",
    'plugin.js':
      "console.log(typeof _ === 'undefined' ? 'none' : [_.kebabCase('a b'), globalThis._([1, 3]).mean()].join());",
  };
  for (const [bundler, amd, printed] of [
    ['webpack', undefined, 'a-b,2'],
    ['webpack', false, 'none'],
    ['rspack', undefined, 'none'],
    ['rspack', {}, 'a-b,2'],
  ]) {
    test(`${bundler} with amd: ${JSON.stringify(amd)}`, async () => {
      const theirs = await build(bundler, project, files, {}, { config: { amd } });
      const ours = await build(bundler, project, files, { lodash: true }, { config: { amd } });
      deepStrictEqual([outputOf(ours), outputOf(theirs)], [printed, printed]);
      ok(ours.kilobytes < theirs.kilobytes / 2, `${ours.kilobytes} kB`);
    });
  }
});

test('webpack with thread-loader on our files', async () => {
  const use = [{ loader: fromFixture.resolve('thread-loader'), options: { workers: 1, poolTimeout: 100 } }];
  const files = { 'main.js': "import { seq } from 'rubyseq'; console.log(seq([1, 3]).median());" };
  const config = { module: { rules: [{ test: /\.m?js$/, use }] } };
  const app = await build('webpack', project, files, { compile: false }, { config });
  equal(outputOf(app), '2');
  match(app.code, /rubyseq:seq [\w ]*\bvariance\b/);
  doesNotMatch(app.code, /sourceURL/);
});

const SERVER_MODULE = {
  'page.ts': `import _ from 'lodash'; import fp from 'lodash/fp.js'; export { default as get } from 'lodash/get.js';
    export const chain: { sum(): number } = _(fp.map(Number)(['1', '2'])).toSeq();`,
};

async function loadedByDevServer(vite, app, plugin, path) {
  const server = await vite.createServer({
    root: app,
    configFile: false,
    logLevel: 'silent',
    plugins: [plugin.vite({ lodash: true })],
    server: { middlewareMode: true, ws: false },
  });
  return server.ssrLoadModule(path).finally(() => server.close());
}

for (const [version, vite] of Object.entries(VITES)) {
  test(`the dev server of Vite ${version} gives a server-side module our lodash, and one Seq`, async () => {
    const app = appWith(project, {
      ...SERVER_MODULE,
      'main.js': "export * from './page.ts'; export { Seq } from 'rubyseq';",
    });
    const { chain, get, Seq } = await loadedByDevServer(vite, app, pluginIn(project), '/main.js');
    const ours = createRequire(join(project, 'package.json'))('rubyseq/standalone/get');
    deepStrictEqual([chain.sum(), chain instanceof Seq, get === ours], [3, true, true]);
  });

  test(`Vite ${version} finds us when only a package of shared configuration depends on us`, async () => {
    const hidden = projectWith(tarball);
    const shared = join(hidden, 'node_modules/shared');
    mkdirSync(join(shared, 'node_modules'), { recursive: true });
    renameSync(join(hidden, 'node_modules/rubyseq'), join(shared, 'node_modules/rubyseq'));
    writeFileSync(join(shared, 'package.json'), '{ "name": "shared" }');
    copyPackages(hidden, 'lodash');
    const app = appWith(hidden, {
      ...SERVER_MODULE,
      'main.js': "import { chain } from './page.ts'; console.log(chain.sum());",
    });
    for (const ssr of [false, true]) {
      const [out, plugins] = [join(app, `out-${ssr}`), [pluginIn(shared).vite({ lodash: true })]];
      await viteLike(vite, 'rollupOptions')({ app, entry: join(app, 'main.js'), out, plugins, config: { ssr } });
      equal(outputOf({ out }), '3');
    }
    equal((await loadedByDevServer(vite, app, pluginIn(shared), '/page.ts')).chain.sum(), 3);
  });
}

for (const use of ['_([1, 2]).sum()', '(globalThis._ = _).sum([1, 2])']) {
  test(`Vite 7 with chunks for lodash and for other packages is no larger than with lodash: ${use}`, async (t) => {
    const manualChunks = (id) =>
      id.includes('lodash') ? 'lodash' : id.includes('node_modules') ? 'vendor' : undefined;
    async function kilobytesWith(plugins) {
      const app = appWith(project, { 'main.js': `import _ from 'lodash'; console.log(${use});` });
      const output = { entryFileNames: 'main.mjs', chunkFileNames: '[name].mjs', manualChunks };
      const config = { rollupOptions: { input: join(app, 'main.js'), output } };
      const out = join(app, 'out');
      await viteLike(vite7, 'rollupOptions')({ app, out, plugins, config });
      equal(outputOf({ out }), '3');
      return readdirSync(out).reduce((sum, name) => sum + gzipSync(readFileSync(join(out, name))).length / 1000, 0);
    }
    const [theirs, ours] = [await kilobytesWith([]), await kilobytesWith([pluginIn(project).vite({ lodash: true })])];
    t.diagnostic(`${theirs} kB with lodash, ${ours} with rubyseq`);
    ok(ours <= theirs, `${ours} kB, for ${theirs}`);
  });
}

test('a module with 800,000 letters and then a digit does not stall the build', { timeout: 60_000 }, async () => {
  const app = await build('esbuild', project, {
    'main.js': "import { seq } from 'rubyseq'; import text from './text.js'; console.log([seq(text)][0].count());",
    'text.js': `export default '${'a'.repeat(800_000)}1';`,
  });
  equal(outputOf(app), '800001');
});

test("esbuild calls another plugin's onDispose only when the build is over", async () => {
  const events = [];
  function setup({ onEnd, onDispose }) {
    onEnd(() => sleep(100).then(() => void events.push('end')));
    onDispose(() => events.push('dispose'));
  }
  const files = { 'main.js': "import { seq } from 'rubyseq'; console.log(seq([1]).sum());" };
  await build('esbuild', project, files, {}, { after: [{ name: 'other', setup }] });
  while (events.length < 3) await sleep(20);
  deepStrictEqual(events, ['end', 'dispose', 'dispose']);
});
