// esbuild does not show a plugin the module graph, or the code from other plugins. So we run a first build, called the
// survey, which finds both and writes nothing.
import { readFile } from 'node:fs/promises';
import { extname, posix, relative, resolve } from 'node:path';
import type { BuildContext, BuildOptions, Loader, Metafile, OnLoadResult, Plugin, PluginBuild } from 'esbuild';
import type { Graph, Module } from './graph';
import { NAME } from './settings';

export interface Survey extends Graph {
  /** What another plugin has loaded for a file. */
  loadedFor(path: string): OnLoadResult | undefined;
  /** The graph of the real build, if that has read a module that the survey has not. */
  graphIfOther(built: Metafile): Promise<Graph> | undefined;
}

const COMPILED: unknown[] = ['jsx', 'ts', 'tsx'];
/** Files with these loaders cannot contain a method's name. */
const WITHOUT_NAMES: unknown[] = ['base64', 'binary', 'copy', 'css', 'dataurl', 'empty', 'file', 'global-css'];
const IMPORTS_CODE: unknown[] = ['import-statement', 'require-call', 'dynamic-import'];

/** Wraps another plugin for the survey. What it loads is recorded, and its end-of-build callbacks are not called. */
function observed(
  plugin: Plugin,
  note: (path: string, namespace: string, suffix: string, result: OnLoadResult) => void,
): Plugin {
  const onLoad =
    (build: PluginBuild): PluginBuild['onLoad'] =>
    (options, load) =>
      build.onLoad(options, async (args) => {
        const result = await load(args);
        if (result?.contents !== undefined) note(args.path, args.namespace, args.suffix, result);
        return result;
      });
  return { name: plugin.name, setup: (build) => plugin.setup({ ...build, onLoad: onLoad(build), onEnd() {} }) };
}

/** A stand-in module for the code in the build's options, such as a banner. */
function optionsModule({ define, banner, footer }: PluginBuild['initialOptions']): Module {
  const text = [define, banner, footer].flatMap((texts) => Object.values(texts ?? {})).join('\n');
  return { id: '\0options', text, imports: [], resolve: () => undefined, isExposed: false };
}

/** What other plugins have loaded, by the names that the metafile uses. */
type Loaded = Map<string, OnLoadResult>;

function nameIn({ absWorkingDir = process.cwd() }: BuildOptions, path: string): string {
  return relative(absWorkingDir, resolve(absWorkingDir, path)).replaceAll('\\', '/');
}

/**
 * Makes the function that surveys a build, with `redirecting` in place of our own plugin. One esbuild context serves
 * every survey and lasts as long as the build. So the other plugins are set up only once more, and are disposed of only
 * at the end.
 */
export function surveyor(build: PluginBuild, redirecting: Plugin): () => Promise<Survey> {
  const { esbuild, initialOptions: options } = build;
  const loaded: Loaded = new Map();
  let context: Promise<BuildContext<{ metafile: true }>> | undefined;
  function note(path: string, namespace: string, suffix: string, result: OnLoadResult): void {
    loaded.set((namespace === 'file' ? nameIn(options, path) : `${namespace}:${path}`) + suffix, result);
  }
  build.onDispose(() => void context?.then((made) => made.dispose()).catch(() => {}));
  return async () => {
    const { plugins = [], stdin, absWorkingDir: folder = process.cwd() } = options;
    loaded.clear();
    if (stdin) {
      const name = stdin.sourcefile
        ? nameIn(options, resolve(folder, stdin.resolveDir ?? '', stdin.sourcefile))
        : '<stdin>';
      loaded.set(name, stdin);
    }
    // Every option that can change the graph stays as it is. Even `minify` does, since it decides `NODE_ENV`.
    context ??= esbuild.context({
      ...options,
      plugins: plugins.map((plugin) => (plugin.name === NAME ? redirecting : observed(plugin, note))),
      write: false,
      metafile: true,
      sourcemap: false,
      logLevel: 'silent',
    });
    return toSurvey(build, (await (await context).rebuild()).metafile, loaded);
  };
}

/** esbuild lists an import such as `./data/${name}.js` as an external one of a pattern, and not of the files that match. */
function matchesOfGlob(importer: string, path: string, inputs: readonly string[]): string[] {
  if (!path.includes('*')) return [];
  const pattern = posix.join(posix.dirname(importer), path);
  const [start, end] = [pattern.slice(0, pattern.indexOf('*')), pattern.slice(pattern.lastIndexOf('*') + 1)];
  return inputs.filter((name) => name.startsWith(start) && name.includes(end));
}

async function toSurvey(build: PluginBuild, metafile: Metafile, loaded: Loaded): Promise<Survey> {
  const { esbuild, initialOptions } = build;
  const { absWorkingDir = process.cwd(), loader: loaders = {}, inject = [] } = initialOptions;
  const nameOf = (path: string): string => nameIn(initialOptions, path);
  const names = Object.keys(metafile.inputs);
  const outputs = Object.values(metafile.outputs);
  const { format = initialOptions.platform === 'browser' || !initialOptions.platform ? 'iife' : 'other' } =
    initialOptions;
  const exposesEntries = format !== 'iife' || initialOptions.globalName !== undefined;
  const dynamic = Object.values(metafile.inputs).flatMap(({ imports }) =>
    imports.filter(({ kind }) => kind === 'dynamic-import'),
  );
  const exposed = new Set(exposesEntries ? outputs.map(({ entryPoint }) => entryPoint) : []);
  for (const { path } of dynamic) exposed.delete(path);
  // Any module may use what an injected file exports, with no import.
  for (const path of inject) exposed.add(nameOf(path));

  async function toModule([name, { imports }]: [string, Metafile['inputs'][string]]): Promise<Module> {
    const bare = name.replace(/ with \{.*\}$/, '');
    const file = resolve(absWorkingDir, bare.replace(/[?#][^/]*$/, ''));
    const given = loaded.get(bare);
    const byExtension = loaders[extname(file)] ?? (extname(file).replace(/^\.[cm]?(?=[jt]s)|^\./, '') as Loader);
    const loader = !given || given.loader === 'default' ? byExtension : (given.loader ?? 'js');
    const isEmpty = WITHOUT_NAMES.includes(loader) || /^(\(disabled\):|<define:)/.test(name);
    const contents = isEmpty ? '' : (given?.contents ?? (await readFile(file).catch(() => undefined)));
    const text = contents === undefined ? undefined : Buffer.from(contents).toString();
    // Decorators are compiled away. Imports that look unused are kept, since the real build may keep them.
    const tsconfigRaw = { compilerOptions: { experimentalDecorators: true, verbatimModuleSyntax: true } };
    const compile = async (): Promise<string> =>
      (await esbuild.transform(text ?? '', { loader, target: 'es2022', tsconfigRaw })).code;
    const inner = imports.filter(({ external }) => !external);
    const idOf = (path: string | undefined): string | undefined => path && resolve(absWorkingDir, path);
    const globbed = imports.flatMap(({ path }) => matchesOfGlob(name, path, names)).map((path) => idOf(path)!);
    return {
      id: idOf(name)!,
      text,
      script: COMPILED.includes(loader) ? compile : undefined,
      imports: [...inner.map(({ path }) => idOf(path)!), ...globbed],
      injected: globbed,
      resolve: (specifier) => idOf(inner.find(({ path, original = path }) => original === specifier)?.path),
      isExposed: exposed.has(name),
    };
  }

  const modules = [optionsModule(initialOptions)];
  // Files are read one at a time, because a large graph could exceed the limit on open files.
  for (const input of Object.entries(metafile.inputs)) modules.push(await toModule(input));
  const externals = outputs.flatMap(({ imports }) =>
    imports.filter(({ external, kind }) => external && IMPORTS_CODE.includes(kind)),
  );
  return {
    modules,
    externals: externals.map(({ path }) => path),
    loadedFor: (path) => loaded.get(nameOf(path)),
    graphIfOther: (built) =>
      Object.keys(built.inputs).some((name) => !Object.hasOwn(metafile.inputs, name))
        ? toSurvey(build, built, loaded)
        : undefined,
  };
}
