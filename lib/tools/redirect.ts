import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import type * as Alias from './alias.cjs';

/** The folder of the built package. The tools are in a subfolder of it. */
export const DIST = dirname(__dirname);

const { aliases }: typeof Alias = createRequire(__filename)('../alias.cjs');

/** Matches every specifier that `redirect` may replace. It means the same in Go's syntax, which esbuild uses. */
export const LODASH_IMPORT = /(^|[\\/]node_modules[\\/])(lodash|lodash-es)([\\/][A-Za-z.]+)?$/;

const INSIDE_LODASH = /[\\/]node_modules[\\/]lodash(-es)?([\\/]|$)/;

const hasOldLodash = new Map<string, boolean>();

function findsOldLodash(folder: string, name: string): boolean {
  try {
    const manifest = createRequire(join(folder, 'importer.js')).resolve(`${name}/package.json`);
    return parseInt(JSON.parse(readFileSync(manifest, 'utf8')).version) < 4;
  } catch {
    // No lodash is installed, so ours is the only choice.
    return false;
  }
}

/** Whether the modules in `folder` use a version of `name` older than 4, which we cannot replace. */
function keepsItsOwn(folder: string, name: string): boolean {
  const key = `${name} ${folder}`;
  if (!hasOldLodash.has(key)) hasOldLodash.set(key, isAbsolute(folder) && findsOldLodash(folder, name));
  return hasOldLodash.get(key)!;
}

/**
 * Returns our specifier for a lodash import in `folder`, or `undefined` to leave it alone. A file path into lodash,
 * which an alias may produce, is treated like its specifier.
 */
export function redirect(specifier: string, folder: string): string | undefined {
  const [, modules, name, file = ''] = LODASH_IMPORT.exec(specifier) ?? [];
  if (!name || (modules && (!isAbsolute(specifier) || INSIDE_LODASH.test(folder)))) return undefined;
  const theirs = name + file.replace('\\', '/');
  if (!Object.hasOwn(aliases, theirs) || keepsItsOwn(modules ? dirname(specifier) : folder, name)) return undefined;
  return aliases[theirs] === 'rubyseq/compat' ? 'rubyseq/lodash' : aliases[theirs];
}
