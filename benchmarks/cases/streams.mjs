import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import pMap from 'p-map';
import { asyncSeq } from 'rubyseq/async';
import { seededRandom } from '../data.mjs';
import { fasterThan, figure, raceCase, timeOf } from '../figures.mjs';
import { timesOf } from '../timing.mjs';

const script = fileURLToPath(new URL('../processes/count-lines.mjs', import.meta.url));

function writeLog(file) {
  const random = seededRandom();
  const line = (_unused, i) =>
    `2026-01-01T00:00:${String(i % 60).padStart(2, '0')}Z ${random() < 0.02 ? 'ERROR' : 'INFO'} GET /orders/${Math.floor(random() * 1e6)} took ${(random() * 900).toFixed(1)} ms for a user in ${i % 500 ? 'Lyon' : 'Zürich'}\n`;
  const block = Buffer.from(Array.from({ length: 10_000 }, line).join(''));
  for (let size = 0; size < 100e6; size += block.length) appendFileSync(file, block);
}

function measureLines() {
  const folder = mkdtempSync(join(tmpdir(), 'rubyseq-'));
  const file = join(folder, 'server.log');
  const run = (who) => JSON.parse(execFileSync(process.execPath, ['--max-old-space-size=48', script, who, file]));
  try {
    writeLog(file);
    const rounds = Array.from({ length: 5 }, () => [run('rubyseq'), run('readline')]);
    for (const [ours, theirs] of rounds) strictEqual(ours.count, theirs.count);
    const [rubyseq, readline] = timesOf(rounds.map((round) => round.map(({ seconds }) => seconds)));
    // readline's time varies too much between processes for one ratio to stand for it.
    const ratios = rounds.map(([ours, theirs]) => theirs.seconds / ours.seconds);
    const figures = [
      figure('speed ÷ readline, lowest of five rounds', Math.min(...ratios), '×'),
      figure('speed ÷ readline, highest of five rounds', Math.max(...ratios), '×'),
    ];
    return { times: { rubyseq, readline }, figures };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const JOBS = Array.from({ length: 40 }, (_unused, id) => ({ id, ms: id % 5 === 0 ? 40 : 4 }));
const work = ({ id, ms }) => sleep(ms, id);

async function idealPool() {
  const [queue, results] = [JOBS.values(), []];
  const worker = async () => {
    for (const job of queue) results.push(await work(job));
  };
  await Promise.all([1, 2, 3, 4].map(worker));
  return results;
}

const unordered = () => ({
  rubyseq: () => asyncSeq(JOBS).map(work, { concurrency: 4, ordered: false }).toArray(),
  'ideal pool': idealPool,
});

const ordered = () => ({
  rubyseq: () => asyncSeq(JOBS).map(work, { concurrency: 4, ahead: 16 }).toArray(),
  Readable: () => Readable.from(JOBS).map(work, { concurrency: 4 }).toArray(),
  'p-map': () => pMap(JOBS, work, { concurrency: 4 }),
});

function instant() {
  const numbers = Array.from({ length: 100_000 }, (_unused, i) => i);
  const double = async (n) => n * 2;
  return {
    rubyseq: () => asyncSeq(numbers).map(double, { concurrency: 16 }).toArray(),
    'p-map': () => pMap(numbers, double, { concurrency: 16 }),
  };
}

export default [
  { name: 'lines → filter → count, a 100 MB log', measure: measureLines },
  raceCase('pool of 4, 40 uneven jobs, unordered', unordered, [timeOf('ideal pool', 1.1)], (ids) => ids.toSorted()),
  raceCase('pool of 4, 40 uneven jobs, in order', ordered, [fasterThan('Readable', 1), fasterThan('p-map', 1)]),
  raceCase('pool of 16, 100,000 calls that resolve at once', instant, [fasterThan('p-map', 1)]),
];
