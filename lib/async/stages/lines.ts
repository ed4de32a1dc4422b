import { checkCount, checkOptions, refuse } from '../../errors/arguments';
import { dataError, refuseData } from '../../errors/data-error';
import { tagOf } from '../../errors/describe';
import type { Items } from '../../protocol/source';
import type { Sink, Stage } from '../../protocol/stage';
import { Decoder, encodingOf } from './decoder';

export interface LinesOptions {
  /**
   * Any label that `TextDecoder` takes. It counts where there is no byte-order mark.
   *
   * @defaultValue `'utf-8'`
   */
  encoding?: string;
  /**
   * Bytes that do not decode are a `TypeError`. With `false`, they are read as U+FFFD.
   *
   * @defaultValue `true`
   */
  fatal?: boolean;
  /**
   * A longer line is a `RangeError`.
   *
   * @defaultValue 2²⁶ characters
   */
  maxLength?: number;
}

/** A larger chunk is decoded in pieces, so that it need not fit in one string. */
const PIECE_BYTES = 2 ** 20;
const LINE_END = /\r\n|\r|\n/;
/** How much of a line is looked at for signs of UTF-16. */
const SAMPLE_LENGTH = 256;

/** Read a byte at a time, most UTF-16 has a NUL or another low byte in every other place, and one beside each line end. */
function looksLikeUtf16(line: string, isFirst: boolean): boolean {
  const sample = line.slice(0, SAMPLE_LENGTH);
  // A run of NULs is the hole in a log that was truncated while it was open.
  if (!line.includes('\0') || sample.includes('\0\0\0\0')) return false;
  const lowBytes = [...sample].filter((character) => character < '\x07').length;
  return lowBytes >= 0.45 * sample.length || (isFirst && line.endsWith('\0'));
}

/**
 * Splits chunks into lines. The lines before an error are yielded first, so results do not depend on where chunks end.
 */
class LineSplitter {
  private readonly decoder: Decoder;
  /** The line that has begun. */
  private rest = '';
  private count = 0;
  private atStart = true;
  private afterReturn = false;

  constructor(private readonly settings: Required<LinesOptions>) {
    this.decoder = new Decoder(settings.encoding, settings.fatal);
  }

  /** The lines that a chunk completes. */
  add(chunk: string | Uint8Array): Items {
    const text = typeof chunk === 'string' ? this.decoder.decode() + chunk : this.decoder.decode(chunk);
    return this.checked(this.split(text));
  }

  end(): Items {
    const lines = this.split(this.decoder.decode());
    if (this.rest !== '' && !this.decoder.broken) {
      lines.push(this.rest);
      this.rest = '';
    }
    return this.checked(lines);
  }

  private split(chunk: string): string[] {
    if (chunk === '') return [];
    const skipsFirst = (this.atStart && chunk[0] === '\ufeff') || (this.afterReturn && chunk[0] === '\n');
    const text = skipsFirst ? chunk.slice(1) : chunk;
    this.atStart = false;
    this.afterReturn = text.endsWith('\r');
    const lines = text.includes('\r') ? text.split(LINE_END) : text.split('\n');
    lines[0] = this.rest + lines[0];
    this.rest = lines.pop()!;
    return lines;
  }

  private checked(lines: string[]): Items {
    const before = this.count;
    this.count += lines.length;
    for (let i = 0; i < lines.length; i++) {
      const fault = this.faultIn(lines[i], before + i + 1);
      if (fault) return failAfter(lines.slice(0, i), fault);
    }
    const number = this.count + 1;
    if (this.decoder.broken) return failAfter(lines, this.undecodable(number, 'has bytes that are not'));
    return this.rest.length > this.settings.maxLength ? failAfter(lines, this.faultIn(this.rest, number)!) : lines;
  }

  private faultIn(line: string, number: number): Error | undefined {
    const { maxLength, fatal } = this.settings;
    if (number <= 2 && fatal && looksLikeUtf16(line, number === 1)) {
      return this.undecodable(number, "looks like UTF-16 ('utf-16le' or 'utf-16be'), not");
    }
    if (line.length <= maxLength) return undefined;
    return new RangeError(
      `lines: line ${number} is longer than ${maxLength} characters. Raise { maxLength } to read it.`,
    );
  }

  private undecodable(number: number, fault: string): TypeError {
    const cure = "Name the file's encoding, as in { encoding: 'windows-1252' }, or pass { fatal: false } to read on.";
    return new TypeError(`lines: line ${number} ${fault} ${this.decoder.encoding}. ${cure}`);
  }
}

function* failAfter(lines: string[], error: Error): Generator<string, never, undefined> {
  yield* lines;
  throw dataError(error);
}

function toBytes(chunk: unknown): Uint8Array {
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  if (tagOf(chunk) === 'ArrayBuffer') return new Uint8Array(chunk as ArrayBuffer);
  return refuseData(
    'lines',
    'chunks of bytes or text',
    chunk,
    typeof chunk === 'number' ? 'Put one buffer in an array, and open streams with flatten(1).' : '',
  );
}

function* piecesOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) yield bytes.subarray(start, start + PIECE_BYTES);
}

export function lines(options: unknown): Stage {
  const schema = { encoding: 'string', fatal: 'boolean', maxLength: 'number' };
  const {
    encoding = 'utf-8',
    fatal = true,
    maxLength = 2 ** 26,
  } = checkOptions<LinesOptions>('lines', options, schema);
  const settings = {
    encoding: encodingOf(encoding) ?? refuse('lines', 'an encoding that TextDecoder knows', encoding, '', RangeError),
    fatal,
    maxLength: checkCount('lines', maxLength),
  };
  return {
    name: 'lines',
    yields: 'freely',
    open(next, run, at) {
      const splitter = new LineSplitter(settings);
      const add: Sink = (piece) => run.emit(splitter.add(piece as string | Uint8Array), next, at);
      run.atEnd(at, () => run.emit(splitter.end(), next, at));
      return (chunk) => (typeof chunk === 'string' ? add(chunk) : run.emit(piecesOf(toBytes(chunk)), add, at));
    },
  };
}
