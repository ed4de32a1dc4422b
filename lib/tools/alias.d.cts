/** Our specifier for each of lodash's, for tools that can only alias. Each is to be matched whole, not as a prefix. */
export declare const aliases: Record<string, string>;
/** Matches `lodash`, `lodash-es` and their methods' modules. Replace a match by `'rubyseq/lodash$1'`. */
export declare const lodashImports: RegExp;
/** For jest's option of this name. It makes `lodash`, `lodash-es` and their methods' modules ours. */
export declare const moduleNameMapper: Record<string, string>;
