// Rollup's graph is complete only when it is too late to change a module. So our files are built whole, and the
// finished chunks are pruned.
import type { Program } from 'acorn';
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { ModuleInfo, Plugin, PluginContext } from 'rollup';
import { LODASH_IMPORT, redirect } from '../redirect';
import { faultIn } from './check';
import { Edits } from './edits';
import { prune, pruneModule } from './prune';
import type { Graph, Module } from './graph';
import { fileOf, hasTables, MANIFEST, MAY_BE_PRUNED, ownFile } from './manifest';
import { NAME, type Settings } from './settings';
import { nodesOf } from './syntax';
import { readUsage, type Usage } from './usage';

const TYPESCRIPT = /\.[cm]?ts(x?)$/;

/** Rolldown shows TypeScript uncompiled, where `seq<number>(xs)` would parse as two comparisons. */
function withoutTypeArguments(context: PluginContext, code: string, lang: string): string {
  const edits = new Edits();
  for (const node of nodesOf(context.parse(code, { lang } as object) as Program)) {
    if ((node.type as string) === 'TSTypeParameterInstantiation') edits.remove(node);
  }
  return edits.applyTo(code);
}

function scriptOf(context: PluginContext, { id, code, meta }: ModuleInfo): Module['script'] {
  // The CommonJS plugin hides what a module requires, so such a module is traced as it was written.
  if (meta?.commonjs?.isCommonJS && /\.c?js$/.test(id) && existsSync(id)) return async () => readFileSync(id, 'utf8');
  const [isTyped, jsx] = TYPESCRIPT.exec(id) ?? TYPESCRIPT.exec(fileOf(id)) ?? [];
  if (!isTyped || !('rolldownVersion' in context.meta)) return undefined;
  return async () => withoutTypeArguments(context, code ?? '', `ts${jsx}`);
}

function toModule(context: PluginContext, info: ModuleInfo, provided: Module['provided']): Module {
  const { id, code } = info;
  return {
    id,
    text: code ?? undefined,
    script: scriptOf(context, info),
    imports: [...info.importedIds, ...info.dynamicallyImportedIds],
    provided,
    resolve: async (specifier) => (await context.resolve(specifier, id, { skipSelf: false }).catch(() => null))?.id,
    isExposed: info.isEntry,
  };
}

function graphOf(context: PluginContext, provided: Module['provided']): Graph {
  const infos = [...context.getModuleIds()].flatMap((id) => context.getModuleInfo(id) ?? []);
  // In Rolldown, the only sign of an external module is that it has no code.
  const isExternal = ({ code }: ModuleInfo): boolean => code === null;
  return {
    modules: infos.filter((info) => !isExternal(info)).map((info) => toModule(context, info, provided)),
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

/**
 * The `meta` of our modules that have tables. A build's usage is kept there, since one plugin may serve several builds at
 * once, and only the module graph is the same object in all the hooks of one build.
 */
function metasOf(context: PluginContext): { [NAME]?: Usage }[] {
  const ours = [...context.getModuleIds()].filter((id) => MANIFEST.withTables.includes(ownFile(id) ?? ''));
  return ours.flatMap((id) => context.getModuleInfo(id)?.meta ?? []);
}

function usageOf(context: PluginContext): Usage | undefined {
  return metasOf(context)[0]?.[NAME];
}

/** Rolldown's option that injects imports. It does so after every plugin has seen the code. */
interface Injecting {
  readonly transform?: { readonly inject?: Record<string, string | [string, string]> };
}

function pruning(keep: readonly string[]): Partial<Plugin> {
  /** What any build with this plugin injects. An entry from another build can only keep more methods. */
  const provided: [name: string, specifier: string][] = [];
  return {
    options: {
      order: 'post',
      handler(options) {
        for (const [name, source] of Object.entries((options as Injecting).transform?.inject ?? {})) {
          provided.push([name.split('.')[0], [source].flat()[0]]);
        }
      },
    },
    async buildEnd(error) {
      const usage = error ? undefined : await readUsage(graphOf(this, provided), keep);
      for (const meta of metasOf(this)) meta[NAME] = usage;
      for (const warning of usage?.warnings ?? []) this.warn(warning);
      for (const note of usage?.notes ?? []) this.debug(note);
    },
    renderChunk: {
      order: 'pre',
      handler(code, { moduleIds }) {
        const usage = hasTables(code) && moduleIds.some(ownFile) && usageOf(this);
        if (!usage) return null;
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
        const fault = faultIn(outputs, usageOf(this));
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
