import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type { Program } from 'acorn';
import type { Plugin, TransformPluginContext } from 'rollup';
import { redirect } from '../redirect';
import { pruneModule } from './prune';
import { Edits } from './edits';
import { esbuildPlugin } from './esbuild';
import { fileOf } from './manifest';
import { redirection, rollupPlugin } from './rollup';
import { NAME, type Settings } from './settings';
import { nodesOf, textOf } from './syntax';

function findsUs(folder: string): boolean {
  try {
    return createRequire(join(folder, 'importer.js')).resolve('rubyseq') !== '';
  } catch {
    return false;
  }
}

/** For its server-side modules, the dev server leaves the import of a package to Node, and asks no plugin to resolve it. */
async function redirectServerImports(context: TransformPluginContext, code: string, id: string): Promise<string> {
  const folder = dirname(fileOf(id));
  const edits = new Edits();
  for (const node of nodesOf(context.parse(code) as Program)) {
    const source = 'source' in node ? node.source : undefined;
    const ours = source && redirect(textOf(source) ?? '', folder);
    if (!ours) continue;
    const specifier = findsUs(folder) ? ours : `/@fs/${(await context.resolve(ours, __filename))?.id}`;
    edits.replace(source, JSON.stringify(specifier));
  }
  return edits.applyTo(code);
}

/**
 * The dev server's transform. It runs last, when every module is JavaScript. It replaces the build's transform, so it
 * does that work too.
 */
function whileServing({ compile }: Settings): Plugin['transform'] {
  return {
    order: 'post',
    async handler(code, id, options) {
      const mayImportLodash = (options as { ssr?: boolean } | undefined)?.ssr && code.includes('lodash');
      const changed =
        pruneModule(id, code, { compile }) ?? (mayImportLodash && (await redirectServerImports(this, code, id)));
      return changed ? { code: changed, map: null } : null;
    },
  };
}

/**
 * The options for the dev server, which pre-bundles dependencies with a separate list of plugins. No method is left out
 * there.
 */
function preBundling(settings: Settings, root: string, usesRolldown: boolean): object {
  const whole = { ...settings, keep: true } as const;
  // All entries are bundled in one go with the dependencies, so that there is one copy of the core.
  const include = findsUs(root) ? ['rubyseq', 'rubyseq/async', 'rubyseq/lodash'] : [];
  return usesRolldown
    ? { include, rolldownOptions: { plugins: [rollupPlugin(whole)] } }
    : { include, esbuildOptions: { plugins: [esbuildPlugin(whole)] } };
}

export function vitePlugin(settings: Settings): { name: string } {
  const { lodash, compile } = settings;
  const { buildEnd, ...hooks } = rollupPlugin(settings);
  let serves = false;
  const plugin: Plugin & Record<string, unknown> = {
    ...hooks,
    name: NAME,
    enforce: 'pre',
    // The project may depend on rubyseq only through a shared configuration package.
    ...(lodash && { resolveId: redirection(undefined, __filename) }),
    // The dev server also calls this hook, when it closes.
    buildEnd(error) {
      const { environment } = this as { environment?: { mode: string } };
      const isServer = environment ? environment.mode === 'dev' : serves;
      return isServer || typeof buildEnd !== 'function' ? undefined : buildEnd.call(this, error);
    },
    config(
      this: { meta?: { rolldownVersion?: string } } | undefined,
      { root = '' }: { root?: string },
      { command }: { command: string },
    ) {
      serves = command === 'serve';
      // `--debug` sets this variable. Vite then prints the debug logs of plugins, but does not ask its bundler for them.
      const build = /\bvite\b/.test(process.env.DEBUG ?? '') ? { rollupOptions: { logLevel: 'debug' } } : {};
      if (!serves) return { build, worker: { plugins: () => [vitePlugin(settings)] } };
      if (compile && !lodash) return undefined;
      if (lodash) plugin.transform = whileServing(settings);
      return { optimizeDeps: preBundling(settings, resolve(root), this?.meta?.rolldownVersion !== undefined) };
    },
  };
  return plugin;
}
