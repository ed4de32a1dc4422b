import { promisify } from 'node:util';
import type { Compilation, Compiler, Module as Built, NormalModule } from 'webpack';
import { redirect } from '../redirect';
import { NAME, type Bundler, type Settings } from './bundler';
import { isPrunable } from './pruner';
import { UsageReader, type Usage } from './usage';

const idOf = (module: Built): string => (module as NormalModule).resource ?? `\0${module.identifier()}`;

/** lodash is CommonJS, so webpack lets `import * as _` be called. */
function callsNamespace(dependency: object): boolean {
  const { call, ids } = dependency as { call?: boolean; ids?: string[] };
  return call === true && ids?.length === 0;
}

function redirectLodash({ hooks }: Compiler): void {
  hooks.normalModuleFactory.tap(NAME, (factory) => {
    factory.hooks.beforeResolve.tap(NAME, (request) => {
      const ours = redirect(request.request, request.context);
      if (!ours) return;
      request.request = ours;
      // A dependency may not see rubyseq, as under pnpm, but rubyseq sees itself.
      request.context = __dirname;
      if (request.dependencies.some(callsNamespace)) request.dependencyType = 'commonjs';
    });
  });
}

/** webpack defers the imports of a module that has no side effects, and would not return to them after a rebuild. */
async function rebuild(compilation: Compilation, module: Built): Promise<void> {
  const { factoryMeta } = module;
  module.factoryMeta = { ...factoryMeta, sideEffectFree: false };
  await promisify(compilation.rebuildModule).call(compilation, module);
  module.factoryMeta = factoryMeta;
}

/** Our files are built whole with the rest, and then once more. */
export function webpack({ lodash, keep }: Settings): Bundler {
  const reader = new UsageReader();
  const usages = new WeakMap<object, Usage>();

  async function pruneAll(compilation: Compilation): Promise<void> {
    const modules = [...compilation.modules].filter(({ type }) => type.startsWith('javascript/'));
    const ours = modules.filter((module) => isPrunable(idOf(module)));
    if (ours.length === 0) return;
    const code = (module: Built): string => String(module.originalSource()?.source() ?? '');
    usages.set(
      compilation,
      await reader.read(modules.map((module) => ({ id: idOf(module), code: () => code(module) }))),
    );
    for (const module of ours) await rebuild(compilation, module);
  }

  return {
    usage(context) {
      const native = context.getNativeBuildContext!();
      if (native.framework !== 'webpack') return undefined;
      native.loaderContext!.cacheable(false);
      return usages.get(native.compilation!);
    },
    hooks: {
      webpack(compiler) {
        if (lodash) redirectLodash(compiler);
        // A development build that swaps modules as it runs would have to swap ours with every new name.
        if (keep !== true && compiler.options.mode !== 'development')
          compiler.hooks.finishMake.tapPromise(NAME, pruneAll);
      },
    },
  };
}
