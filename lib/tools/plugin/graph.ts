/** A module of the resolved graph, ours or not, as every other plugin and loader has left it. */
export interface Module {
  readonly id: string;
  /** Its text, in any language. `undefined` if it cannot be read. */
  readonly text: string | undefined;
  /** The same as JavaScript, where that differs. */
  script?(): Promise<string>;
  /** The ids of the modules that it imports, by any means. */
  readonly imports: readonly string[];
  /** Those among them that it gets with no `import` or `require` in its text. */
  readonly injected?: readonly string[];
  /** The id that one of its specifiers stands for. */
  resolve(specifier: string): Promise<string | undefined> | string | undefined;
  /** It is an entry whose exports, if it has any, the bundle passes on. */
  readonly isExposed: boolean;
}

/** All that a bundler has resolved. */
export interface Graph {
  readonly modules: readonly Module[];
  /** The specifiers that stay imports of the bundle. */
  readonly externals: readonly string[];
}
