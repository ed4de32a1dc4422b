import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { root } from './projects.mjs';

/** The exports of a TypeScript file under spec/. */
export function loadSpec(path) {
  const define = { __dirname: JSON.stringify(join(root, 'spec/support')) };
  const options = { bundle: true, platform: 'node', packages: 'external', write: false, define };
  const [{ text }] = buildSync({ entryPoints: [join(root, 'spec', path)], ...options }).outputFiles;
  const module = {};
  new Function('module', 'require', text)(module, createRequire(import.meta.url));
  return module.exports;
}
