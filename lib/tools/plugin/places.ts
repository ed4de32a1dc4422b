import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import type { Span } from './edits';
import { fileOf } from './manifest';

/** A span of a module's code, as the other plugins have left it. */
export interface Place extends Span {
  readonly id: string;
  readonly code: string;
}

const CHARACTERS_SHOWN = 60;

/** The application's own modules come before its dependencies. */
export function inReadingOrder(a: Place, b: Place): number {
  const [first, second] = [a, b].map(({ id }) => `${Number(id.includes('node_modules'))}${fileOf(id)}`);
  return first === second ? a.start - b.start : first < second ? -1 : 1;
}

/**
 * Formats a place as `file:line: code`. A compiler may have moved the code, so this searches the original file for its
 * line.
 */
export function describePlace({ id, code, start, end }: Place): string {
  const file = fileOf(id);
  const line = code.slice(0, start).split('\n').length;
  const text = code.slice(start, Math.min(end, start + CHARACTERS_SHOWN)).split('\n')[0];
  const bare = (part: string): string => part.replace(/[\s'"]/g, '');
  const written = existsSync(file) ? readFileSync(file, 'utf8').split('\n') : [];
  const lines = written.flatMap((each, i) => (bare(each).includes(bare(text)) ? [i + 1] : []));
  const [nearest = line] = lines.sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
  return `${isAbsolute(file) ? relative(process.cwd(), file) : file}:${nearest}: ${text}`;
}
