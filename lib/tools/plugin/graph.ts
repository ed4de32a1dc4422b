/** A module of the resolved graph, ours or not, as every other plugin and loader has left it. */
export interface Module {
  readonly id: string;
  /** Its text, in any language. `undefined` if it cannot be read. */
  readonly text: string | undefined;
  /** Its code compiled to JavaScript, if `text` is in another language. */
  script?(): Promise<string>;
  /** The ids of the modules that it imports, by any means. */
  readonly imports: readonly string[];
  /** The imports that the bundler injected, which have no `import` or `require` in the text. */
  readonly injected?: readonly string[];
  /** The undeclared variables for which the bundler will inject an import, each with the specifier of that import. */
  readonly provided?: readonly (readonly [name: string, specifier: string])[];
  /** The id that one of its specifiers stands for. */
  resolve(specifier: string): Promise<string | undefined> | string | undefined;
  /** It is an entry point whose exports, if it has any, are exported by the bundle. */
  readonly isExposed: boolean;
}

/** All that a bundler has resolved. */
export interface Graph {
  readonly modules: readonly Module[];
  /** The specifiers that are left as external imports of the bundle. */
  readonly externals: readonly string[];
}
