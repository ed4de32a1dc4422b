// The types of `rubyseq/plugin`. They import no bundler's types, so that none has to be installed. The build copies
// this file.
declare namespace rubyseq {
  interface Options {
    /** Replaces `lodash`, `lodash-es` and their method modules with rubyseq's, in dependencies too. */
    lodash?: boolean;
    /** The methods to keep even if they appear to be unused, or `true` to keep them all. */
    keep?: readonly string[] | boolean;
    /**
     * `false` leaves out the code generator. The bundle then behaves as it would after `configure({ compile: false })`.
     */
    compile?: boolean;
  }
}

/** A bundler plugin that leaves out the methods of `Seq`, `AsyncSeq` and `_` that your program cannot call. */
declare const rubyseq: {
  vite(options?: rubyseq.Options): { name: string };
  rollup(options?: rubyseq.Options): { name: string };
  webpack(options?: rubyseq.Options): { apply(compiler: object): void };
  rspack(options?: rubyseq.Options): { apply(compiler: object): void };
  esbuild(options?: rubyseq.Options): { name: string; setup(build: object): void };
};

export = rubyseq;
