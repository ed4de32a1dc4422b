import type { LoaderContext } from 'webpack';

export interface LoaderOptions {
  cut(context: LoaderContext<LoaderOptions>, code: string): string;
}

/** The loader of our own files in webpack and Rspack. What it leaves out depends on the whole graph. */
export default function loader(this: LoaderContext<LoaderOptions>, code: string, map?: string): void {
  this.cacheable(false);
  this.callback(null, this.getOptions().cut(this, code), map);
}
