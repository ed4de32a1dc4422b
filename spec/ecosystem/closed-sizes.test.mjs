// What a chain adds to an application on a real framework, whose own code has many of our method names as words.
import { equal, ok } from 'node:assert/strict';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { transformSync } from 'esbuild';
import { EsbuildPlugin } from 'esbuild-loader';
import vue from '@vitejs/plugin-vue';
import { VueLoaderPlugin } from 'vue-loader';
import { compileScript, parse } from 'vue/compiler-sfc';
import { DASHBOARD } from '../../benchmarks/applications.mjs';
import { bundleIn, BUNDLERS, pluginIn, writeFiles } from '../package/bundlers.mjs';
import { firstLog, launchChromium, serving } from '../package/chromium.mjs';
import { fromFixture } from '../package/projects.mjs';
import { newFolder } from './fixture.mjs';

const CHAINS = {
  none: { imports: '', chain: 'rows.filter((n) => n > 1).map((n) => n * 2)' },
  seq: {
    imports: "import { seq } from 'rubyseq';",
    chain: 'seq(rows).filter((n) => n > 1).map((n) => n * 2).toArray()',
  },
  _: { imports: "import _ from 'lodash';", chain: '_(rows).filter((n) => n > 1).map((n) => n * 2).value()' },
};
const ESCAPED = {
  imports: `${CHAINS.seq.imports} const large = (rows) => seq(rows).filter((n) => n > 1);`,
  chain: 'large(rows).map((n) => n * 2).toArray()',
};

const LOG = 'setInterval(() => document.body.textContent.trim() && console.log(document.body.textContent.trim()), 20);';
const vueApp = (imports, template) => ({
  'main.js': `import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('body'); ${LOG}`,
  'App.vue': `<script setup>${imports} const rows = [1, 2, 3];</script><template>${template}</template>`,
});

const FRAMEWORKS = {
  alone: ({ imports, chain }) => ({ 'main.js': `${imports} const rows = [1, 2, 3]; console.log(${chain}.join(''));` }),
  React: ({ imports, chain }) => ({
    'main.jsx': `import React from 'react'; import { createRoot } from 'react-dom/client'; ${imports}
      const List = ({ rows }) => <ul>{${chain}.map((n) => <li key={n}>{n}</li>)}</ul>;
      createRoot(document.body.appendChild(document.createElement('div'))).render(<List rows={[1, 2, 3]} />); ${LOG}`,
  }),
  // `v-for` takes the chain itself.
  Vue: ({ imports, chain }) => vueApp(imports, `<p v-for="n in ${chain.replace('.toArray()', '')}">{{ n }}</p>`),
  'element-plus': ({ imports, chain }) =>
    vueApp(
      `${imports} import { ElTable, ElTableColumn } from 'element-plus';`,
      `<ElTable :data="${chain}.map((n) => ({ n }))"><ElTableColumn prop="n" /></ElTable>`,
    ),
};

const compileVue = (source) => compileScript(parse(source).descriptor, { id: 'app', inlineTemplate: true }).content;
const compileJsx = (source) => transformSync(source, { loader: 'jsx' }).code;
const compiling = (extension, compile) => ({
  name: extension,
  transform: { order: 'pre', handler: (code, id) => (id.endsWith(extension) ? compile(code) : null) },
});
const withLoaders = (optimization) => ({
  plugins: [new VueLoaderPlugin()],
  config: {
    optimization,
    module: {
      rules: [
        { test: /\.vue$/, loader: fromFixture.resolve('vue-loader') },
        { test: /\.jsx$/, loader: fromFixture.resolve('esbuild-loader') },
      ],
    },
  },
});

/** What each bundler needs for JSX and for Vue's components. */
const COMPILERS = {
  vite: () => ({ plugins: [vue()] }),
  rollup: () => ({ plugins: [compiling('.jsx', compileJsx), compiling('.vue', compileVue)] }),
  // After webpack 5.114's own minifier, React renders nothing, with or without us.
  webpack: () => withLoaders({ minimizer: [new EsbuildPlugin()] }),
  rspack: () => withLoaders({}),
  esbuild: (files) => {
    const load = () => ({ contents: transformSync(compileVue(files['App.vue'])).code });
    return { plugins: [{ name: 'vue', setup: ({ onLoad }) => onLoad({ filter: /\.vue$/ }, load) }] };
  },
};

const browser = await launchChromium();
after(() => browser.close());
process.env.NODE_ENV = 'production';

async function bundleOf(bundler, framework, chain, { hasPlugin = true } = {}) {
  const [app, files] = [newFolder(), FRAMEWORKS[framework](chain)];
  writeFiles(app, files);
  const { plugins, config } = COMPILERS[bundler](files);
  if (hasPlugin)
    plugins.unshift(pluginIn(app)[bundler]({ lodash: chain === CHAINS._ || framework === 'element-plus' }));
  const out = join(app, 'out');
  await BUNDLERS[bundler]({ app, entry: join(app, Object.keys(files)[0]), out, plugins, config });
  return bundleIn(out);
}

const costOf = (bundle, without) => Number((bundle.kilobytes - without.kilobytes).toFixed(1));

for (const bundler of Object.keys(BUNDLERS)) {
  describe(bundler, { timeout: 600_000 }, () => {
    const alone = {};
    for (const framework of Object.keys(FRAMEWORKS)) {
      test(`closed chains ${framework === 'alone' ? framework : `beside ${framework}`}`, async (t) => {
        const without = await bundleOf(bundler, framework, CHAINS.none);
        for (const name of ['seq', '_']) {
          const bundle = await bundleOf(bundler, framework, CHAINS[name]);
          const cost = costOf(bundle, without);
          alone[name] ??= cost;
          t.diagnostic(`${bundler}, ${framework}: ${name} adds ${cost} kB`);
          equal(await serving(bundle.out, (url) => firstLog(browser, url)), '46');
          ok(cost <= alone[name] + 1, `${name} adds ${cost} kB, and ${alone[name]} alone`);
        }
      });
    }
  });
}

test('what a short chain adds to a React application that Vite builds', async (t) => {
  const without = await bundleOf('vite', 'React', CHAINS.none);
  const closed = costOf(await bundleOf('vite', 'React', CHAINS.seq), without);
  const escaped = costOf(await bundleOf('vite', 'React', ESCAPED), without);
  const whole = costOf(await bundleOf('vite', 'React', CHAINS.seq, { hasPlugin: false }), without);
  t.diagnostic(`React by Vite: ${closed} kB closed, ${escaped} escaped, ${whole} with no plugin`);
  ok(closed <= 12.5 && closed < escaped && escaped < whole, `${closed}, ${escaped} and ${whole} kB`);
});

test('what a dashboard adds to a React application that Vite builds', async (t) => {
  const dashboard = {
    imports: `${DASHBOARD.imports} ${DASHBOARD.code}`,
    chain: 'dashboard(rows, rows, location).table',
  };
  const without = await bundleOf('vite', 'React', CHAINS.none);
  const pruned = costOf(await bundleOf('vite', 'React', dashboard), without);
  const whole = costOf(await bundleOf('vite', 'React', dashboard, { hasPlugin: false }), without);
  t.diagnostic(`React by Vite: the dashboard adds ${pruned} kB, and ${whole} with no plugin`);
  ok(pruned <= 38.5 && pruned < whole, `${pruned} and ${whole} kB`);
});
