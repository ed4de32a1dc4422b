import { deburr } from 'es-toolkit/string';

// How lodash splits text into symbols and words. It uses fixed ranges of code points, not Unicode properties.

const MARK = String.raw`[\u0300-\u036f\ufe20-\ufe2f\u20d0-\u20ff]`;
const SKIN_TONE = String.raw`\ud83c[\udffb-\udfff]`;
const FLAG = String.raw`(?:\ud83c[\udde6-\uddff]){2}`;
const PAIR = String.raw`[\ud800-\udbff][\udc00-\udfff]`;
const BASIC = String.raw`[^\ud800-\udfff]`;
const MODIFIERS = String.raw`[\ufe0e\ufe0f]?(?:${MARK}|${SKIN_TONE})?`;
/** What may follow a symbol and still belong to it: modifiers, and more symbols joined by a zero-width joiner. */
const TRAIL = String.raw`${MODIFIERS}(?:\u200d(?:${BASIC}|${FLAG}|${PAIR})${MODIFIERS})*`;

const SYMBOL = new RegExp(
  String.raw`${SKIN_TONE}(?=${SKIN_TONE})|(?:${BASIC}${MARK}?|${FLAG}|${PAIR}|[\ud800-\udfff])${TRAIL}`,
  'g',
);
const MARKS = new RegExp(MARK, 'g');
const COMPOUND = new RegExp(String.raw`${MARK}|[\ud800-\udfff]|\u200d|\ufe0e|\ufe0f`);

const LOWERS = String.raw`a-z\xdf-\xf6\xf8-\xff`;
const UPPERS = String.raw`A-Z\xc0-\xd6\xd8-\xde`;
const BREAKS = String.raw`\x00-\x2f\x3a-\x40\x5b-\x60\x7b-\xbf\xd7\xf7\u2000-\u206f\u1680\u180e\u3000\ufeff`;
const DINGBATS = String.raw`\u2700-\u27bf`;
/** A letter of any other script counts as both lower and upper case. */
const CASELESS = String.raw`[^\ud800-\udfff\d${BREAKS}${DINGBATS}${LOWERS}${UPPERS}]`;
const LOWER = `(?:[${LOWERS}]|${CASELESS})`;
const UPPER = `(?:[${UPPERS}]|${CASELESS})`;
const CONTRACTION = "(?:['’](?:d|ll|m|re|s|t|ve))?";
const LOUD_CONTRACTION = CONTRACTION.toUpperCase();

const WORD = new RegExp(
  [
    `[${UPPERS}]?[${LOWERS}]+${CONTRACTION}(?=[${BREAKS}${UPPERS}]|$)`,
    `${UPPER}+${LOUD_CONTRACTION}(?=[${BREAKS}]|[${UPPERS}]${LOWER}|$)`,
    `[${UPPERS}]?${LOWER}+${CONTRACTION}`,
    `[${UPPERS}]+${LOUD_CONTRACTION}`,
    String.raw`\d*(?:1ST|2ND|3RD|[04-9]TH)(?=\b|[a-z_])`,
    String.raw`\d*(?:1st|2nd|3rd|[04-9]th)(?=\b|[A-Z_])`,
    String.raw`\d+`,
    `(?:[${DINGBATS}]|${FLAG}|${PAIR})${TRAIL}`,
  ].join('|'),
  'g',
);

/** Whether some symbol in the text may be longer than one code unit. */
export function hasCompounds(text: string): boolean {
  return COMPOUND.test(text);
}

export function toSymbols(text: string): string[] {
  return hasCompounds(text) ? (text.match(SYMBOL) ?? []) : text.split('');
}

export function toWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

/**
 * Removes accents from Latin-1 and Latin Extended-A letters only. es-toolkit would also decompose Hangul, `й` and
 * others.
 */
export function toBasicLatin(text: string): string {
  return text.replace(/[\xc0-\u017f]+/g, (letters) => deburr(letters)).replace(MARKS, '');
}
