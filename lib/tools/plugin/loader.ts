import type { LoaderContext } from 'webpack';
import { pruneModule, type Pruning } from './prune';

/**
 * The loader of our own files in webpack and Rspack. What it leaves out depends on the whole graph. Its options are plain
 * data, since thread-loader sends them to another process.
 */
export default function loader(this: LoaderContext<Pruning>, code: string, map?: string): void {
  const { leftOut, compile } = this.getOptions();
  // A child compiler has a graph of its own.
  const pruning = { leftOut: this._compiler?.isChild?.() ? undefined : leftOut, compile };
  this.cacheable(false);
  this.callback(null, pruneModule(this.resourcePath, code, pruning) ?? code, map);
}
