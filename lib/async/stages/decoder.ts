interface TextDecoding {
  readonly encoding: string;
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

declare const TextDecoder: new (label: string, options?: { fatal: boolean; ignoreBOM: boolean }) => TextDecoding;

const NO_BYTES: Uint8Array = new Uint8Array(0);
const MARKS: [encoding: string, mark: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** The standard name of the encoding that a label stands for, or `undefined`. Node's `utf16le` counts too. */
export function encodingOf(label: string): string | undefined {
  try {
    return new TextDecoder(label.replace(/^utf16/i, 'utf-16')).encoding;
  } catch {
    return undefined;
  }
}

function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** Every byte of a multi-byte character is at least 0x30, so counting can start after the last byte below that. */
function unfinishedGb18030(bytes: Uint8Array): number {
  let start = bytes.length;
  while (start > 0 && bytes[start - 1] >= 0x30) start--;
  while (start < bytes.length) {
    const isLead = bytes[start] > 0x80;
    const width = !isLead ? 1 : bytes[start + 1] <= 0x39 ? 4 : 2;
    if (start + width > bytes.length) break;
    start += width;
  }
  return bytes.length - start;
}

/** How many bytes at the end are the start of a character that the next chunk will finish. */
function unfinished(bytes: Uint8Array, encoding: string): number {
  const { length } = bytes;
  if (encoding.startsWith('gb')) return unfinishedGb18030(bytes);
  if (encoding !== 'utf-8') {
    const odd = length % 2;
    const highByte = bytes[length - odd - (encoding === 'utf-16le' ? 1 : 2)];
    return odd + (highByte >= 0xd8 && highByte <= 0xdb ? 2 : 0);
  }
  for (let back = 1; back <= 3 && back <= length; back++) {
    const byte = bytes[length - back];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? back : 0;
  }
  return 0;
}

/** Turns chunks of bytes into text. A byte-order mark overrides `encoding`, and stays in the text. */
export class Decoder {
  /** Some bytes did not decode. The last text given is all that came before them. */
  broken = false;
  private decoding: TextDecoding | undefined = undefined;
  private carried = NO_BYTES;

  constructor(
    public encoding: string,
    private readonly fatal: boolean,
  ) {}

  /** The text of a chunk. Without one, that of what is left at the end. */
  decode(chunk?: Uint8Array): string {
    const more = chunk !== undefined;
    const bytes = concat(this.carried, chunk ?? NO_BYTES);
    if (!this.decoding) {
      const marked = MARKS.find(([, mark]) => mark.every((byte, i) => i >= bytes.length || bytes[i] === byte));
      const isWhole = marked !== undefined && bytes.length >= marked[1].length;
      if (marked && !isWhole && more) return this.carry(bytes, bytes.length);
      if (isWhole) this.encoding = marked[0];
      this.decoding = this.newTextDecoding(this.fatal && this.coversUnicode);
    }
    return this.coversUnicode ? this.decodeUnicode(bytes, more) : this.decodeLegacy(bytes, more);
  }

  /** Whether a U+FFFD may really be in the text. The standard reads GBK as GB18030, which has all of Unicode. */
  private get coversUnicode(): boolean {
    return this.encoding.startsWith('utf-') || (this.fatal && this.encoding.startsWith('gb'));
  }

  /** Whole characters are decoded in one call, which is about twice as fast as with the option `stream`. */
  private decodeUnicode(bytes: Uint8Array, more: boolean): string {
    const left = more ? unfinished(bytes, this.encoding) : 0;
    const whole = bytes.subarray(0, bytes.length - left);
    this.carry(bytes, left);
    try {
      return this.decoding!.decode(whole);
    } catch {
      this.broken = true;
      return this.validStart(whole);
    }
  }

  /** These encodings have no U+FFFD of their own, so one in the text stands for bad bytes. */
  private decodeLegacy(bytes: Uint8Array, more: boolean): string {
    this.carried = NO_BYTES;
    let text = this.decoding!.decode(bytes, { stream: true });
    if (!more) text += this.decoding!.decode();
    const bad = this.fatal ? text.indexOf('\ufffd') : -1;
    this.broken = bad >= 0;
    return this.broken ? text.slice(0, bad) : text;
  }

  /** The text before the first bad byte, which is found by bisection. */
  private validStart(bytes: Uint8Array): string {
    let text = '';
    let low = 0;
    let high = bytes.length;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      try {
        text = this.newTextDecoding(true).decode(bytes.subarray(0, middle), { stream: true });
        low = middle;
      } catch {
        high = middle - 1;
      }
    }
    return text;
  }

  private newTextDecoding(fatal: boolean): TextDecoding {
    return new TextDecoder(this.encoding, { fatal, ignoreBOM: true });
  }

  /** Keeps a copy of the last bytes, since a source may reuse its buffer. */
  private carry(bytes: Uint8Array, count: number): string {
    this.carried = count === 0 ? NO_BYTES : Uint8Array.from(bytes.subarray(bytes.length - count));
    return '';
  }
}
