import { isObject } from 'es-toolkit/compat';
import { escape as escapeHtml, escapeRegExp as escapeSyntax } from 'es-toolkit/string';
import { stringify, toInteger, toString } from '../semantics/coercion';
import { isRegExp } from '../semantics/kinds';
import { hasCompounds, toBasicLatin, toSymbols, toWords } from '../semantics/unicode';
import { isIterateeCall } from '../semantics/values';
import type { CallGuard, Fn, Numeric, Text, Value } from '../semantics/types';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

function ofText(change: (text: string) => string): Fn {
  return (string: Text) => change(toString(string));
}

export const deburr = ofText(toBasicLatin);
export const escape = ofText(escapeHtml);
export const escapeRegExp = ofText(escapeSyntax);
export const unescape = ofText((text) => text.replace(/&(amp|lt|gt|quot|#39);/g, (_entity, name) => ENTITIES[name]));
export const toLower = ofText((text) => text.toLowerCase());
export const toUpper = ofText((text) => text.toUpperCase());

export function parseInt(string: Text, radix: Numeric, guard: CallGuard): number {
  return Number.parseInt(toString(string), guard ? 0 : radix);
}

export function replace(...args: Value[]): string {
  return args.length < 3 ? toString(args[0]) : toString(args[0]).replace(args[1], args[2]);
}

export function words(string: Text, pattern: Value, guard: CallGuard): string[] {
  return guard || pattern === undefined ? toWords(toString(string)) : (toString(string).match(pattern) ?? []);
}

function firstChanger(change: (symbol: string) => string): Fn {
  return (string: Text) => {
    const text = toString(string);
    const first = hasCompounds(text) ? toSymbols(text)[0] : text.charAt(0);
    return change(first) + text.slice(first.length);
  };
}

export const upperFirst = firstChanger((symbol) => symbol.toUpperCase());
export const lowerFirst = firstChanger((symbol) => symbol.toLowerCase());

export function capitalize(string: Text): string {
  return upperFirst(toString(string).toLowerCase());
}

function recaser(separator: string, change: (word: string, index: number) => string): Fn {
  return (string) =>
    toWords(deburr(string).replace(/['\u2019]/g, ''))
      .map(change)
      .join(separator);
}

export const camelCase = recaser('', (word, index) => (index > 0 ? capitalize(word) : word.toLowerCase()));
export const kebabCase = recaser('-', (word) => word.toLowerCase());
export const snakeCase = recaser('_', (word) => word.toLowerCase());
export const lowerCase = recaser(' ', (word) => word.toLowerCase());
export const upperCase = recaser(' ', (word) => word.toUpperCase());
export const startCase = recaser(' ', (word) => upperFirst(word));

function clampedIndex(position: Value, length: number): number {
  return Math.min(Math.max(toInteger(position), 0), length);
}

export function startsWith(string: Text, target: Value, position: Numeric): boolean {
  const text = toString(string);
  return text.startsWith(stringify(target), clampedIndex(position, text.length));
}

export function endsWith(string: Text, target: Value, position: Numeric): boolean {
  const text = toString(string);
  return text.endsWith(stringify(target), position === undefined ? text.length : clampedIndex(position, text.length));
}

export function repeat(string: Text, n: Numeric, guard: CallGuard): string {
  const count = (guard ? isIterateeCall(string, n, guard) : n === undefined) ? 1 : toInteger(n);
  const text = toString(string);
  return count < 1 || count > Number.MAX_SAFE_INTEGER ? '' : text.repeat(count);
}

function padding(length: number, characters: Value): string {
  const filler = characters === undefined ? ' ' : stringify(characters);
  if (length < 1 || !filler) return '';
  const symbols = toSymbols(filler).length;
  const text = repeat(filler, Math.ceil(length / symbols), undefined);
  return toSymbols(text).slice(0, length).join('');
}

/** Makes `pad`, `padStart` or `padEnd`. `leftShare` is the fraction of the padding that goes in front. */
function padder(leftShare: number): Fn {
  return (string: Text, length, characters: Text) => {
    const text = toString(string);
    const gap = toInteger(length) - toSymbols(text).length;
    const left = Math.floor(gap * leftShare);
    return gap > 0 ? padding(left, characters) + text + padding(gap - left, characters) : text;
  };
}

export const pad = padder(0.5);
export const padStart = padder(1);
export const padEnd = padder(0);

function trimmer(native: 'trim' | 'trimStart' | 'trimEnd'): Fn {
  return (string: Text, characters: Text, guard: CallGuard) => {
    const text = toString(string);
    if (guard || characters === undefined) return text[native]();
    const symbols = toSymbols(text);
    const unwanted = toSymbols(text && stringify(characters));
    let [start, end] = [0, symbols.length];
    if (native !== 'trimEnd') while (start < end && unwanted.includes(symbols[start])) start++;
    if (native !== 'trimStart') while (start < end && unwanted.includes(symbols[end - 1])) end--;
    return symbols.slice(start, end).join('');
  };
}

export const trim = trimmer('trim');
export const trimStart = trimmer('trimStart');
export const trimEnd = trimmer('trimEnd');

export function split(string: Text, separator: Value, limit: Numeric): string[] {
  if (limit && typeof limit !== 'number' && isIterateeCall(string, separator, limit)) separator = limit = undefined;
  const most = limit === undefined ? 2 ** 32 - 1 : limit >>> 0;
  if (!most) return [];
  const text = toString(string);
  if (text && separator !== null && separator !== undefined && !isRegExp(separator)) separator = stringify(separator);
  return separator === '' ? toSymbols(text).slice(0, most) : text.split(separator, most);
}

export function truncate(string: Text, options: Value): string {
  const given: Value = isObject(options) ? options : {};
  const { separator } = given;
  const length = 'length' in given ? toInteger(given.length) : 30;
  const omission = 'omission' in given ? stringify(given.omission) : '...';
  const text = toString(string);
  const symbols = toSymbols(text);
  if (length >= symbols.length) return text;
  const room = length - toSymbols(omission).length;
  if (room < 1) return omission;
  const kept = symbols.slice(0, room).join('');
  return kept.slice(0, separator === undefined ? undefined : lastBreak(text, kept, separator)) + omission;
}

/**
 * The index of the last separator in `kept`. It is `undefined` if there is none, or if the text was truncated just
 * before one.
 */
function lastBreak(text: string, kept: string, separator: Value): number | undefined {
  if (!isRegExp(separator)) {
    if (text.startsWith(stringify(separator), kept.length) || !kept.includes(separator)) return undefined;
    return kept.lastIndexOf(separator);
  }
  if (text.slice(kept.length).search(separator) === 0) return undefined;
  return [...kept.matchAll(new RegExp(separator.source, `${separator.flags.replace('g', '')}g`))].at(-1)?.index;
}
