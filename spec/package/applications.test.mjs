// Runs applications that were built with the plugin in Chromium, and one from Vite's dev server.
import { deepStrictEqual, equal, match } from 'node:assert/strict';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import esbuildSvelte from 'esbuild-svelte';
import * as vite from 'vite';
import { appWith, build, BUNDLERS, copyPackages, pluginIn } from './bundlers.mjs';
import { launchChromium, serving } from './chromium.mjs';
import { pack, projectWith, root, run } from './projects.mjs';

const project = projectWith(pack());
copyPackages(project, 'lodash', 'graphlib');
for (const name of ['vue', 'svelte'])
  symlinkSync(join(root, 'node_modules', name), join(project, 'node_modules', name));

const browser = await launchChromium();
after(() => browser.close());

async function textsAt(url, count) {
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(url);
  await page
    .locator('output')
    .nth(count - 1)
    .waitFor()
    .catch((cause) => {
      throw new Error(`The page failed: ${errors}`, { cause });
    });
  const texts = await page.locator('output').allTextContents();
  await page.close();
  return texts.sort();
}

const textsOf = (out, count) => serving(out, (url) => textsAt(url, count));

const PAGE = '<body><script type="module" src="/main.js"></script></body>';

const PLAIN = {
  'main.js': `
    import _ from 'lodash';
    import get from 'lodash/get';
    import used from 'graphlib/lib/lodash.js';
    import each from 'lodash/each';
    import { range, Seq } from 'rubyseq';
    import { asyncSeq } from 'rubyseq/async';
    const rows = range(1, 100000).map((n) => ({ n })).toArray();
    import('./report.js').then(async ({ report }) => {
      document.body.appendChild(document.createElement('output')).textContent = JSON.stringify([
        get(_(rows).orderBy('n', 'desc').take(1).value(), '0.n'),
        report(_(rows).toSeq()),
        await asyncSeq(new Blob(['a\\nb']).stream()).lines().last(),
        _(rows).toSeq() instanceof Seq && used.each === each,
      ]);
    });`,
  'report.js': 'export const report = (rows) => rows.per(({ n }) => n % 2).filter(({ n }) => n > 2).count().toArray();',
};
const PLAIN_TEXT = '[100000,[[1,49999],[0,49999]],"b",true]';

const SVELTE = {
  'Median.svelte': `<script lang="ts">
      import _ from 'lodash';
      let { chain }: { chain: { median(): number } } = $props();
    </script>
    <output>{_.padStart('svelte', 7, '~')} {chain.median()}</output>`,
  'mount.js': `import { mount } from 'svelte'; import { seq } from 'rubyseq'; import Median from './Median.svelte';
    mount(Median, { target: document.body, props: { chain: seq([1, 3]) } });`,
};

const COMPONENTS = {
  ...PLAIN,
  ...SVELTE,
  'index.html': PAGE.replace('main.js', 'all.js'),
  'all.js': `import './main.js'; import './mount.js'; import { createApp } from 'vue'; import Spread from './Spread.vue';
    createApp(Spread).mount(document.body.appendChild(document.createElement('div')));
    new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }).onmessage = ({ data }) => {
      document.body.appendChild(document.createElement('output')).textContent = data;
    };`,
  'worker.js': "import _ from 'lodash'; postMessage('worker ' + _([5, 7]).toSeq().mean());",
  'Spread.vue': `<script setup lang="ts">
      import _ from 'lodash';
      import { seq } from 'rubyseq';
      const chain = seq([1, 3] as number[]);
    </script>
    <template><output>{{ _.upperFirst('vue') }} {{ chain.variance() }}</output></template>
    <style scoped>output { display: block; }</style>`,
};
const COMPONENT_TEXTS = ['Vue 2', PLAIN_TEXT, 'worker 6', '~svelte 2'];

function viteConfig(files) {
  const plugins = [vue(), svelte({ configFile: false }), pluginIn(project).vite({ lodash: true })];
  return { root: appWith(project, files), configFile: false, logLevel: 'silent', plugins };
}

for (const bundler of Object.keys(BUNDLERS)) {
  test(`an application from ${bundler}`, async () => {
    const { out, code } = await build(bundler, project, PLAIN, { lodash: true });
    match(code, /was left out/);
    deepStrictEqual(await textsOf(out, 1), [PLAIN_TEXT]);
  });
}

test("a component that another of esbuild's plugins compiles", async () => {
  const files = { 'main.js': "import './mount.js';", ...SVELTE };
  const { out, warnings } = await build('esbuild', project, files, { lodash: true }, { after: [esbuildSvelte()] });
  deepStrictEqual([await textsOf(out, 1), warnings], [['~svelte 2'], []]);
});

test('Vue and Svelte components and a worker, built by Vite', async () => {
  const config = viteConfig(COMPONENTS);
  await vite.build({ ...config, build: { assetsDir: '' } });
  const out = join(config.root, 'dist');
  deepStrictEqual(await textsOf(out, 4), COMPONENT_TEXTS);
  const code = readdirSync(out).map((name) => readFileSync(join(out, name), 'utf8'));
  match(code.join(), /rubyseq:seq [\w ]*\bwsample\b/);
});

test("the same from Vite's dev server, with one copy of the core", async () => {
  const server = await vite.createServer({
    ...viteConfig(COMPONENTS),
    server: { host: '127.0.0.1', port: 0, fs: { allow: [project, root] } },
  });
  await server.listen();
  deepStrictEqual(await textsAt(server.resolvedUrls.local[0], 4).finally(() => server.close()), COMPONENT_TEXTS);
});

for (const noExternal of [undefined, true]) {
  test(`a server build of Vite, with its dependencies ${noExternal ? 'bundled' : 'external'}`, async () => {
    const config = viteConfig({
      'main.js': `import { EOL } from 'node:os'; import _ from 'lodash'; import get from 'lodash/get';
        import three from './settings.mjs';
        console.log(_([1, 2]).toSeq().sum() + get({ EOL }, 'EOL.length'), three);`,
      'settings.mjs': 'export default 3;',
    });
    await vite.build({
      ...config,
      build: {
        ssr: 'main.js',
        outDir: '.',
        emptyOutDir: false,
        rolldownOptions: { external: ['./settings.mjs'], output: { entryFileNames: 'server.mjs' } },
      },
      ssr: { noExternal },
    });
    equal(run(config.root, process.execPath, 'server.mjs'), '4 3\n');
  });
}
