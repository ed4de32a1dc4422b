import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { ModuleInfo, Plugin, PluginContext } from 'rollup';
import { LODASH_IMPORT, redirect } from '../redirect';
import { NAME, type Bundler, type Settings } from './bundler';
import { isPrunable } from './pruner';
import { fileOf, UsageReader, type Module, type Usage } from './usage';

/** The CommonJS plugin hides what a module requires, so such a module is read as it was written. */
function codeOf({ id, code, meta }: ModuleInfo): string {
  const isPlainCommonJs = meta?.commonjs?.isCommonJS && /\.c?js$/.test(id) && existsSync(id);
  return isPlainCommonJs ? readFileSync(id, 'utf8') : (code ?? '');
}

/** Waits for every module but those that wait for this. Nothing holds up the others, as none imports these directly. */
async function modulesOf(context: PluginContext, isExternal: (id: string) => boolean): Promise<Module[]> {
  const seen = new Set<string>();
  const modules: Module[] = [];
  async function visit(target: { id: string }): Promise<void> {
    const { id } = target;
    if (seen.has(id)) return;
    seen.add(id);
    if (isPrunable(id) || isExternal(id)) return;
    const info = await context.load({ ...target, resolveDependencies: true });
    modules.push({ id, code: () => codeOf(info) });
    const { importedIdResolutions, dynamicallyImportedIdResolutions, importedIds, dynamicallyImportedIds } = info;
    const imported = importedIdResolutions
      ? [...importedIdResolutions, ...dynamicallyImportedIdResolutions].filter(({ external }) => !external)
      : [...importedIds, ...dynamicallyImportedIds].map((each) => ({ id: each }));
    await Promise.all(imported.map(visit));
  }
  for (;;) {
    const unseen = [...context.getModuleIds()].filter((id) => !seen.has(id));
    if (unseen.length === 0) return modules;
    await Promise.all(unseen.map((id) => visit({ id })));
  }
}

/** `from` is the importer as which our specifier is resolved. */
export function redirection(from: string | undefined): Plugin['resolveId'] {
  return {
    order: 'pre',
    filter: { id: LODASH_IMPORT },
    async handler(specifier, importer, options) {
      const ours = redirect(specifier, importer ? dirname(fileOf(importer)) : process.cwd());
      return ours && ((await this.resolve(ours, from, { ...options, skipSelf: true })) ?? { id: ours, external: true });
    },
  };
}

export function rollup({ lodash }: Settings): Bundler {
  const reader = new UsageReader();
  /** For each build under way. Vite can have one for each environment. */
  const usages = new Map<unknown, Promise<Usage>>();
  const buildOf = (context: object): unknown => (context as { environment?: unknown }).environment;
  let serves = false;

  const forget: Plugin['buildStart'] = function () {
    usages.delete(buildOf(this));
  };

  return {
    usage(context) {
      if (serves) return undefined;
      const plugin = context as unknown as PluginContext;
      const isExternal = (id: string): boolean => plugin.getModuleInfo(id)?.isExternal === true;
      const build = buildOf(plugin);
      if (!usages.has(build))
        usages.set(
          build,
          modulesOf(plugin, isExternal).then((modules) => reader.read(modules)),
        );
      return usages.get(build);
    },
    hooks: {
      // A dependency may not see rubyseq, as under pnpm, but rubyseq sees itself.
      rollup: { buildStart: forget, resolveId: lodash ? redirection(__filename) : undefined },
      vite: {
        enforce: 'pre',
        buildStart: forget as never,
        resolveId: lodash ? (redirection(undefined) as never) : undefined,
        config(_config, { command }) {
          serves = command === 'serve';
          if (!serves || !lodash) return undefined;
          // All entries are pre-bundled in one go with the dependencies, so that there is one copy of the core.
          const include = ['rubyseq', 'rubyseq/async', 'rubyseq/lodash'];
          const plugins = [{ name: NAME, resolveId: redirection(__filename) as never }];
          return { optimizeDeps: { include, rolldownOptions: { plugins } } };
        },
      },
    },
  };
}
