// Counts the errors in a log, with the contender that the first argument names, and prints the count and the time.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { asyncSeq } from 'rubyseq/async';
import { warmUp } from '../warm-up.mjs';

const [who, file] = process.argv.slice(2);
const contenders = {
  rubyseq: () =>
    asyncSeq(createReadStream(file))
      .lines()
      .filter((line) => line.includes(' ERROR '))
      .count(),
  async readline() {
    let count = 0;
    for await (const line of createInterface({ input: createReadStream(file), crlfDelay: Infinity })) {
      if (line.includes(' ERROR ')) count++;
    }
    return count;
  },
};

await warmUp();
const start = performance.now();
const count = await contenders[who]();
console.log(JSON.stringify({ count, seconds: (performance.now() - start) / 1000 }));
