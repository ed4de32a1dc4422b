import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { DIST } from '../redirect';

/**
 * The groups of methods that are traced separately: those of `Seq`, `AsyncSeq` and `Range`, those of `_`, and `toSeq`,
 * which connects the two.
 */
export type Family = 'seq' | 'lodash' | 'toSeq';

/** What a value is, as far as the tracer knows. */
export type Kind =
  | 'entry' // the module `rubyseq` or `rubyseq/async`
  | 'source' // `seq`, `asyncSeq`, `range` or `Range`
  | 'class' // `Seq` or `AsyncSeq`
  | 'static' // a static method of those that makes a chain
  | 'seq' // a chain of theirs, or of a group
  | 'lostSeq' // something else that one of the above has given
  | 'lodash' // `_`
  | 'maker' // a function that returns a `_`
  | 'chain' // `_.chain`
  | 'wrapper' // a chain from `_(value)`
  | 'explicit' // a chain from `_.chain(value)`
  | 'lostWrapper' // something else that a chain of `_` has given
  | 'curried' // what `_.curry` returns
  // The functions of `_` with these names, and their variants.
  | 'template'
  | 'partial'
  | 'bind'
  | 'curry';

/** What our build recorded about its output. Files are identified by their paths within `dist/`. */
interface Manifest {
  readonly withTables: readonly string[];
  readonly withGenerator: readonly string[];
  /** The code that only generated loops need: functions that can be emptied, and members that can be removed. */
  readonly generator: { readonly functions: readonly string[]; readonly members: readonly string[] };
  /** The entry points from which a program can reach a method table, with the kind of value that each exports. */
  readonly gives: Readonly<Record<string, Kind | undefined>>;
  /** The entries of all tables. */
  readonly methods: Record<Family, string[]>;
  /** The methods of `Seq` and the other chains, with their aliases, grouped by what they return and accept. */
  readonly seqMethods: Record<'stages' | 'terminals' | 'takingSequences', readonly string[]>;
  /** The methods that end a chain from `_(value)`. */
  readonly unwrapping: readonly string[];
  /** The other names by which a program can ask for a method. */
  readonly aliases: Record<Family, Record<string, string[]>>;
  /**
   * The names that our own code calls as methods, or exports. A bundler may turn a call of an export into a method
   * call.
   */
  readonly ownCalls: readonly string[];
}

export const MANIFEST: Manifest = JSON.parse(readFileSync(join(DIST, 'tools', 'manifest.json'), 'utf8'));

/** Matches every file that may be pruned. It means the same in Go's syntax, which esbuild uses. */
export const MAY_BE_PRUNED = new RegExp(
  `[\\\\/]dist[\\\\/](${[...new Set([...MANIFEST.withTables, ...MANIFEST.withGenerator])]
    .map((file) => file.replaceAll('/', '[\\\\/]').replaceAll('.', '\\.'))
    .join('|')})(\\?.*)?$`,
);

/** The module that stands in for lodash under webpack, where lodash also sets the global `_`. */
export const GLOBAL_LODASH = 'split/lodash.global.cjs';

/** Whether code holds a table of ours that has not been pruned. */
export function hasTables(code: string): boolean {
  return /['"`]rubyseq:(seq|lodash|toSeq)['"`]/.test(code);
}

export function aliasesOf(family: Family, name: string): string[] {
  const aliases = MANIFEST.aliases[family];
  return Object.hasOwn(aliases, name) ? aliases[name] : [];
}

/** The file behind a bundler's id, which may have a prefix and a query. */
export function fileOf(id: string): string {
  return id.replace(/^\0/, '').replace(/\?.*$/, '');
}

/** The path of one of our own files within `dist/`, or `undefined` for any other. */
export function ownFile(id: string): string | undefined {
  const file = fileOf(id);
  if (!/[\\/]dist[\\/].*\.[cm]js$/.test(file) || !existsSync(file)) return undefined;
  const path = relative(DIST, realpathSync(file));
  return path.startsWith('..') || isAbsolute(path) ? undefined : path.replaceAll('\\', '/');
}
