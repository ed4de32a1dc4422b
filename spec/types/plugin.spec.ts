import type { Plugin as EsbuildPlugin } from 'esbuild';
import { expectTypeOf } from 'expect-type';
import type { Plugin as RollupPlugin } from 'rollup';
import type { WebpackPluginInstance } from 'webpack';
import type rubyseq from '../../lib/tools/plugin/types.cjs';

type Made<Bundler extends keyof typeof rubyseq> = ReturnType<(typeof rubyseq)[Bundler]>;

test("each plugin has its bundler's type", () => {
  expectTypeOf<Made<'vite' | 'rollup'>>().toExtend<RollupPlugin>();
  expectTypeOf<Made<'webpack' | 'rspack'>>().toExtend<WebpackPluginInstance>();
  expectTypeOf<Made<'esbuild'>>().toExtend<EsbuildPlugin>();
});
