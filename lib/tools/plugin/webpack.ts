// For webpack and Rspack, which have one API. Our files are built whole with the rest, and then once more.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Compilation, Compiler, Module as Built, NormalModule } from 'webpack';
import { DIST, redirect } from '../redirect';
import { faultIn } from './check';
import { cutModule } from './cut';
import type { Graph, Module } from './graph';
import type { LoaderOptions } from './loader';
import { fileOf, MANIFEST, MAY_BE_CUT, ownFile } from './manifest';
import { NAME, type Settings } from './settings';
import { readUsage, type Usage } from './usage';
import { withAliases } from './with-aliases';

/** Next.js puts this before `lodash-es`, and would go on to its files by relative paths. */
const NEXT_BARREL = /^__barrel_optimize__.*!=!/;

const idOf = (module: Built): string => (module as NormalModule).resource || `\0${module.identifier()}`;

/** lodash is CommonJS, so `import * as _` is `_` itself: it can be called, and has what is mixed in. */
function importsNamespace(issuer: string): boolean {
  try {
    return /\*\s*as\s+[\w$]+\s+from\s*['"]lodash['"]/.test(readFileSync(fileOf(issuer), 'utf8'));
  } catch {
    return false;
  }
}

function redirectLodash({ hooks, options }: Compiler): void {
  hooks.normalModuleFactory.tap(NAME, (factory) => {
    const { alias } = options.resolve;
    const aliases = Array.isArray(alias)
      ? Object.fromEntries(alias.map(({ name, onlyModule, alias: target }) => [onlyModule ? `${name}$` : name, target]))
      : alias || {};
    factory.hooks.beforeResolve.tap(NAME, (data) => {
      const { context, contextInfo } = data;
      const request = data.request.replace(NEXT_BARREL, '');
      const ours = redirect(request, context) ?? redirect(withAliases(request, aliases), context);
      if (!ours) return;
      const isNamespace = request === 'lodash' && importsNamespace(contextInfo.issuer);
      data.request = isNamespace ? join(DIST, 'split', 'lodash.bundler.cjs') : ours;
      // A dependency may not see rubyseq, as under pnpm, but rubyseq sees itself.
      data.context = __dirname;
    });
  });
}

/** Whether the bundle passes on what its entries export. Next.js names every page's bundle so, and no one reads it. */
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
      id: idOf(target),
    }));
    const hasText = /^(javascript|json|asset\/source)/.test(module.type);
    return {
      id: idOf(module),
      text: hasText ? String(module.originalSource()?.source() ?? '') : '',
      imports: edges.map(({ id }) => id).filter((id) => id !== idOf(module)),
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

function checkAtTheEnd(compiler: Compiler): void {
  const { Compilation, WebpackError } = compiler.webpack;
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.processAssets.tap({ name: NAME, stage: Compilation.PROCESS_ASSETS_STAGE_REPORT }, () => {
      const files = [...compilation.chunks]
        .flatMap((chunk) => [...chunk.files])
        .filter((file) => !/\.css(\?|$)/.test(file));
      const fault = faultIn(files.map((file) => ({ file, code: String(compilation.getAsset(file)?.source.source()) })));
      if (fault) compilation.errors.push(new WebpackError(fault));
    });
  });
}

function cutOurFiles(compiler: Compiler, { keep, compile }: Settings): void {
  // A development build that swaps modules as it runs would have to swap ours with every new name.
  const prunes = keep !== true && compiler.options.mode !== 'development';
  if (compile && !prunes) return;
  /** It is known only while our files are built again. */
  let usage: Usage | undefined;
  const options: LoaderOptions = {
    cut: ({ resourcePath, _compiler }, code) =>
      cutModule(resourcePath, code, { usage: _compiler?.isChild() ? undefined : usage, compile }) ?? code,
  };
  // The last of the early loaders runs first, so that all others work on what is left.
  const use = [{ loader: join(__dirname, 'loader.cjs'), options, ident: NAME }];
  compiler.options.module.rules.push({ test: MAY_BE_CUT, enforce: 'pre', use });
  if (!prunes) return;

  compiler.hooks.finishMake.tapPromise({ name: NAME, stage: Number.MAX_SAFE_INTEGER }, async (compilation) => {
    const ours = [...compilation.modules].filter((module) => MANIFEST.withTables.includes(ownFile(idOf(module)) ?? ''));
    if (ours.length === 0) return;
    usage = await readUsage(graphOf(compilation), keep);
    for (const warning of usage?.warnings ?? []) compilation.warnings.push(new compiler.webpack.WebpackError(warning));
    try {
      await rebuildAll(compilation, ours);
    } finally {
      usage = undefined;
    }
  });
  checkAtTheEnd(compiler);
}

export function webpackPlugin(settings: Settings): { apply(compiler: Compiler): void } {
  return {
    apply(compiler) {
      if (settings.lodash) redirectLodash(compiler);
      cutOurFiles(compiler, settings);
    },
  };
}
