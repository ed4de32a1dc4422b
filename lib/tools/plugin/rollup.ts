// Rollup's graph is complete only when it is too late to change a module. So our files are built whole, and the
// finished chunks are pruned.
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { ModuleInfo, Plugin, PluginContext } from 'rollup';
import { LODASH_IMPORT, redirect } from '../redirect';
import { faultIn } from './check';
import { prune, pruneModule } from './prune';
import type { Graph, Module } from './graph';
import { fileOf, hasTables, MAY_BE_PRUNED, ownFile } from './manifest';
import { NAME, type Settings } from './settings';
import { readUsage, type Usage } from './usage';

function toModule(context: PluginContext, info: ModuleInfo): Module {
  const { id, code, meta } = info;
  // The CommonJS plugin hides what a module requires, so such a module is traced as it was written.
  const isPlainCommonJs = meta?.commonjs?.isCommonJS && /\.c?js$/.test(id) && existsSync(id);
  return {
    id,
    text: code ?? undefined,
    script: isPlainCommonJs ? async () => readFileSync(id, 'utf8') : undefined,
    imports: [...info.importedIds, ...info.dynamicallyImportedIds],
    resolve: async (specifier) => (await context.resolve(specifier, id, { skipSelf: false }).catch(() => null))?.id,
    isExposed: info.isEntry,
  };
}

function graphOf(context: PluginContext): Graph {
  const infos = [...context.getModuleIds()].flatMap((id) => context.getModuleInfo(id) ?? []);
  // In Rolldown, the only sign of an external module is that it has no code.
  const isExternal = ({ code }: ModuleInfo): boolean => code === null;
  return {
    modules: infos.filter((info) => !isExternal(info)).map((info) => toModule(context, info)),
    externals: infos.filter(isExternal).map(({ id }) => id),
  };
}

/** Our specifier is resolved from each of `importers` in turn, of which `undefined` is the project's root. */
export function redirection(...importers: (string | undefined)[]): Plugin['resolveId'] {
  return {
    order: 'pre',
    filter: { id: LODASH_IMPORT },
    async handler(specifier, importer, options) {
      const ours = redirect(specifier, importer ? dirname(fileOf(importer)) : process.cwd());
      if (!ours) return undefined;
      for (const from of importers) {
        const resolved = await this.resolve(ours, from, { ...options, skipSelf: true });
        if (resolved) return resolved;
      }
      return { id: ours, external: true };
    },
  };
}

/** Leaves the code generator out of our files. */
export const withoutGenerator: Plugin['transform'] = {
  order: 'pre',
  filter: { id: MAY_BE_PRUNED },
  handler(code, id) {
    const less = pruneModule(id, code, { compile: false });
    return less === undefined ? null : { code: less, map: null };
  },
};

function pruning(keep: readonly string[]): Partial<Plugin> {
  /** Vite can have a build under way for each environment. */
  const usages = new Map<unknown, Usage | undefined>();
  const environmentOf = (context: object): unknown => (context as { environment?: { name: string } }).environment?.name;
  return {
    async buildEnd(error) {
      const usage = error ? undefined : await readUsage(graphOf(this), keep);
      usages.set(environmentOf(this), usage);
      for (const warning of usage?.warnings ?? []) this.warn(warning);
      for (const note of usage?.notes ?? []) this.debug(note);
    },
    renderChunk: {
      order: 'pre',
      handler(code, { moduleIds }) {
        const usage = usages.get(environmentOf(this));
        if (!usage || !hasTables(code) || !moduleIds.some(ownFile)) return null;
        try {
          return { code: prune(code, { leftOut: usage.leftOut, compile: true }), map: null };
        } catch (error) {
          // The chunk has syntax that our parser lacks, and stays whole.
          if (error instanceof SyntaxError) return null;
          throw error;
        }
      },
    },
    generateBundle: {
      order: 'pre',
      handler(_options, bundle) {
        const chunks = Object.values(bundle).filter((output) => output.type === 'chunk');
        const outputs = chunks.map(({ fileName, code }) => ({ file: fileName, code }));
        const fault = faultIn(outputs, usages.get(environmentOf(this)));
        if (fault) this.error(fault);
      },
    },
  };
}

export function rollupPlugin({ lodash, keep, compile }: Settings): Plugin {
  return {
    name: NAME,
    // Resolves from our own folder, because a dependency may not be able to find rubyseq, as under pnpm.
    ...(lodash && { resolveId: redirection(__filename) }),
    ...(!compile && { transform: withoutGenerator }),
    ...(keep !== true && pruning(keep)),
  };
}
