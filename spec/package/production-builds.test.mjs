// Builds in which the graph that the plugin reads could differ from the graph that is built.
import { deepStrictEqual, equal, match, ok, rejects } from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import vue from '@vitejs/plugin-vue';
import { transformSync } from 'esbuild';
import { rolldown } from 'rolldown';
import { rollup } from 'rollup';
import { appWith, build, bundleIn, BUNDLERS, copyPackages, pluginIn, toEs5 } from './bundlers.mjs';
import { pack, projectWith, run } from './projects.mjs';

const project = projectWith(pack());
copyPackages(project, 'lodash', 'lodash-es');

const outputOf = ({ out }) => run(out, process.execPath, 'main.mjs').trim();
const lacks = ({ code }, family, name) => new RegExp(`rubyseq:${family} [\\w ]*\\b${name}\\b`).test(code);
const printing = (expression) => `import { seq } from 'rubyseq'; console.log(${expression});`;

/** A bundler's own API, with none of Vite's work around it. */
function byApi(bundler, others = []) {
  return async ({ entry, out, plugins, config }) => {
    const bundle = await bundler({ input: entry, plugins: [...others, ...plugins], ...config });
    await bundle.write({ dir: out, entryFileNames: 'main.mjs' });
  };
}

const BUILDERS = { ...BUNDLERS, rolldown: byApi(rolldown), "Rollup's API": byApi(rollup, [nodeResolve()]) };

async function buildWith(builder, plugin, files, config) {
  const app = appWith(project, files);
  const out = join(app, 'out');
  await BUILDERS[builder]({ app, entry: join(app, Object.keys(files)[0]), out, plugins: [plugin], config });
  return bundleIn(out);
}

test('esbuild with minify keeps what only the production branch calls', async () => {
  const app = await build('esbuild', project, {
    'main.js': `${printing('seq([1]).sum()')} if (process.env.NODE_ENV === 'production') import('./metrics.js');`,
    'metrics.js': printing('seq([1, 3]).median()'),
  });
  deepStrictEqual([outputOf(app), lacks(app, 'seq', 'stdev')], ['1\n2', true]);
});

describe('esbuild, when another plugin gives the real build a module that the first build lacked', () => {
  function buildWithLate(late) {
    let builds = 0;
    const fickle = {
      name: 'fickle',
      setup({ onResolve }) {
        const file = builds++ === 0 ? 'late.js' : 'early.js';
        onResolve({ filter: /^fickle$/ }, ({ resolveDir }) => ({ path: join(resolveDir, file) }));
      },
    };
    const files = { 'main.js': `import 'fickle'; ${printing('seq([1]).sum()')}`, 'early.js': '', 'late.js': late };
    return build('esbuild', project, files, {}, { after: [fickle] });
  }

  test('fails if that module needs a method that was left out', () =>
    rejects(buildWithLate(printing('seq([1]).median()')), /first build did not.+keep: true/));

  test('builds if it does not', async () => equal(outputOf(await buildWithLate(printing('seq([2]).sum()'))), '2\n1'));
});

for (const [builder, name] of Object.entries({
  vite: 'vite',
  "Rollup's API": 'rollup',
  rolldown: 'rollup',
  webpack: 'webpack',
  esbuild: 'esbuild',
})) {
  test(`${builder}: builds that run at once can share one plugin`, async () => {
    const plugin = pluginIn(project)[name]();
    const methods = ['sum', 'median'];
    const apps = await Promise.all(
      methods.map((method) => buildWith(builder, plugin, { 'main.js': printing(`seq([1, 3]).${method}()`) })),
    );
    deepStrictEqual(apps.map(outputOf), ['4', '2']);
    deepStrictEqual([lacks(apps[0], 'seq', 'median'), lacks(apps[1], 'seq', 'sum')], [true, true]);
  });
}

describe('a require of lodash-es has a default', () => {
  const code = `const get = require('lodash-es/get.js').default; const _ = require('lodash-es').default;
    console.log(get({ a: 1 }, 'a'), _([2, 1]).sortBy().join(), require('lodash-es').sum([3]));`;
  for (const bundler of Object.keys(BUNDLERS)) {
    test(bundler, async () => {
      const files = { 'main.js': "import './old.cjs';", 'old.cjs': code };
      equal(outputOf(await build(bundler, project, files, { lodash: true })), '1 1,2 3');
    });
  }

  test('register', () =>
    equal(run(project, process.execPath, '--import', 'rubyseq/register', '-e', code), '1 1,2 3\n'));
});

describe('webpack: the global _ by another name for the global object', () => {
  const READS = {
    destructured: 'const { _ } = window; console.log(_.sortBy([2, 1]).join());',
    'a parameter': '(($window) => console.log($window._.sortBy([2, 1]).join()))(window);',
    'a destructured parameter': "(({ ['_']: it }) => console.log(it([2, 1]).sortBy().join()))(window);",
    'passed on': "import { use } from './use.js'; use(((scope) => scope._)(window));",
  };
  for (const [way, read] of Object.entries(READS)) {
    test(way, async () => {
      const files = {
        'main.js': "import 'lodash'; import './window.js'; import './read.js';",
        'window.js': 'globalThis.window = globalThis;',
        'read.js': read,
        'use.js': 'export const use = (tools) => console.log(tools.sortBy([2, 1]).join());',
      };
      const app = await build('webpack', project, files, { lodash: true });
      deepStrictEqual([outputOf(app), lacks(app, 'lodash', 'meanBy')], ['1,2', true]);
    });
  }
});

for (const bundler of ['esbuild', 'vite', 'webpack']) {
  test(`${bundler}: a chain from a module that is imported by a pattern`, async () => {
    const app = await build(bundler, project, {
      'main.js':
        "import a from './data/a.js'; import(`./data/${a.count() > 0 ? 'b' : 'a'}.js`).then((b) => console.log(b.default.median()));",
      'data/a.js': "import { seq } from 'rubyseq'; export default seq([1]);",
      'data/b.js': "import { seq } from 'rubyseq'; export default seq([1, 3]);",
    });
    equal(outputOf(app), '2');
  });
}

test("Vite's injected _ beside a written import of lodash", async () => {
  const files = { 'main.js': "import { sum } from 'lodash'; console.log(sum([1]), _([2, 1]).sortBy().join());" };
  const config = { inject: { _: 'lodash' } };
  equal(outputOf(await build('vite', project, files, { lodash: true }, { config })), '1 1,2');
});

test('_ through call and apply, as a compiler writes it for ES5', async () => {
  const code = `import _ from 'lodash'; const args = [[4, 3]];
    console.log(_.call(null, [2, 1]).sortBy().join(), _(...args).reverse().min(), _.valueOf().max([5]));`;
  for (const text of [code, toEs5(code)]) {
    equal(outputOf(await build('esbuild', project, { 'main.js': text }, { lodash: true })), '1,2 3 5');
  }
});

test('Rolldown on TypeScript that would also parse as JavaScript', async () => {
  const bundles = [
    printing('seq<number>([1, 3]).median()'),
    `function middle(chain) { return chain.median(); } ${printing('middle<number>(seq([1, 3]), 0)')}`,
  ].map((code) => buildWith('rolldown', pluginIn(project).rollup(), { 'main.ts': code }));
  for (const app of await Promise.all(bundles))
    deepStrictEqual([outputOf(app), lacks(app, 'seq', 'stdev')], ['2', true]);
});

test("Rollup's system format is as small as its ES format", async () => {
  const app = appWith(project, { 'main.js': printing('seq([1]).filter(Boolean).map(String).toArray()') });
  const minify = { name: 'minify', renderChunk: (code) => transformSync(code, { minify: true }).code };
  const bundle = await rollup({
    input: join(app, 'main.js'),
    plugins: [nodeResolve(), pluginIn(project).rollup(), minify],
  });
  const sizes = [];
  for (const format of ['es', 'system']) {
    await bundle.write({ dir: join(app, format), format });
    sizes.push(bundleIn(join(app, format)).kilobytes);
  }
  ok(sizes[1] < sizes[0] + 0.5, sizes.join(' and '));
});

test('a Vue component in TypeScript that exports a chain', async () => {
  const component = (use) => `<script lang="ts">
    import { seq } from 'rubyseq';
    export const chain = seq([1, 3] as number[]);
    ${use}
    export default {};
    </script>`;
  const buildWithUse = (use) => {
    const files = {
      'main.js': "import App, { chain } from './App.vue'; console.log(App, chain.median());",
      'App.vue': component(use),
    };
    return build('vite', project, files, {}, { before: [vue()] });
  };
  const closed = await buildWithUse('');
  deepStrictEqual([outputOf(closed), closed.warnings, lacks(closed, 'seq', 'stdev')], ['{} 2', [], true]);
  const { warnings } = await buildWithUse('chain[process.argv[9] ?? "sum"]();');
  match(warnings.join(), /here:\n +\S+App\.vue:4: chain\[process.+\nCall methods/);
});

describe('a template whose text is written out', () => {
  const TEXTS = {
    '<%= name %><%- name %>': ['a b<a b&lt;', true],
    '<%= _.kebabCase(name) %>': ['a-b', true],
    '<%= _(name).words().head() %>': ['a', true],
    '<%= shout(_(name)) %>': ['A B', true],
    '<%= _(name)["upper" + "Case"]() %>': ['A B', false],
    '<% var all = _ %><%= all["upper" + "Case"](name) %>': ['A B', false],
  };
  for (const [text, [result, isPruned]] of Object.entries(TEXTS)) {
    test(text, async () => {
      const shout = text.includes('shout') ? ', shout: (chain) => chain.upperCase()' : '';
      const code = `import _ from 'lodash'; console.log(_.template('${text}')({ name: 'a b<'${shout} }));`;
      const app = await build('esbuild', project, { 'main.js': code }, { lodash: true });
      deepStrictEqual([outputOf(app), lacks(app, 'lodash', 'meanBy')], [result, isPruned]);
    });
  }
});
