import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ModuleInfo, Plugin, PluginContext } from 'rollup';
import { LODASH_IMPORT, redirect } from '../redirect';
import { NAME, type Bundler, type Settings } from './bundler';
import { redirectLodash } from './esbuild';
import { isPrunable } from './pruner';
import { fileOf, UsageReader, type Module, type Usage } from './usage';

interface Build {
  /** The modules that have begun to load. */
  readonly loading: Set<string>;
  usage?: Promise<Usage>;
}

/** A module that has not begun to load after so many looks never will. */
const LOOKS = 100;
const LOOK_EVERY_MS = 10;

/** The CommonJS plugin hides what a module requires, so such a module is read as it was written. */
function codeOf({ id, code, meta }: ModuleInfo): string {
  const isPlainCommonJs = meta?.commonjs?.isCommonJS && /\.c?js$/.test(id) && existsSync(id);
  return isPlainCommonJs ? readFileSync(id, 'utf8') : (code ?? '');
}

/**
 * Rolldown, Vite's bundler, does not say which modules are external, and fails if one of them is loaded. Nor does it tell
 * them from those that it has yet to load. But it starts on those at once.
 */
async function isExternal(context: PluginContext, id: string, loading: ReadonlySet<string>): Promise<boolean> {
  const known = context.getModuleInfo(id)?.isExternal;
  if (typeof known === 'boolean') return known;
  const hasStarted = (): boolean => loading.has(id) || typeof context.getModuleInfo(id)?.code === 'string';
  if (!hasStarted() && (await context.resolve(id).catch(() => null))?.external) return true;
  for (let look = 0; look < LOOKS && !hasStarted(); look++) await sleep(LOOK_EVERY_MS);
  return !hasStarted();
}

/** Waits for every module but those that wait for this. Nothing holds up the others, as none imports these directly. */
async function modulesOf(context: PluginContext, loading: ReadonlySet<string>): Promise<Module[]> {
  const seen = new Set<string>();
  const modules: Module[] = [];
  async function visit(target: { id: string }): Promise<void> {
    const { id } = target;
    if (seen.has(id)) return;
    seen.add(id);
    if (isPrunable(id) || (await isExternal(context, id, loading))) return;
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
function redirection(from: string | undefined): Plugin['resolveId'] {
  return {
    order: 'pre',
    filter: { id: LODASH_IMPORT },
    async handler(specifier, importer, options) {
      const ours = redirect(specifier, importer ? dirname(fileOf(importer)) : process.cwd());
      return ours && ((await this.resolve(ours, from, { ...options, skipSelf: true })) ?? { id: ours, external: true });
    },
  };
}

/** `another` makes a second plugin like this one, for Vite's builds of workers. */
export function rollup({ lodash }: Settings, another?: () => { name: string }): Bundler {
  const reader = new UsageReader();
  /** Vite can have a build under way for each environment. */
  const builds = new Map<unknown, Build>();
  const environmentOf = (context: object): unknown => (context as { environment?: unknown }).environment;
  let serves = false;

  const start: Plugin['buildStart'] = function () {
    if (!serves) builds.set(environmentOf(this), { loading: new Set() });
  };

  return {
    usage(context) {
      const build = builds.get(environmentOf(context));
      if (!build) return undefined;
      build.usage ??= modulesOf(context as unknown as PluginContext, build.loading).then((modules) =>
        reader.read(modules),
      );
      return build.usage;
    },
    onLoad: (context, id) => builds.get(environmentOf(context))?.loading.add(id),
    hooks: {
      // A dependency may not see rubyseq, as under pnpm, but rubyseq sees itself.
      rollup: { buildStart: start, resolveId: lodash ? redirection(__filename) : undefined },
      vite: {
        enforce: 'pre',
        buildStart: start as never,
        resolveId: lodash ? (redirection(undefined) as never) : undefined,
        config(_config, { command }) {
          serves = command === 'serve';
          if (!serves) return { worker: { plugins: () => [another!()] } };
          if (!lodash) return undefined;
          // All entries are pre-bundled in one go with the dependencies, so that there is one copy of the core.
          const include = ['rubyseq', 'rubyseq/async', 'rubyseq/lodash'];
          const preBundling = this?.meta?.rolldownVersion
            ? { rolldownOptions: { plugins: [{ name: NAME, resolveId: redirection(__filename) as never }] } }
            : { esbuildOptions: { plugins: [{ name: NAME, setup: redirectLodash }] } };
          return { optimizeDeps: { include, ...preBundling } };
        },
      },
    },
  };
}
