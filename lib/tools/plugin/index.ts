import { createUnplugin, type UnpluginInstance, type UnpluginOptions } from 'unplugin';
import { NAME, type Bundler, type Settings } from './bundler';
import { esbuild } from './esbuild';
import { isPrunable, PRUNABLE, pruned } from './pruner';
import { rollup } from './rollup';
import { webpack } from './webpack';
import type rubyseq from './types.cjs';

function refuse(wanted: string, got: unknown): never {
  throw new TypeError(`rubyseq/plugin: expected ${wanted}, got ${JSON.stringify(got)}.`);
}

function toSettings(options: rubyseq.Options = {}): Settings {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    refuse('an object of options', options);
  const { lodash = false, keep = false, ...others } = options;
  for (const name of Object.keys(others)) refuse('the options lodash and keep', name);
  if (typeof lodash !== 'boolean') refuse('lodash to be true or false', lodash);
  const isList = Array.isArray(keep) && keep.every((name) => typeof name === 'string');
  if (typeof keep !== 'boolean' && !isList) refuse('keep to be true or an array of method names', keep);
  return { lodash, keep: keep || [] };
}

function pluginFor(adapt: (settings: Settings) => Bundler, options: rubyseq.Options | undefined): UnpluginOptions {
  const settings = toSettings(options);
  const { keep } = settings;
  const { usage, onLoad, hooks } = adapt(settings);
  if (keep === true) return { name: NAME, ...hooks };
  return {
    name: NAME,
    ...hooks,
    load: {
      filter: onLoad ? undefined : { id: PRUNABLE },
      async handler(id) {
        onLoad?.(this, id);
        const found = isPrunable(id) && (await usage(this));
        if (!found) return undefined;
        const { code, map, warning } = pruned(id, found, keep);
        if (warning) this.warn(warning);
        return { code, map: JSON.parse(map) };
      },
    },
  };
}

function unpluginFor(adapt: (settings: Settings) => Bundler): UnpluginInstance<rubyseq.Options | undefined, false> {
  return createUnplugin((options) => pluginFor(adapt, options));
}

const plugin: typeof rubyseq = {
  vite: unpluginFor((settings) => rollup(settings, () => plugin.vite(settings))).vite,
  rollup: unpluginFor(rollup).rollup,
  webpack: unpluginFor(webpack).webpack,
  esbuild: unpluginFor(esbuild).esbuild,
};

export default plugin;
