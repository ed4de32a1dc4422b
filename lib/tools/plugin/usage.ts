import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative } from 'node:path';
import { DIST, LODASH_IMPORT, redirect } from '../redirect';
import type { Family } from './doubts';
import { scan, type Doubt, type Scan } from './scan';

/** A module of the program. Its code is JavaScript, as it is after every other plugin and loader. */
export interface Module {
  readonly id: string;
  code(): string | Promise<string>;
}

/** What a program may call. */
export interface Usage {
  readonly names: ReadonlySet<string>;
  /** For a family that must stay whole, the places that are the cause. */
  readonly doubts: Record<Family, string[]>;
}

/** The file behind a bundler's id, which may have a prefix and a query. */
export function fileOf(id: string): string {
  return id.replace(/^\0/, '').replace(/\?.*$/, '');
}

/** The path of one of our own files within the build, or `undefined` for any other. */
export function ownFile(id: string): string | undefined {
  const file = fileOf(id);
  if (!/[\\/]dist[\\/]/.test(file) || !existsSync(file)) return undefined;
  const path = relative(DIST, realpathSync(file));
  return path.startsWith('..') || isAbsolute(path) ? undefined : path;
}

/** The package that a module is part of, or `undefined` if it is the application's. A bundler's helper is its own. */
function packageOf(id: string): string | undefined {
  const folder = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^.\\/][^\\/]*/.exec(fileOf(id))?.[0];
  return folder ?? (id.startsWith('\0') ? id : undefined);
}

/** A compiler may have moved the line, so it is looked for in the file as it was written. */
function placeOf(id: string, { line, text }: Doubt): string {
  const file = fileOf(id);
  const bare = (code: string): string => code.replace(/[\s'"]/g, '');
  const written = existsSync(file) ? readFileSync(file, 'utf8').split('\n') : [];
  const lines = written.flatMap((code, i) => (bare(code).includes(bare(text)) ? [i + 1] : []));
  const [nearest = line] = lines.sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
  return `${isAbsolute(file) ? relative(process.cwd(), file) : file}:${nearest}: ${text}`;
}

/** Reads programs. It remembers each module's last code, so that a rebuild parses only what has changed. */
export class UsageReader {
  private readonly scans = new Map<string, { code: string; scan: Scan }>();

  /** Reads the application's modules, and the packages that import rubyseq or lodash. The others would name too much. */
  async read(modules: readonly Module[]): Promise<Usage> {
    const others = modules.filter(({ id }) => ownFile(id) === undefined);
    const loaded = await Promise.all(others.map(async ({ id, code }) => ({ id, code: await code() })));
    const packages = new Set<string | undefined>([undefined]);
    for (const { id, code } of loaded) {
      if (packages.has(packageOf(id)) || !/['"`](lodash|rubyseq)/.test(code)) continue;
      if (this.scan(id, code).makesChains) packages.add(packageOf(id));
    }
    const usage = { names: new Set<string>(), doubts: { lodash: [] as string[], seq: [] as string[] } };
    for (const { id, code } of loaded.filter((module) => packages.has(packageOf(module.id)))) {
      const { names, doubts } = this.scan(id, code);
      for (const name of names) usage.names.add(name);
      for (const doubt of doubts) usage.doubts[doubt.family].push(placeOf(id, doubt));
    }
    return usage;
  }

  private scan(id: string, code: string): Scan {
    const known = this.scans.get(id);
    if (known?.code === code) return known.scan;
    // Without the option `lodash`, an alias may still make it ours.
    const isOurs = (specifier: string): boolean =>
      !LODASH_IMPORT.test(specifier) || redirect(specifier, dirname(fileOf(id))) !== undefined;
    const made = scan(code, isOurs);
    this.scans.set(id, { code, scan: made });
    return made;
  }
}
