// Builds a project with each bundler and the plugin, as installed there.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import webpack from 'webpack';
import { root } from './projects.mjs';

export const pluginIn = (project) => createRequire(join(project, 'package.json'))('rubyseq/plugin');

/** Copies packages of ours into a project, so that they find what it has installed. */
export function copyPackages(project, ...names) {
  for (const name of names) {
    cpSync(join(root, 'node_modules', name), join(project, 'node_modules', name), { recursive: true });
  }
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** A new folder in a project, with these files. */
export function appWith(project, files) {
  const app = mkdtempSync(join(project, 'app-'));
  writeFiles(app, files);
  return app;
}

/** Each writes minified ES modules to `out`, with `main.mjs` as the entry, and gives its warnings. */
export const BUNDLERS = {
  async vite({ app, entry, out, plugins }) {
    const warnings = [];
    const output = { entryFileNames: 'main.mjs', chunkFileNames: '[name]-[hash].mjs' };
    const rolldownOptions = { input: entry, output, onwarn: ({ message }) => warnings.push(message) };
    const build = { outDir: out, modulePreload: false, rolldownOptions };
    await vite.build({ root: app, configFile: false, logLevel: 'silent', plugins, build });
    return warnings;
  },
  async rollup({ entry, out, plugins }) {
    const warnings = [];
    const minify = {
      name: 'minify',
      renderChunk: async (code) => (await esbuild.transform(code, { minify: true, format: 'esm' })).code,
    };
    const bundle = await rollup({
      input: entry,
      plugins: [nodeResolve({ browser: true }), commonjs(), ...plugins, minify],
      onwarn: ({ message }) => warnings.push(message),
    });
    await bundle.write({ dir: out, entryFileNames: 'main.mjs', chunkFileNames: '[name]-[hash].mjs' });
    return warnings;
  },
  async webpack({ app, entry, out, plugins }) {
    const output = { path: out, filename: 'main.mjs', chunkFilename: '[id].mjs', module: true, publicPath: './' };
    const config = { mode: 'production', context: app, entry, output, plugins, experiments: { outputModule: true } };
    const stats = await new Promise((resolve, reject) => {
      webpack({ ...config, performance: false }, (error, result) => (error ? reject(error) : resolve(result)));
    });
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
    return stats.compilation.warnings.map(({ message }) => message);
  },
  async esbuild({ entry, out, plugins }) {
    const { warnings } = await esbuild.build({
      entryPoints: { main: entry },
      outdir: out,
      outExtension: { '.js': '.mjs' },
      bundle: true,
      minify: true,
      splitting: true,
      format: 'esm',
      logLevel: 'silent',
      plugins,
    });
    return warnings.map(({ text }) => text);
  },
};

/** Builds an application, whose entry is the first of `files`. `others` are more plugins. */
export async function build(bundler, project, files, options, others = []) {
  const app = appWith(project, files);
  const out = join(app, 'out');
  const plugins = [pluginIn(project)[bundler](options), ...others];
  const warnings = await BUNDLERS[bundler]({ app, entry: join(app, Object.keys(files)[0]), out, plugins });
  const chunks = readdirSync(out).filter((name) => name.endsWith('.mjs'));
  const code = chunks.map((name) => readFileSync(join(out, name), 'utf8')).join('');
  return {
    out,
    chunks,
    code,
    kilobytes: gzipSync(code).length / 1000,
    warnings: warnings.filter((text) => /stays/.test(text)),
  };
}
