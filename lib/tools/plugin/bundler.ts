import type { UnpluginBuildContext, UnpluginOptions } from 'unplugin';
import type { Usage } from './usage';

export interface Settings {
  readonly lodash: boolean;
  readonly keep: readonly string[] | true;
}

/** What differs between bundlers: how to see the whole program before our files are built, and how to redirect. */
export interface Bundler {
  /** For the `load` hook of a prunable file. `undefined` leaves the file whole. */
  usage(context: UnpluginBuildContext): Promise<Usage | undefined> | Usage | undefined;
  /** If there is one, it is told of every module that the bundler loads. */
  onLoad?(context: UnpluginBuildContext, id: string): void;
  readonly hooks: Partial<UnpluginOptions>;
}

export const NAME = 'rubyseq';
