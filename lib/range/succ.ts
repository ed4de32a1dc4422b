const ALPHANUMERIC = /[\p{L}\p{Nd}]/u;
/** For the last character of each alphabet: the character that it wraps to, and the one that a final carry inserts. */
const WRAPS = new Map([
  ['z', 'aa'],
  ['Z', 'AA'],
  ['9', '01'],
]);

function following(character: string): string {
  const code = character.codePointAt(0)! + 1;
  return String.fromCodePoint(code === 0xd800 ? 0xe000 : code % 0x110000);
}

/**
 * Ruby's `String#succ`. It increments the rightmost letter or digit, and carries to the left. Only ASCII characters
 * carry.
 */
export function succ(text: string): string {
  const characters = [...text];
  let carryAt = -1;
  let carried = '';
  for (let i = characters.length - 1; i >= 0; i--) {
    const character = characters[i];
    if (!ALPHANUMERIC.test(character)) continue;
    // A carry crosses punctuation only between two digits or two letters: '1.9' gives '2.0', but 'a.9' gives 'a.10'.
    if (carryAt > i + 1 && character < '\x80' && character <= '9' !== carried <= '9') break;
    const wrap = WRAPS.get(character);
    characters[i] = wrap?.[0] ?? following(character);
    if (!wrap) return characters.join('');
    carryAt = i;
    carried = wrap[1];
  }
  if (carryAt >= 0) characters.splice(carryAt, 0, carried);
  else if (text) characters.push(following(characters.pop()!));
  return characters.join('');
}

/** Ruby's `String#upto`, which gives the elements of a range of strings. */
export function* walkStrings(begin: string, end: string | null, excludeEnd: boolean): Generator<string> {
  if (end === null) for (let text = begin; ; text = succ(text)) yield text;
  const isLetter = (text: string): boolean => text.length === 1 && text < '\x80';
  const isNumeral = (text: string): boolean => /^(0|[1-9]\d*)$/.test(text);
  const past = excludeEnd ? 0 : 1;
  if (isLetter(begin) && isLetter(end)) {
    for (let code = begin.charCodeAt(0); code < end.charCodeAt(0) + past; code++) yield String.fromCharCode(code);
  } else if (isNumeral(begin) && isNumeral(end)) {
    for (let n = BigInt(begin); n < BigInt(end) + BigInt(past); n++) yield String(n);
  } else if (begin <= end) {
    const afterEnd = succ(end);
    for (let text = begin; text !== afterEnd && !(excludeEnd && text === end);) {
      yield text;
      if (text === end) return;
      text = succ(text);
      if (text === '' || text.length > end.length) return;
    }
  }
}
