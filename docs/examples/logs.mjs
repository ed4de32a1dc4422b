// Usage: node logs.mjs FOLDER
// The three slowest requests of each route, over a folder of JSON Lines logs, some gzipped, read four at a time.
import { createReadStream } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { compose } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { asyncSeq } from 'rubyseq/async';

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder of .jsonl and .jsonl.gz files.');

function linesOf(name) {
  const file = createReadStream(join(folder, name));
  // Unlike `pipe`, `compose` passes on the file's errors, and closes it with the rest.
  // Node 20 needs a listener on the last stream, should it be closed early.
  const unzip = () => createGunzip().on('error', () => {});
  return asyncSeq(name.endsWith('.gz') ? compose(file, unzip()) : file).lines();
}

const slowest = await asyncSeq(() => readdir(folder))
  .grep(/\.jsonl(\.gz)?$/)
  .flatMap(linesOf, { concurrency: 4, ordered: false })
  .filter((line) => line !== '')
  .map((line) => JSON.parse(line))
  .per('route')
  .maxBy(3, 'ms')
  .sortBy(([route]) => route)
  .toObject();

console.log(JSON.stringify(slowest, null, 2));
