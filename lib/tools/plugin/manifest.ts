import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { DIST } from '../redirect';

/** The methods that stay whole together: those of `Seq` and its like, those of `_`, and `toSeq`, which joins the two. */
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

/** What our build has found in its own files, which it knows by their paths within `dist/`. */
interface Manifest {
  readonly withTables: readonly string[];
  readonly withGenerator: readonly string[];
  /** What only generated loops need: functions that can do nothing instead, and members that can be missing. */
  readonly generator: { readonly functions: readonly string[]; readonly members: readonly string[] };
  /** The entries through which a program can reach a table. */
  readonly gives: Readonly<Record<string, Kind | undefined>>;
  /** The entries of all tables. */
  readonly methods: Record<Family, string[]>;
  /** The methods of `Seq` and its like, with their aliases, by what they give and take. */
  readonly seqMethods: Record<'stages' | 'terminals' | 'takingSequences', readonly string[]>;
  /** The methods that end a chain from `_(value)`. */
  readonly unwrapping: readonly string[];
  /** The other names by which a program can ask for a method. */
  readonly aliases: Record<Family, Record<string, string[]>>;
  /** The names that our own code calls on anything, or exports, which a bundler may turn into such a call. */
  readonly ownCalls: readonly string[];
}

export const MANIFEST: Manifest = JSON.parse(readFileSync(join(DIST, 'tools', 'manifest.json'), 'utf8'));

/** Every file of the manifest that may be pruned. Go's regular expressions, which esbuild uses, read it the same. */
export const MAY_BE_PRUNED = new RegExp(
  `[\\\\/]dist[\\\\/](${[...new Set([...MANIFEST.withTables, ...MANIFEST.withGenerator])]
    .map((file) => file.replaceAll('/', '[\\\\/]').replaceAll('.', '\\.'))
    .join('|')})(\\?.*)?$`,
);

/** `_` as webpack gets it from lodash, which also makes it a global. */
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
