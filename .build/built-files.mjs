import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'acorn';

/** The scripts of the library that are in `dist/` so far, by their paths within it. */
export function builtScripts() {
  const paths = readdirSync('dist', { recursive: true }).map((path) => path.replaceAll('\\', '/'));
  return paths.filter((path) => /\.[cm]js$/.test(path) && !path.startsWith('tools/')).sort();
}

/** The built files that bundlers load. */
export function filesForBundlers() {
  return builtScripts().filter((path) => /(?<!\.node)\.mjs$|\.bundler\.cjs$/.test(path));
}

export function readBuilt(path) {
  return readFileSync(join('dist', path), 'utf8');
}

export function parseModule(code) {
  return parse(code, { ecmaVersion: 'latest', sourceType: 'module', ranges: true });
}

/** Whether a module only passes on what others export. */
export function onlyReExports({ body }) {
  return body.every(({ type, declaration }) => /^(Import|Export)/.test(type) && !declaration);
}

/** Where each export of such a module comes from: the file, and its name there. */
export function originsIn({ body }) {
  const imports = new Map();
  const origins = new Map();
  for (const { source, specifiers } of body) {
    for (const { local, imported, exported } of specifiers) {
      const origin = source ? { from: source.value, as: (imported ?? local).name } : imports.get(local.name);
      if (exported) origins.set(exported.name, origin);
      else imports.set(local.name, origin);
    }
  }
  return origins;
}
