import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

export const never = () => new Promise(() => {});
export const openLines = (path) => createInterface({ input: createReadStream(path), crlfDelay: Infinity });
export const closed = (stream) => stream.closed || new Promise((resolve) => stream.on('close', resolve));

/** A folder that is removed after the tests. `file` writes into it, and gives the path. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'rubyseq-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  function file(name, content) {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }
  return { folder, file };
}

/** Collects garbage, and lets the finalisers run. */
export async function collectGarbage() {
  setFlagsFromString('--expose-gc');
  for (let round = 0; round < 3; round++) {
    runInNewContext('gc')();
    await sleep(5);
  }
}
