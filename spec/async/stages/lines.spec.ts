import fc from 'fast-check';
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { asyncSeq } from '../../../lib/async';
import { check } from '../../support/random';
import { scratchFolder } from '../../support/streams';

const { file } = scratchFolder();
const hex = (...chunks) => chunks.map((chunk) => Buffer.from(chunk.replaceAll(' ', ''), 'hex'));
const linesOf = (chunks, options?) => asyncSeq(chunks).lines(options).toArray();

const SAVED_AS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
};
const FILES = {
  CSV: ['name,city', 'Zoë,"Köln, DE"', '', '李,🙂'],
  'JSON Lines': ['{"a":"é\\n"}', '{"b":"\u2028🙂"}'],
};

function cut(bytes, sizes) {
  const chunks = [];
  for (let start = 0, i = 0; start < bytes.length; start += chunks[i++].length) {
    chunks.push(bytes.subarray(start, start + sizes[i % sizes.length]));
  }
  return chunks;
}

describe.each(Object.entries(SAVED_AS))('%s', (_name, save) => {
  test.each(Object.entries(FILES))('gives the lines of a %s file, from Node and web streams', async (_kind, lines) => {
    for (const end of ['\n', '\r\n', '\r']) {
      for (const last of ['', end]) {
        const path = file('sample', save(lines.join(end) + last));
        expect(await linesOf(createReadStream(path, { highWaterMark: 3 }))).toEqual(lines);
        expect(await linesOf(Readable.toWeb(createReadStream(path)))).toEqual(lines);
      }
    }
  });

  test('gives the same wherever chunks end', () =>
    check(
      fc.asyncProperty(
        fc.array(fc.constantFrom('a', 'é', '€', '🙂', '\ufffd', '\n', '\r'), { maxLength: 20 }),
        fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1 }),
        async (characters, sizes) => {
          const text = characters.join('');
          const expected = text.split(/\r\n|\r|\n/);
          if (expected.at(-1) === '') expected.pop();
          expect(await linesOf(cut(save(text), sizes))).toEqual(expected);
        },
      ),
      100,
    ));
});

test('known answers', async () => {
  expect(await linesOf(hex('EF BB BF 61 0D', '0A 0D 0A C3', 'A9'))).toEqual(['a', '', 'é']);
  expect(await linesOf(hex('63 61 66 E9 80 0A'), { encoding: 'windows-1252' })).toEqual(['café€']);
  expect(await linesOf(hex('93', 'FA 0A'), { encoding: 'shift_jis' })).toEqual(['日']);
  expect(await linesOf(hex('FF FE E9 00'), { encoding: 'windows-1252' })).toEqual(['é']);
  expect(await linesOf(hex('61 00 0A 00'), { encoding: 'utf16le' })).toEqual(['a']);
  expect(await linesOf(hex('63 E9 0A'), { fatal: false })).toEqual(['c\ufffd']);
  expect(await linesOf(['\ufeffa\0b\n', new Uint8Array([98]).buffer])).toEqual(['a\0b', 'b']);
  expect(await linesOf([])).toEqual([]);
});

test.each([
  ['a Latin-1 letter', '63 61 66 E9 0A', 1, []],
  ['a bad byte after good lines', '61 0A 62 0D 0A FF 0A', 3, ['a', 'b']],
  ['a character that is cut off', '61 0A C3', 2, ['a']],
  ['half a surrogate pair', 'FF FE 61 00 0A 00 3D D8 61 00', 2, ['a']],
  ['UTF-16LE with no mark', '61 00 62 00 0A 00', 1, []],
  ['UTF-16BE with no mark', '00 61 00 62 00 0A', 1, []],
  ['UTF-32', 'FF FE 00 00 61 00 00 00 0A 00 00 00', 1, []],
])('refuses %s, with its line', async (_name, bytes, line, before) => {
  for (const size of [1, 100]) {
    const seen = [];
    const run = asyncSeq(cut(hex(bytes)[0], [size]))
      .lines()
      .each((text) => seen.push(text));
    await expect(run).rejects.toMatchObject({
      name: 'TypeError',
      message: expect.stringMatching(`^lines: line ${line} .*encoding`),
    });
    expect(seen).toEqual(before);
  }
});

test('refuses a long line as soon as it is too long', async () => {
  let chunks = 0;
  function* endless() {
    for (yield 'short\n'; ; chunks++) yield Buffer.alloc(1000, 'x');
  }
  await expect(linesOf(endless, { maxLength: 5000 })).rejects.toThrow(/line 2 is longer than 5000/);
  expect(chunks).toBe(5);
  await expect(linesOf(['abc\nabcd\n'], { maxLength: 3 })).rejects.toThrow(RangeError);
});

test('refuses bad options and chunks', async () => {
  for (const options of [{ encoding: 'klingon' }, { maxLength: -1 }, { strict: true }, 'utf8']) {
    expect(() => asyncSeq([]).lines(options)).toThrow(/^lines: expected/);
  }
  await expect(linesOf(Buffer.from('a'))).rejects.toThrow(/Put one buffer in an array/);
});

test('GB18030 may really have U+FFFD, wherever its chunks end, and bad bytes are still found', async () => {
  const [bytes] = hex('d6d0 8431a437 61 0a 94399f38 cec4 0a');
  const expected = new TextDecoder('gb18030').decode(bytes).split('\n').slice(0, 2);
  expect(expected[0]).toBe('中\ufffda');
  for (let size = 1; size <= bytes.length; size++) {
    expect(await linesOf(cut(bytes, [size]), { encoding: 'gb18030' })).toEqual(expected);
    for (const bad of hex('81 20 0a', '8431')) {
      const chunks = cut(Buffer.concat([bytes, bad]), [size]);
      await expect(linesOf(chunks, { encoding: 'gb18030' })).rejects.toThrow('line 3 has bytes that are not gb18030');
    }
  }
});
