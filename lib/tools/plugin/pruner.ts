import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST } from '../redirect';
import type { Family } from './doubts';
import { aliasesIn, pruneLodash, pruneSeq } from './prune';
import { ownFile, type Usage } from './usage';

/** Matches the files that have methods. Only files that merely re-export import them from outside. */
export const PRUNABLE = /[\\/]dist[\\/](core|range|async-core|(lodash|standalone)-(functions|whole))\.mjs(\?.*)?$/;

const PLACES_SHOWN = 5;

export interface Pruned {
  readonly code: string;
  readonly map: string;
  /** Why nothing was left out. */
  readonly warning?: string;
}

export function isPrunable(id: string): boolean {
  return PRUNABLE.test(id) && !id.startsWith('\0') && ownFile(id) !== undefined;
}

const read = (file: string): string => readFileSync(join(DIST, file), 'utf8');

let aliases: Map<string, string[]> | undefined;

/** Finding them takes a parse of the whole core, which does not change. */
function coreAliases(): Map<string, string[]> {
  aliases ??= aliasesIn(read('core.mjs'));
  return aliases;
}

function warningFor(family: Family, places: string[]): string {
  const distinct = [...new Set(places)];
  const more = distinct.length > PLACES_SHOWN ? [`and ${distinct.length - PLACES_SHOWN} more`] : [];
  return [
    `All of ${family === 'seq' ? 'Seq' : '_'} stays in the bundle, since any of its methods may be called here:`,
    ...[...distinct.slice(0, PLACES_SHOWN), ...more].map((place) => `  ${place}`),
    'Call methods by name to make it smaller, or pass keep: true to accept this.',
  ].join('\n');
}

/** A prunable file, with only the methods that the program can call or that are in `keep`. */
export function pruned(id: string, usage: Usage, keep: readonly string[]): Pruned {
  const file = ownFile(id)!;
  const family = /^(lodash|standalone)-/.test(file) ? 'lodash' : 'seq';
  const code = read(file).replace(/^\/\/# sourceMappingURL=.*/m, '');
  const map = read(`${file.replace('standalone', 'lodash')}.map`);
  const doubts = usage.doubts[family];
  if (doubts.length > 0) {
    const speaks = file === 'core.mjs' || file === 'lodash-whole.mjs';
    return { code, map, warning: speaks ? warningFor(family, doubts) : undefined };
  }
  const names = new Set([...usage.names, ...keep]);
  return {
    code: family === 'seq' ? pruneSeq(code, names, coreAliases()) : pruneLodash(code, names),
    map,
  };
}
