import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';

/** The built package. The tools are in a folder of it. */
export const DIST = dirname(__dirname);

/** Every specifier that `redirect` may replace. Go's regular expressions, which esbuild uses, read it the same. */
export const LODASH_IMPORT = /^(lodash|lodash-es)(?:\/([A-Za-z]+)(?:\.min)?(?:\.js)?)?$/;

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
 * Our specifier for one of lodash's, as imported from `folder`; `undefined` if it stays lodash's. The method modules of
 * lodash-es share their settings with `_`, and those of lodash do not.
 */
export function redirect(specifier: string, folder: string): string | undefined {
  const [, name, method] = LODASH_IMPORT.exec(specifier) ?? [];
  if (!name || keepsItsOwn(folder, name)) return undefined;
  if (method === undefined || method === 'lodash' || method === 'index') return 'rubyseq/lodash';
  if (!existsSync(join(DIST, 'lodash', `${method}.cjs`))) return undefined;
  return `rubyseq/${name === 'lodash' ? 'standalone' : 'lodash'}/${method}`;
}
