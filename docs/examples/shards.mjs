// A top n across worker threads. Selection is stable, so the top n of the shards' top n, taken in shard order, is the
// top n of the whole, ties included.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { seq } from 'rubyseq';
import { asyncSeq } from 'rubyseq/async';
import { dataset } from './datasets.mjs';

const N = 10;
const SHARDS = 4;

if (isMainThread) {
  const flights = JSON.parse(readFileSync(dataset('flights-200k.json'), 'utf8'));
  const longest = await asyncSeq(flights)
    .eachSlice(Math.ceil(flights.length / SHARDS))
    .map((shard) => once(new Worker(new URL(import.meta.url), { workerData: shard }), 'message'), {
      concurrency: SHARDS,
    })
    .flatMap(([top]) => top)
    .maxBy(N, 'distance');
  console.log(JSON.stringify(longest));
} else {
  parentPort.postMessage(seq(workerData).maxBy(N, 'distance'));
}
