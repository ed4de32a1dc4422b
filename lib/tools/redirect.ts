import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import type * as Alias from './alias.cjs';

/** The built package. The tools are in a folder of it. */
export const DIST = dirname(__dirname);

const { aliases }: typeof Alias = createRequire(__filename)('../alias.cjs');

/** Every specifier that `redirect` may replace. Go's regular expressions, which esbuild uses, read it the same. */
export const LODASH_IMPORT = /(^|[\\/]node_modules[\\/])(lodash|lodash-es)([\\/][A-Za-z.]+)?$/;

const INSIDE_LODASH = /[\\/]node_modules[\\/]lodash(-es)?([\\/]|$)/;

const hasOldLodash = new Map<string, boolean>();

function findsOldLodash(folder: string, name: string): boolean {
  try {
    const manifest = createRequire(join(folder, 'importer.js')).resolve(`${name}/package.json`);
    return parseInt(JSON.parse(readFileSync(manifest, 'utf8')).version) < 4;
  } catch {
    // No lodash is installed, so ours is all there is.
    return false;
  }
}

/** Whether `name` is older than 4 for the modules in `folder`. We are no stand-in for that. */
function keepsItsOwn(folder: string, name: string): boolean {
  const key = `${name} ${folder}`;
  if (!hasOldLodash.has(key)) hasOldLodash.set(key, isAbsolute(folder) && findsOldLodash(folder, name));
  return hasOldLodash.get(key)!;
}

/**
 * Our specifier for one of lodash's, as imported from `folder`; `undefined` if it stays lodash's. A path into lodash,
 * which is what an alias may give, counts as its specifier.
 */
export function redirect(specifier: string, folder: string): string | undefined {
  const [, modules, name, file = ''] = LODASH_IMPORT.exec(specifier) ?? [];
  if (!name || (modules && (!isAbsolute(specifier) || INSIDE_LODASH.test(folder)))) return undefined;
  const theirs = name + file.replace('\\', '/');
  if (!Object.hasOwn(aliases, theirs) || keepsItsOwn(modules ? dirname(specifier) : folder, name)) return undefined;
  return aliases[theirs] === 'rubyseq/compat' ? 'rubyseq/lodash' : aliases[theirs];
}
