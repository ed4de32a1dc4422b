import { esbuildPlugin } from './esbuild';
import { rollupPlugin } from './rollup';
import { toSettings } from './settings';
import { vitePlugin } from './vite';
import { webpackPlugin } from './webpack';
import type rubyseq from './types.cjs';

const plugin: typeof rubyseq = {
  vite: (options) => vitePlugin(toSettings(options)),
  rollup: (options) => rollupPlugin(toSettings(options)),
  webpack: (options) => webpackPlugin(toSettings(options)),
  rspack: (options) => webpackPlugin(toSettings(options)),
  esbuild: (options) => esbuildPlugin(toSettings(options)),
};

export default plugin;
