import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { BuildResult, OnLoadResult, Plugin, PluginBuild } from 'esbuild';
import { LODASH_IMPORT, redirect } from '../redirect';
import { faultIn, faultOfSurvey, type Output } from './check';
import { pruneModule } from './prune';
import { surveyor, type Survey } from './esbuild-survey';
import { MAY_BE_PRUNED, ownFile } from './manifest';
import { NAME, type Settings } from './settings';
import { readUsage, type Usage } from './usage';
import { withAliases } from './with-aliases';

function redirectLodash(build: PluginBuild): void {
  const { alias = {}, external = [] } = build.initialOptions;
  // esbuild applies aliases only after its plugins.
  const aliased = Object.keys(alias).map((name) => `|^${name.replace(/[^\w@/-]/g, '\\$&')}(/|$)`);
  build.onResolve({ filter: new RegExp(LODASH_IMPORT.source + aliased.join('')) }, ({ path, kind, resolveDir }) => {
    const specifier = withAliases(path, alias);
    const ours = !external.includes(specifier.split('/')[0]) && redirect(specifier, resolveDir);
    // Resolves from our own folder, because a dependency may not be able to find rubyseq, as under pnpm.
    return ours ? build.resolve(ours, { kind, resolveDir: __dirname }) : undefined;
  });
}

async function outputsOf({ outputFiles, metafile }: BuildResult, folder = process.cwd()): Promise<Output[]> {
  const isScript = (file: string): boolean => !/\.(map|css|txt)$/.test(file);
  if (outputFiles)
    return outputFiles.filter(({ path }) => isScript(path)).map(({ path, text }) => ({ file: path, code: text }));
  const outputs = [];
  for (const [file, { entryPoint, exports }] of Object.entries(metafile?.outputs ?? {})) {
    if (!isScript(file) || (!entryPoint && exports.length === 0)) continue;
    // Without an output path, esbuild prints the bundle and writes no file.
    outputs.push({ file, code: await readFile(resolve(folder, file), 'utf8').catch(() => '') });
  }
  return outputs;
}

function pruneOurFiles(build: PluginBuild, { lodash, keep, compile }: Settings): void {
  const redirecting: Plugin = { name: NAME, setup: lodash ? redirectLodash : () => {} };
  const survey = surveyor(build, redirecting);
  const isDebugging = build.initialOptions.logLevel === 'debug' || build.initialOptions.logLevel === 'verbose';
  let reading: Promise<{ found?: Survey; usage?: Usage }> | undefined;

  async function read(): Promise<{ found?: Survey; usage?: Usage }> {
    // If the survey fails, so will the build, which reports it better.
    const found = await survey().catch(() => undefined);
    return { found, usage: found && keep !== true ? await readUsage(found, keep) : undefined };
  }

  build.initialOptions.metafile = true;
  build.onStart(() => {
    reading = undefined;
  });
  build.onLoad({ filter: MAY_BE_PRUNED, namespace: 'file' }, async ({ path }): Promise<OnLoadResult | undefined> => {
    if (!ownFile(path)) return undefined;
    const isFirst = reading === undefined;
    reading ??= read();
    const { found, usage } = await reading;
    // Only one plugin can load a file, so we start from the code that a later plugin produced in the survey.
    const code = Buffer.from(found?.loadedFor(path)?.contents ?? (await readFile(path))).toString();
    // An esbuild plugin cannot log below the level of a warning.
    const messages = isFirst && usage ? [...usage.warnings, ...(isDebugging ? usage.notes : [])] : [];
    const contents = pruneModule(path, code, { leftOut: usage?.leftOut, compile }) ?? code;
    return { contents, warnings: messages.map((text) => ({ text })) };
  });
  build.onEnd(async (result) => {
    const { found, usage } = (await reading) ?? {};
    if (!usage || keep === true) return undefined;
    const real = result.metafile && (await found?.graphIfOther(result.metafile));
    const fault =
      (real && faultOfSurvey(usage, await readUsage(real, keep))) ??
      faultIn(await outputsOf(result, build.initialOptions.absWorkingDir), usage);
    return fault ? { errors: [{ text: fault }] } : undefined;
  });
}

export function esbuildPlugin(settings: Settings): Plugin {
  return {
    name: NAME,
    setup(build) {
      if (settings.lodash) redirectLodash(build);
      if (settings.keep !== true || !settings.compile) pruneOurFiles(build, settings);
    },
  };
}
