import type { LoaderContext } from 'webpack';
import { pruneModule, type Pruning } from './prune';

/**
 * The webpack and Rspack loader for our own files. What it removes depends on the whole graph. Its options are plain
 * data, because thread-loader sends them to another process.
 */
export default function loader(this: LoaderContext<Pruning>, code: string, map?: string): void {
  const { leftOut, compile } = this.getOptions();
  // A child compiler has a graph of its own.
  const pruning = { leftOut: this._compiler?.isChild?.() ? undefined : leftOut, compile };
  this.cacheable(false);
  this.callback(null, pruneModule(this.resourcePath, code, pruning) ?? code, map);
}
