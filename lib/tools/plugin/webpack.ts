// The plugin for webpack and Rspack, which share an API. Our files are first built whole, and are rebuilt and pruned
// once the graph is complete.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Compilation, Compiler, Module as Built, NormalModule } from 'webpack';
import { DIST, redirect } from '../redirect';
import { faultIn } from './check';
import type { Pruning } from './prune';
import type { Graph, Module } from './graph';
import { fileOf, GLOBAL_LODASH, MANIFEST, MAY_BE_PRUNED, ownFile } from './manifest';
import { NAME, type Settings } from './settings';
import { readUsage, type Usage } from './usage';
import { withAliases } from './with-aliases';

/** Next.js adds this prefix to `lodash-es`, and would then import its files by relative paths. */
const NEXT_BARREL = /^__barrel_optimize__.*!=!/;

const LODASH_ES = /lodash-es([\\/][\w.]+)?$/;
/** The types of the dependencies that a module's own `import`, `export … from` and `require` make. */
const WRITTEN = /^(harmony |esm |import\(\)|cjs |self exports)/;

const idOf = (module: Built): string => (module as NormalModule).resource || `\0${module.identifier()}`;

/** lodash is CommonJS, so `import * as _` is `_` itself: it can be called, and has what is mixed in. */
function importsNamespace(issuer: string): boolean {
  try {
    return /\*\s*as\s+[\w$]+\s+from\s*['"]lodash['"]/.test(readFileSync(fileOf(issuer), 'utf8'));
  } catch {
    return false;
  }
}

/** lodash sets the global `_` where it finds AMD. webpack has that unless it is turned off, and Rspack if it is turned on. */
function hasAmd(compiler: Compiler): boolean {
  const { amd } = compiler.options;
  return 'rspack' in compiler ? Boolean(amd) : amd !== false;
}

function redirectLodash(compiler: Compiler): void {
  const { hooks, options } = compiler;
  hooks.normalModuleFactory.tap(NAME, (factory) => {
    const { alias } = options.resolve;
    const aliases = Array.isArray(alias)
      ? Object.fromEntries(alias.map(({ name, onlyModule, alias: target }) => [onlyModule ? `${name}$` : name, target]))
      : alias || {};
    factory.hooks.beforeResolve.tap(NAME, (data) => {
      const { context, contextInfo } = data;
      const request = data.request.replace(NEXT_BARREL, '');
      const theirs = redirect(request, context) ? request : withAliases(request, aliases);
      const ours = redirect(theirs, context);
      if (!ours) return;
      const isCommonJs = ours === 'rubyseq/lodash' && !LODASH_ES.test(theirs);
      if (isCommonJs && hasAmd(compiler)) data.request = join(DIST, GLOBAL_LODASH);
      else if (isCommonJs && importsNamespace(contextInfo.issuer))
        data.request = join(DIST, 'split/lodash.bundler.cjs');
      else data.request = ours;
      // Resolves from our own folder, because a dependency may not be able to find rubyseq, as under pnpm.
      data.context = __dirname;
    });
  });
}

/**
 * Whether the bundle exports what its entries export. Next.js builds every page as a library, but nothing reads those
 * exports.
 */
function isLibrary({ options }: Compilation): boolean {
  const entries = typeof options.entry === 'object' ? Object.values(options.entry) : [];
  return [options.output, ...entries].some(({ library }) => library && library.name !== '_N_E');
}

function graphOf(compilation: Compilation): Graph {
  const { moduleGraph } = compilation;
  const dependencies = isLibrary(compilation)
    ? [...compilation.entries.values()].flatMap((entry) => entry.dependencies)
    : [];
  const exposed = new Set(dependencies.flatMap((dependency) => moduleGraph.getModule(dependency) ?? []).map(idOf));
  const all = [...compilation.modules];
  const isExternal = (module: Built): boolean => module.identifier().startsWith('external ');

  function toModule(module: Built): Module {
    const connections = [...moduleGraph.getOutgoingConnections(module)].filter((connection) => connection.module);
    const edges = connections.map(({ dependency, module: target }) => ({
      request: (dependency as { request?: string } | null)?.request,
      isWritten: WRITTEN.test(dependency?.type ?? ''),
      id: idOf(target),
    }));
    const hasText = /^(javascript|json|asset\/source)/.test(module.type);
    return {
      id: idOf(module),
      text: hasText ? String(module.originalSource()?.source() ?? '') : '',
      imports: edges.map(({ id }) => id).filter((id) => id !== idOf(module)),
      injected: edges.filter(({ isWritten }) => !isWritten).map(({ id }) => id),
      resolve: (specifier) => edges.find(({ request }) => request === specifier)?.id,
      isExposed: exposed.has(idOf(module)),
    };
  }

  return {
    modules: all.filter((module) => !isExternal(module)).map(toModule),
    externals: all.filter(isExternal).map((module) => (module as NormalModule).userRequest),
  };
}

/** webpack defers the imports of a module that has no side effects, and would not return to them after a rebuild. */
async function rebuild(compilation: Compilation, module: Built): Promise<void> {
  const { factoryMeta } = module;
  const defers = !('rspack' in compilation.compiler);
  if (defers) module.factoryMeta = { ...factoryMeta, sideEffectFree: false };
  await promisify(compilation.rebuildModule).call(compilation, module);
  if (defers) module.factoryMeta = factoryMeta;
}

/** All at once, since in Rspack a rebuild outdates the handles of other modules, and may drop them from the graph. */
async function rebuildAll(compilation: Compilation, modules: Built[]): Promise<void> {
  const ids = modules.map(idOf);
  const outcomes = await Promise.allSettled(modules.map((module) => rebuild(compilation, module)));
  const remaining = new Set([...compilation.modules].map(idOf));
  for (const [i, outcome] of outcomes.entries()) {
    if (outcome.status === 'rejected' && remaining.has(ids[i])) throw outcome.reason;
  }
}

function checkAtTheEnd(compiler: Compiler, usages: WeakMap<Compilation, Usage | undefined>): void {
  const { Compilation, WebpackError } = compiler.webpack;
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.processAssets.tap({ name: NAME, stage: Compilation.PROCESS_ASSETS_STAGE_REPORT }, () => {
      const files = [...compilation.chunks]
        .flatMap((chunk) => [...chunk.files])
        .filter((file) => !/\.css(\?|$)/.test(file));
      const outputs = files.map((file) => ({ file, code: String(compilation.getAsset(file)?.source.source()) }));
      const fault = faultIn(outputs, usages.get(compilation));
      if (fault) compilation.errors.push(new WebpackError(fault));
    });
  });
}

function pruneOurFiles(compiler: Compiler, { keep, compile }: Settings): void {
  // A development build is not pruned, since hot reloading would have to replace our modules whenever a new method is
  // used.
  const prunes = keep !== true && compiler.options.mode !== 'development';
  if (compile && !prunes) return;
  /** It has `leftOut` only while our files are built again. */
  const options: Pruning = { compile };
  const usages = new WeakMap<Compilation, Usage | undefined>();
  // The last of the `pre` loaders runs first, so all other loaders get the pruned code.
  const use = [{ loader: join(__dirname, 'loader.cjs'), options, ident: NAME }];
  compiler.options.module.rules.push({ test: MAY_BE_PRUNED, enforce: 'pre', use });
  if (!prunes) return;

  compiler.hooks.finishMake.tapPromise({ name: NAME, stage: Number.MAX_SAFE_INTEGER }, async (compilation) => {
    const ours = [...compilation.modules].filter((module) => MANIFEST.withTables.includes(ownFile(idOf(module)) ?? ''));
    if (ours.length === 0) return;
    const usage = await readUsage(graphOf(compilation), keep);
    usages.set(compilation, usage);
    for (const warning of usage?.warnings ?? []) compilation.warnings.push(new compiler.webpack.WebpackError(warning));
    for (const note of usage?.notes ?? []) compilation.getLogger(NAME).debug(note);
    options.leftOut = usage?.leftOut;
    try {
      await rebuildAll(compilation, ours);
    } finally {
      options.leftOut = undefined;
    }
  });
  checkAtTheEnd(compiler, usages);
}

export function webpackPlugin(settings: Settings): { apply(compiler: Compiler): void } {
  return {
    apply(compiler) {
      if (settings.lodash) redirectLodash(compiler);
      pruneOurFiles(compiler, settings);
    },
  };
}
