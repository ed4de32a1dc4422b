import type { Plugin } from 'rollup';
import { esbuildPlugin } from './esbuild';
import { redirection, rollupPlugin } from './rollup';
import { NAME, type Settings } from './settings';

/** What the dev server needs: it bundles dependencies ahead, with plugins of their own, and leaves no method out. */
function preBundling(settings: Settings, usesRolldown: boolean): object {
  const whole = { ...settings, keep: true } as const;
  // All entries are bundled in one go with the dependencies, so that there is one copy of the core.
  const include = ['rubyseq', 'rubyseq/async', 'rubyseq/lodash'];
  return usesRolldown
    ? { include, rolldownOptions: { plugins: [rollupPlugin(whole)] } }
    : { include, esbuildOptions: { plugins: [esbuildPlugin(whole)] } };
}

export function vitePlugin(settings: Settings): { name: string } {
  const { lodash, compile } = settings;
  const { buildEnd, ...hooks } = rollupPlugin(settings);
  let serves = false;
  const plugin: Plugin & Record<string, unknown> = {
    ...hooks,
    name: NAME,
    enforce: 'pre',
    ...(lodash && { resolveId: redirection(undefined) }),
    // The dev server ends a build too, when it closes.
    buildEnd(error) {
      return serves || typeof buildEnd !== 'function' ? undefined : buildEnd.call(this, error);
    },
    config(
      this: { meta?: { rolldownVersion?: string } } | undefined,
      _config: unknown,
      { command }: { command: string },
    ) {
      serves = command === 'serve';
      if (!serves) return { worker: { plugins: () => [vitePlugin(settings)] } };
      if (compile && !lodash) return undefined;
      return { optimizeDeps: preBundling(settings, this?.meta?.rolldownVersion !== undefined) };
    },
  };
  return plugin;
}
