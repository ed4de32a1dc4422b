import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { redirect } from './redirect';

interface Context {
  readonly conditions: readonly string[];
  readonly parentURL?: string;
}

/** Node's `resolve` hook, for `import`. It works both on the main thread and on that of the hooks. */
export function resolve<R>(specifier: string, context: Context, next: (specifier: string, context: Context) => R): R {
  const { conditions, parentURL } = context;
  const folder = parentURL?.startsWith('file:') ? dirname(fileURLToPath(parentURL)) : process.cwd();
  const ours = [...conditions].includes('import') && redirect(specifier, folder);
  // Resolves from our own folder, because a dependency may not be able to find rubyseq, as under pnpm.
  return ours ? next(ours, { ...context, parentURL: pathToFileURL(__filename).href }) : next(specifier, context);
}
