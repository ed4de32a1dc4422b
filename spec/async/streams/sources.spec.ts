import { spawn } from 'node:child_process';
import { EventEmitter, getEventListeners, on, once } from 'node:events';
import { createReadStream, opendirSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface as createPromised } from 'node:readline/promises';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { range } from '../../../lib';
import { asyncSeq } from '../../../lib/async';
import { closed, collectGarbage, openLines, scratchFolder } from '../../support/streams';

const { folder, file } = scratchFolder();
const paths = ['a', 'b', 'c'].map((name) => file(name, range(1, 3000).join('\n')));
const absent = join(folder, 'absent');

/** Ways in which a run ends without having read all of `source`, or any. */
const CUT_SHORT = [
  ['an early stop', (source) => asyncSeq(source).first()],
  ['a failure', (source) => asyncSeq(source).each(Promise.reject.bind(Promise)).catch(String)],
  ['a count of 0', (source) => asyncSeq(source).take(0).count()],
  ['an abort before the run', (source) => asyncSeq(source, { signal: AbortSignal.abort() }).count().catch(String)],
  ['a chain that never reaches it', (source) => asyncSeq([1]).chain(source).first()],
  [
    'a flatten that never reaches it',
    (source) =>
      asyncSeq([[1], source])
        .flatten()
        .first(),
  ],
];

describe.each([
  ['readline', async (path) => openLines(path)],
  ['readline/promises', async (path) => createPromised({ input: createReadStream(path) })],
  ['FileHandle.readLines', async (path) => (await open(path)).readLines()],
])('lines from %s', (_name, make) => {
  test('are all read, however long they wait', async () => {
    const lines = asyncSeq(paths).map(make, { concurrency: 3 }).flatten(1);
    expect(await lines.tap((_line, index) => index === 0 && sleep(30)).count()).toBe(9000);
    const late = asyncSeq(await make(paths[0]));
    await sleep(30);
    expect(await late.count()).toBe(3000);
  });

  test.each(CUT_SHORT)('have their file closed by %s', async (_how, use) => {
    const lines = await make(paths[0]);
    await use(lines);
    await closed(lines.input);
    expect(lines.input.fd).toBeNull();
  });
});

test.each(CUT_SHORT)('an fs.Dir is closed by %s', async (_how, use) => {
  const directory = opendirSync(folder);
  await use(directory);
  expect(() => directory.readSync()).toThrow('Directory handle was closed');
});

test.each(CUT_SHORT)('events.on loses its listeners by %s', async (_how, use) => {
  const bus = new EventEmitter();
  const events = on(bus, 'tick');
  bus.emit('tick', 1);
  await use(events);
  expect(bus.eventNames()).toEqual([]);
});

test.each(CUT_SHORT)('a child process that writes for ever loses its pipe by %s', async (_how, use) => {
  const child = spawn(process.execPath, ['-e', 'setInterval(() => process.stdout.write("y"), 1)']);
  await use(child.stdout);
  expect(await once(child, 'exit')).toEqual([1, null]);
});

test('a cursor whose return does nothing during a next is closed when that has come', async () => {
  const log = [];
  const next = () => sleep(20, { value: 1 }).finally(() => log.push('row'));
  const cursor = { [Symbol.asyncIterator]: () => ({ next, return: () => ({ done: log.push('return') > 0 }) }) };
  expect(await asyncSeq(cursor).eachSlice(9, { within: 1 }).first()).toEqual([1]);
  await sleep(60);
  expect(log).toEqual(['row', 'return', 'row', 'return']);
});

describe.each([
  ['a file', createReadStream],
  ['a readline', openLines],
])('%s that fails while it waits', (_name, make) => {
  const afterWait = () => asyncSeq([sleep(20, Readable.from([])), make(absent)]);
  const listening = (stream, index) => (index === 0 ? [] : new Promise((_ok, fail) => stream.once('error', fail)));
  const lateListening = (stream, index) => sleep(1).then(() => listening(stream, index));

  test.each([
    ['a callback that listens', (chain) => chain.flatMap(listening)],
    ['a callback that listens later', (chain) => chain.flatMap(lateListening)],
    ['a callback that does not listen', (chain) => chain.flatMap(() => [])],
    ['a callback in a pool', (chain) => chain.flatMap(listening, { concurrency: 2 })],
    ['a callback in a pool that does not listen', (chain) => chain.flatMap(() => [], { concurrency: 2 })],
    ['a predicate that listens', (chain) => chain.filter(listening).flatten()],
    ['the caller', (chain) => chain.eachSlice(2).flatten(1)],
  ])('fails the run when it goes to %s', (_whom, use) =>
    expect(use(afterWait()).toArray()).rejects.toMatchObject({ code: 'ENOENT' }),
  );

  test('does not if it is dropped, or a callback deals with the error', async () => {
    const first = afterWait().filter((_stream, index) => index === 0);
    expect(await first.flatten().count()).toBe(0);
    const code = (stream, index) => Promise.resolve(listening(stream, index)).catch((error) => error.code);
    expect(await afterWait().flatMap(code).toArray()).toEqual(['ENOENT']);
    const counted = (stream) => asyncSeq(stream).count().catch(String);
    expect(await afterWait().flatMap(counted).toArray()).toEqual([0, expect.stringContaining('ENOENT')]);
  });
});

test.each([
  ['handed to a callback', (streams) => streams.map((stream) => stream.toArray()).flatten()],
  ['handed to a pool', (streams) => streams.flatMap((stream) => stream.toArray(), { concurrency: 3 })],
  ['read to their end', (streams) => streams.flatten()],
  ['read in a chain', (streams) => streams.flatMap((stream) => asyncSeq([stream]).flatten())],
])('a run keeps nothing of streams that were %s [slow]', async (_name, use) => {
  const made = [];
  const streams = asyncSeq(range(1, 200)).map((n) => {
    const stream = Readable.from([n]);
    made.push(new WeakRef(stream));
    return stream;
  });
  const alive = () => collectGarbage().then(() => made.filter((stream) => stream.deref()).length);
  const counts = await use(streams)
    .filterMap((n) => n === 190 && alive())
    .toArray();
  expect(counts[0]).toBeLessThan(10);
});

test('the streams in a chain that is a result stay open', async () => {
  const chains = await asyncSeq([1, 2])
    .map((n) => asyncSeq([Readable.from([n])]).flatten(), { concurrency: 2 })
    .toArray();
  expect(await asyncSeq(chains).flatten().toArray()).toEqual([1, 2]);
});

test('many runs on one signal share a listener, and all are aborted', async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const runs = range(1, 11).map(() => asyncSeq(new Readable({ read() {} }), { signal }).count());
  const outcomes = Promise.allSettled(runs);
  await asyncSeq([1], { signal }).count();
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  controller.abort('stop');
  expect(await outcomes).toEqual(Array(11).fill({ status: 'rejected', reason: 'stop' }));
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test("a collection's size says nothing of what its own async iterator gives", async () => {
  const source = Object.assign(new Set([1, 2, 3]), {
    async *[Symbol.asyncIterator]() {
      yield 9;
    },
  });
  expect([asyncSeq(source).size(), await asyncSeq(source).toArray()]).toEqual([undefined, [9]]);
});
