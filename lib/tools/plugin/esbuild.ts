import { readFile } from 'node:fs/promises';
import { extname, resolve } from 'node:path';
import type { Loader, OnLoadResult, Plugin, PluginBuild } from 'esbuild';
import { LODASH_IMPORT, redirect } from '../redirect';
import { NAME, type Bundler, type Settings } from './bundler';
import { PRUNABLE } from './pruner';
import { UsageReader, type Module, type Usage } from './usage';

const SCRIPT_LOADERS: unknown[] = ['js', 'jsx', 'ts', 'tsx'];

export function redirectLodash(build: PluginBuild): void {
  build.onResolve({ filter: LODASH_IMPORT }, ({ path, kind, resolveDir }) => {
    const isExternal = build.initialOptions.external?.includes(path.split('/')[0]);
    const ours = !isExternal && redirect(path, resolveDir);
    // A dependency may not see rubyseq, as under pnpm, but rubyseq sees itself.
    return ours ? build.resolve(ours, { kind, resolveDir: __dirname }) : undefined;
  });
}

/** Another plugin, as it is in the survey: what it loads is noted, and it is not told of the build's end. */
function observed(plugin: Plugin, loaded: Map<string, OnLoadResult>): Plugin {
  const onLoad =
    (build: PluginBuild): PluginBuild['onLoad'] =>
    (options, load) =>
      build.onLoad(options, async (args) => {
        const result = await load(args);
        const id = args.namespace === 'file' ? args.path : `${args.namespace}:${args.path}`;
        if (result?.contents !== undefined) loaded.set(id + args.suffix, result);
        return result;
      });
  return { name: plugin.name, setup: (build) => plugin.setup({ ...build, onLoad: onLoad(build), onEnd() {} }) };
}

/** esbuild shows a plugin no graph, and no other plugin's code. So a first build, which writes nothing, finds them. */
async function survey({ esbuild, initialOptions }: PluginBuild, lodash: boolean): Promise<Module[]> {
  const { plugins = [], stdin, absWorkingDir = process.cwd(), loader: loaders = {} } = initialOptions;
  const loaded = new Map<string, OnLoadResult>();
  const redirecting = lodash ? [{ name: NAME, setup: redirectLodash }] : [];
  const { metafile } = await esbuild.build({
    ...initialOptions,
    plugins: plugins.flatMap((plugin) => (plugin.name === NAME ? redirecting : observed(plugin, loaded))),
    write: false,
    metafile: true,
    minify: false,
    sourcemap: false,
    logLevel: 'silent',
  });

  async function toJavaScript(id: string, given: OnLoadResult | undefined): Promise<string> {
    const extension = extname(id);
    const usual = extension.replace(/^\.[cm]?/, '') as Loader;
    const loader = given ? (given.loader ?? 'js') : (loaders[extension] ?? usual);
    if (!SCRIPT_LOADERS.includes(loader)) return '';
    const code = Buffer.from(given?.contents ?? (await readFile(id).catch(() => ''))).toString();
    if (loader === 'js') return code;
    // Decorators are lowered, and imports that look unused stay, as in the build they may.
    const tsconfigRaw = { compilerOptions: { experimentalDecorators: true, verbatimModuleSyntax: true } };
    return (await esbuild.transform(code, { loader, target: 'es2022', tsconfigRaw })).code;
  }

  const files = Object.keys(metafile.inputs).map((path) => resolve(absWorkingDir, path));
  if (stdin) loaded.set(resolve(absWorkingDir, stdin.resolveDir ?? '', stdin.sourcefile ?? '<stdin>'), stdin);
  return [...new Set([...loaded.keys(), ...files])].map((id) => ({ id, code: () => toJavaScript(id, loaded.get(id)) }));
}

export function esbuild({ lodash }: Settings): Bundler {
  const reader = new UsageReader();
  const usages = new WeakMap<object, Promise<Usage | undefined>>();

  return {
    usage(context) {
      const native = context.getNativeBuildContext!();
      if (native.framework !== 'esbuild') return undefined;
      const { build } = native;
      if (!usages.has(build.initialOptions)) {
        // If the survey fails, so will the build, which reports it better.
        const usage = survey(build, lodash).then(
          (modules) => reader.read(modules),
          () => undefined,
        );
        usages.set(build.initialOptions, usage);
      }
      return usages.get(build.initialOptions);
    },
    hooks: {
      esbuild: {
        onLoadFilter: PRUNABLE,
        setup(build) {
          build.onStart(() => void usages.delete(build.initialOptions));
          if (lodash) redirectLodash(build);
        },
      },
    },
  };
}
