/**
 * Maps each of lodash's import specifiers to ours, for tools that only support aliases. Match each one exactly, not as
 * a prefix.
 */
export declare const aliases: Record<string, string>;
/** Matches `lodash`, `lodash-es` and their methods' modules. Replace a match by `'rubyseq/lodash$1'`. */
export declare const lodashImports: RegExp;
/**
 * The value for Jest's `moduleNameMapper` option. It redirects `lodash`, `lodash-es` and their method modules to
 * rubyseq.
 */
export declare const moduleNameMapper: Record<string, string>;
