// Builds a project with each bundler and the plugin, as installed there.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import ts from 'typescript-5.4';
import * as vite from 'vite';
import webpack from 'webpack';
import { rollupAlias, rollupReplace, rspack } from '../ecosystem/tools.mjs';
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

/** A module with its syntax lowered to ES5, but for its imports. */
export function toEs5(code) {
  return ts.transpile(code, { target: 'es5', module: 'esnext', downlevelIteration: true });
}

/** A new folder in a project, with these files. */
export function appWith(project, files) {
  const app = mkdtempSync(join(project, 'app-'));
  writeFiles(app, files);
  return app;
}

function webpackLike(bundler) {
  return async ({ app, entry, out, plugins, alias, config }) => {
    const output = { path: out, filename: 'main.mjs', chunkFilename: '[id].mjs', module: true, publicPath: './' };
    const usual = { mode: 'production', context: app, entry, output, plugins, resolve: { alias }, performance: false };
    const experiments = bundler === webpack ? { outputModule: true } : {};
    const stats = await new Promise((resolve, reject) => {
      bundler({ ...usual, experiments, ...config }, (error, result) => (error ? reject(error) : resolve(result)));
    });
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
    return stats.toJson({ all: false, warnings: true }).warnings.map(({ message }) => message);
  };
}

export function viteLike({ build }, optionsName) {
  return async ({ app, entry, out, plugins, alias, config: { inject, ...config } = {} }) => {
    const warnings = [];
    const output = { entryFileNames: 'main.mjs', chunkFileNames: '[name]-[hash].mjs' };
    const options = {
      input: entry,
      output,
      onwarn: ({ message }) => warnings.push(message),
      ...(inject && { transform: { inject } }),
    };
    const usual = { outDir: out, modulePreload: false, [optionsName]: options, ...config };
    await build({ root: app, configFile: false, logLevel: 'silent', plugins, resolve: { alias }, build: usual });
    return warnings;
  };
}

const minifyByEsbuild = {
  name: 'minify',
  renderChunk: async (code) => (await esbuild.transform(code, { minify: true, format: 'esm' })).code,
};

/** Each writes minified ES modules to `out`, with `main.mjs` as the entry, and gives its warnings. */
export const BUNDLERS = {
  vite: viteLike(vite, 'rolldownOptions'),
  async rollup({ entry, out, plugins, alias, config: { minifier = minifyByEsbuild, ...config } = {} }) {
    const warnings = [];
    const usual = [
      rollupAlias({ entries: alias }),
      rollupReplace({ 'process.env.NODE_ENV': '"production"', preventAssignment: true }),
      nodeResolve({ browser: true }),
      commonjs({ ignoreTryCatch: false }),
    ];
    const onwarn = ({ message }) => warnings.push(message);
    const bundle = await rollup({ input: entry, plugins: [...usual, ...plugins, minifier], onwarn, ...config });
    await bundle.write({ dir: out, entryFileNames: 'main.mjs', chunkFileNames: '[name]-[hash].mjs' });
    return warnings;
  },
  webpack: webpackLike(webpack),
  rspack: webpackLike(rspack),
  async esbuild({ entry, out, plugins, alias, config }) {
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
      alias,
      ...config,
    });
    return warnings.map(({ text }) => text);
  },
};

/** What a bundler has written to `out`. */
export function bundleIn(out) {
  const chunks = readdirSync(out).filter((name) => /\.m?js$/.test(name));
  const code = chunks.map((name) => readFileSync(join(out, name), 'utf8')).join('');
  return { out, chunks, code, kilobytes: gzipSync(code).length / 1000 };
}

/** Builds an application, whose entry is the first of `files`. Other plugins go `before` or `after` ours. */
export async function build(bundler, project, files, options, { before = [], after = [], ...more } = {}) {
  const app = appWith(project, files);
  const { out = join(app, 'out') } = more;
  const plugins = [...before, pluginIn(project)[bundler](options), ...after];
  const warnings = await BUNDLERS[bundler]({ app, entry: join(app, Object.keys(files)[0]), out, plugins, ...more });
  return { ...bundleIn(out), warnings: warnings.filter((text) => /stays in the bundle/.test(text)) };
}
