// Throws failures, early stops and aborts at random pipelines over real streams, and looks for what they leave behind.
// An uncaught error or an unhandled rejection ends the process. Prints how the runs ended.
import { deepStrictEqual, rejects } from 'node:assert';
import { EventEmitter, getEventListeners, on } from 'node:events';
import { createReadStream, mkdirSync, opendirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { createInterface as createPromised } from 'node:readline/promises';
import { compose, PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { asyncSeq } from 'rubyseq/async';

const [present, absent, folder] = ['few-lines', 'no-such-file', 'few-files'].map((name) => join(process.argv[2], name));
writeFileSync(present, 'one\ntwo\nthree\n');
for (const name of ['a', 'b']) mkdirSync(join(folder, name), { recursive: true });

const outcomes = { ended: 0, failed: 0, aborted: 0 };

function isDirectoryClosed(directory) {
  try {
    directory.readSync();
    return false;
  } catch (error) {
    return error.code === 'ERR_DIR_CLOSED';
  }
}

function world({ firstKind, missingAt, troubleAt, trouble }) {
  const controller = new AbortController();
  const streams = [];
  let calls = 0;
  function file() {
    streams.push(createReadStream(streams.length === missingAt ? absent : present, { highWaterMark: 8 }));
    return streams.at(-1);
  }
  /** Notes a source that is not a file, with a test of whether it has been closed. */
  function noted(source, isClosed) {
    streams.push(Object.defineProperty({}, 'closed', { get: () => isClosed(source) }));
    return source;
  }
  function events() {
    const bus = new EventEmitter();
    const ticks = on(bus, 'tick', { close: ['end'] });
    bus.emit('tick', 1);
    void nextTurn().then(() => bus.emit('tick', 2));
    return noted(asyncSeq(ticks).take(2), () => bus.eventNames().length === 0);
  }
  function web() {
    let [left, over] = [3, false];
    const end = () => void (over = true);
    const pull = (queue) => nextTurn().then(() => over || (left-- > 0 ? queue.enqueue(left) : queue.close(end())));
    return noted(new ReadableStream({ pull, cancel: end }), () => over);
  }
  const kinds = [
    file,
    () => createInterface({ input: file() }),
    () => asyncSeq(file()).lines(),
    () => createPromised({ input: file() }),
    () => noted(opendirSync(folder), isDirectoryClosed),
    () =>
      compose(
        file(),
        new PassThrough().on('error', () => {}),
      ),
    events,
    web,
  ];
  const open = () => kinds[(firstKind + streams.length) % kinds.length]();
  const underWay = new Set();
  const call = (fn) => async (value, _index, context) => {
    const call = calls++;
    if (context) underWay.add(call);
    if (call % 3 === 0) await nextTurn();
    underWay.delete(call);
    if (call === troubleAt && trouble === 'throw') throw new Error('callback failed');
    if (call === troubleAt && trouble === 'abort') controller.abort('aborted');
    return fn(value);
  };
  return { controller, streams, underWay, open, call };
}

const SOURCES = [
  ({ open }, options) => asyncSeq(open(), options),
  ({ open }, options) => asyncSeq([open(), open()], options).flatten(1),
  ({ open, call }, options) => asyncSeq(call(open), options),
];

const STAGES = [
  (chain, { call }, pool) => chain.map(call(String), pool),
  (chain, { call }, pool) => chain.filter(call(Boolean), pool),
  (chain, { call, open }, pool) => chain.take(3).flatMap(call(open), pool),
  (chain, { call, open }, pool) => chain.take(3).map(call(open), pool).flatten(1),
  (chain, { open }) => chain.chain(open()),
  (chain, { open }) => chain.merge(open(), open()),
  (chain, { open }) => chain.zip(open()),
  (chain) => chain.eachSlice(4, { within: 60_000 }),
  (chain) => chain.take(4),
];

async function breakEarly(chain) {
  for await (const value of chain) return value;
}

const ENDS = [
  (chain) => chain.count(),
  (chain) => chain.first(2),
  breakEarly,
  (chain, { call }, pool) => chain.each(call(String), pool),
];

async function settled(streams) {
  const busy = () => streams.some((stream) => !stream.closed) || process.getActiveResourcesInfo().includes('Immediate');
  for (const deadline = Date.now() + 5000; Date.now() < deadline;) {
    await nextTurn();
    await nextTurn();
    if (!busy()) return;
  }
}

const pool = fc.record({
  concurrency: fc.integer({ min: 1, max: 3 }),
  ordered: fc.boolean(),
  ahead: fc.nat(2),
  scoped: fc.boolean(),
});
const pick = (list) => fc.nat(list.length - 1);
const scenario = fc.record({
  source: pick(SOURCES),
  stages: fc.array(fc.tuple(pick(STAGES), pool), { maxLength: 4 }),
  end: fc.tuple(pick(ENDS), pool),
  firstKind: fc.nat(7),
  missingAt: fc.nat(25),
  troubleAt: fc.nat(6),
  trouble: fc.constantFrom('none', 'throw', 'abort', 'abort', 'abort first'),
});

async function leavesNothing({ source, stages, end, ...faults }) {
  const setting = world(faults);
  const { controller, streams } = setting;
  if (faults.trouble === 'abort first') controller.abort('aborted');
  let chain = SOURCES[source](setting, { signal: controller.signal });
  for (const [stage, options] of stages) chain = STAGES[stage](chain, setting, options);
  try {
    await ENDS[end[0]](chain, setting, end[1]);
    outcomes.ended++;
  } catch (error) {
    if (error !== 'aborted' && error.code !== 'ENOENT' && error.message !== 'callback failed') throw error;
    outcomes[error === 'aborted' ? 'aborted' : 'failed']++;
  }
  if (!controller.signal.aborted) deepStrictEqual(setting.underWay.size, 0);
  await settled(streams);
  deepStrictEqual(streams.filter((stream) => !stream.closed).length, 0);
  deepStrictEqual(getEventListeners(controller.signal, 'abort'), []);
  deepStrictEqual(
    process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout'),
    [],
  );
}

await rejects(asyncSeq([nextTurn().then(nextTurn), Promise.reject(new Error('soon'))]).toArray(), /soon/);
const numRuns = 500 * Number(process.env.RUNS ?? 1);
await fc.assert(fc.asyncProperty(scenario, leavesNothing), {
  seed: Number(process.env.SEED ?? 1),
  numRuns,
  endOnFailure: true,
});
console.log(JSON.stringify(outcomes));
