// Builds real packages for production, with lodash and with us, and compares what they print and weigh.
// ALL_TOOLCHAINS=1 builds each with every toolchain.
import { doesNotMatch, equal, ok } from 'node:assert/strict';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { createRsbuild } from '@rsbuild/core';
import terser from '@rollup/plugin-terser';
import { EsbuildPlugin } from 'esbuild-loader';
import * as vite7 from 'vite';
import { bundleIn, BUNDLERS, pluginIn, viteLike } from '../package/bundlers.mjs';
import { firstLog, launchChromium, serving } from '../package/chromium.mjs';
import { fixture, run } from '../package/projects.mjs';
import { newFolder } from './fixture.mjs';

async function rsbuild({ app, entry, out, plugins, alias }) {
  const output = { distPath: { root: out, js: '' }, filename: { js: '[name].mjs' }, cleanDistPath: false };
  const config = {
    mode: 'production',
    logLevel: 'error',
    source: { entry: { main: entry } },
    resolve: { alias },
    output,
    splitChunks: false,
    tools: { htmlPlugin: false, rspack: { plugins } },
  };
  await (await createRsbuild({ cwd: app, config })).build();
}

/** Each is the name of our plugin for it, how to build, and what to add to the usual configuration. */
const TOOLCHAINS = {
  'Vite 8': ['vite', BUNDLERS.vite],
  'Vite 7': ['vite', viteLike(vite7, 'rollupOptions')],
  'Rollup with Terser': ['rollup', BUNDLERS.rollup, { minifier: terser() }],
  webpack: ['webpack', BUNDLERS.webpack],
  "webpack with esbuild's minifier": [
    'webpack',
    BUNDLERS.webpack,
    { optimization: { minimizer: [new EsbuildPlugin()] } },
  ],
  esbuild: ['esbuild', BUNDLERS.esbuild],
  Rspack: ['rspack', BUNDLERS.rspack],
  Rsbuild: ['rspack', rsbuild],
};

/** The toolchains of each application. The first one's bundle runs in Chromium, and the others' in Node. */
const APPLICATIONS = {
  recharts: ['Vite 8', 'esbuild', 'Rspack'],
  victory: ['Rspack', 'Vite 7'],
  formik: ['Rollup with Terser', 'Rsbuild'],
  backbone: ['esbuild', 'Vite 8', 'webpack', 'Rspack', 'Rollup with Terser'],
  yup: ['webpack', "webpack with esbuild's minifier"],
  lowdb: ['Vite 7', 'Vite 8', "webpack with esbuild's minifier"],
  graphlib: ['Rsbuild', 'Rollup with Terser', 'esbuild'],
  chevrotain: ["webpack with esbuild's minifier", 'Vite 8'],
  quill: ['Vite 8'],
  chains: Object.keys(TOOLCHAINS),
  debounce: Object.keys(TOOLCHAINS),
};

const browser = await launchChromium();
after(() => browser.close());

async function bundleOf(name, toolchain, isOurs) {
  const [pluginName, build, config] = TOOLCHAINS[toolchain];
  const out = newFolder();
  const plugins = isOurs ? [pluginIn(fixture)[pluginName]({ lodash: true })] : [];
  await build({
    app: fixture,
    entry: join(fixture, 'apps', `${name}.js`),
    out,
    plugins,
    alias: { underscore: 'lodash' },
    config,
  });
  return bundleIn(out);
}

for (const [name, toolchains] of Object.entries(APPLICATIONS)) {
  describe(name, () => {
    for (const toolchain of process.env.ALL_TOOLCHAINS ? Object.keys(TOOLCHAINS) : toolchains) {
      test(`${name} by ${toolchain}`, async (t) => {
        const theirs = await bundleOf(name, toolchain, false);
        const ours = await bundleOf(name, toolchain, true);
        t.diagnostic(`${name} by ${toolchain}: ${theirs.kilobytes} kB with lodash, ${ours.kilobytes} with rubyseq`);
        const inChromium = toolchain === toolchains[0] || name === 'quill';
        const outputOf = async ({ out }) =>
          inChromium ? serving(out, (url) => firstLog(browser, url)) : run(out, process.execPath, 'main.mjs');
        equal(await outputOf(ours), await outputOf(theirs));
        ok(ours.code !== theirs.code);
        if (name !== 'quill') doesNotMatch(ours.code, /__lodash_hash_undefined__/);
        ok(
          ours.kilobytes <= theirs.kilobytes + (name === 'debounce' ? 0 : 1),
          `${ours.kilobytes} kB, for ${theirs.kilobytes}`,
        );
      });
    }
  });
}
