import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './projects.mjs';

/** A configuration file, as the manual prints it. */
export function recipe(file) {
  const page = readFileSync(join(root, 'docs/from-lodash.md'), 'utf8');
  const start = page.indexOf(`// ${file}\n`);
  if (start < 0) throw new Error(`The manual has no ${file}.`);
  return page.slice(start, page.indexOf('```', start));
}
