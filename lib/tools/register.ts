// Loading this module replaces lodash with rubyseq's version in the whole process: `node --import rubyseq/register`.
import Module from 'node:module';
import { dirname, isAbsolute, join, resolve as resolvePath } from 'node:path';
import { pathToFileURL } from 'node:url';
import { resolve } from './import-hooks';
import { redirect } from './redirect';

/** What Node's `Module` has, beyond the types of Node 20. */
interface Loader {
  _resolveFilename(request: string, parent?: { filename?: string } | null, ...rest: unknown[]): string;
  registerHooks?(hooks: { resolve: unknown }): void;
}

const loader = Module as unknown as Loader;
const { _resolveFilename: resolveFilename } = loader;

// Node 20 has no public hook for `require`.
loader._resolveFilename = function (request, parent, ...rest) {
  // An absolute path was already resolved, for example by an `import` that no hook saw, and Node expects exactly that
  // file.
  if (isAbsolute(request)) return resolveFilename.call(this, request, parent, ...rest);
  const { paths } = (rest[1] ?? {}) as { paths?: string[] };
  const folders = Array.isArray(paths) ? paths : [parent?.filename ? dirname(parent.filename) : process.cwd()];
  const found = folders.map((folder) => redirect(request, resolvePath(folder)));
  const ours = !found.includes(undefined) && found[0];
  return ours ? resolveFilename.call(this, ours, module) : resolveFilename.call(this, request, parent, ...rest);
};

if (loader.registerHooks) loader.registerHooks({ resolve });
else if (Module.register) Module.register(pathToFileURL(join(__dirname, 'import-hooks.cjs')));
else throw new Error(`rubyseq/register needs Node 20.6 or later, not ${process.version}.`);
