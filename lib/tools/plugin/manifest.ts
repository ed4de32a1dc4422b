import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { DIST } from '../redirect';

/** The methods that stay whole together: those of `Seq` and its like, those of `_`, and `toSeq`, which joins the two. */
export type Family = 'seq' | 'lodash' | 'toSeq';

/**
 * What a value leads to. `lodash` is `_`, `maker` a function that returns one, `wrapper` a chain of `_` or its maker, and
 * `seq` any other chain or its maker. The rest are functions of `_`, or for `curried` what `curry` returns.
 */
export type Kind = 'lodash' | 'maker' | 'wrapper' | 'seq' | 'template' | 'partial' | 'bind' | 'curry' | 'curried';

/** What our build has found in its own files, which it knows by their paths within `dist/`. */
interface Manifest {
  readonly withTables: readonly string[];
  readonly withGenerator: readonly string[];
  /** What only generated loops need: functions that can do nothing instead, and members that can be missing. */
  readonly generator: { readonly functions: readonly string[]; readonly members: readonly string[] };
  /** The entries through which a program can reach a table. */
  readonly gives: Readonly<Record<string, Kind | undefined>>;
  /** The other names by which a program can ask for a method. */
  readonly aliases: Record<Family, Record<string, string[]>>;
  /** The names that our own code calls on anything. */
  readonly ownCalls: readonly string[];
}

export const MANIFEST: Manifest = JSON.parse(readFileSync(join(DIST, 'tools', 'manifest.json'), 'utf8'));

/** Every file of the manifest that may be cut. Go's regular expressions, which esbuild uses, read it the same. */
export const MAY_BE_CUT = new RegExp(
  `[\\\\/]dist[\\\\/](${[...new Set([...MANIFEST.withTables, ...MANIFEST.withGenerator])]
    .map((file) => file.replaceAll('/', '[\\\\/]').replaceAll('.', '\\.'))
    .join('|')})(\\?.*)?$`,
);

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
