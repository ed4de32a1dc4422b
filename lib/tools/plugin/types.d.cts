// The types of `rubyseq/plugin`. They name no bundler, so that none has to be installed. The build copies this file.
declare namespace rubyseq {
  interface Options {
    /** Makes `lodash`, `lodash-es` and their method modules ours, in dependencies too. */
    lodash?: boolean;
    /** The methods that stay although no module names them, or `true` for all. */
    keep?: readonly string[] | boolean;
    /** `false` leaves out the code generator. The bundle acts as after `configure({ compile: false })`. */
    compile?: boolean;
  }
}

/** Leaves out of a bundle the methods of `Seq`, `AsyncSeq` and `_` that no module names. */
declare const rubyseq: {
  vite(options?: rubyseq.Options): { name: string };
  rollup(options?: rubyseq.Options): { name: string };
  webpack(options?: rubyseq.Options): { apply(compiler: object): void };
  rspack(options?: rubyseq.Options): { apply(compiler: object): void };
  esbuild(options?: rubyseq.Options): { name: string; setup(build: object): void };
};

export = rubyseq;
