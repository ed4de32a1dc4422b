import { getEventListeners, once } from 'node:events';
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { PassThrough, Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { range, seq } from '../../lib';
import { asyncSeq, AsyncSeq } from '../../lib/async';
import { tracked } from '../support/tracked';

const folder = mkdtempSync(join(tmpdir(), 'rubyseq-'));
const file = join(folder, 'lines.txt');
writeFileSync(file, range(1, 100_000).join('\n'));
afterAll(() => rmSync(folder, { recursive: true }));

const never = () => new Promise(() => {});
const released = async (stream) => {
  if (!stream.closed) await new Promise((resolve) => stream.on('close', resolve));
  expect(stream.fd).toBeNull();
};
const fail = () => Promise.reject(new Error('callback failed'));

async function* letters() {
  yield* 'abc';
}

describe('sources', () => {
  test.each([
    ['an async generator function', () => letters],
    ['an async generator', letters],
    ['a Node stream', () => Readable.from(['a', 'b', 'c'])],
    ['a web stream', () => Readable.toWeb(Readable.from(['a', 'b', 'c']))],
    ['a readline', () => createInterface({ input: Readable.from(['a\nb\nc']) })],
    ['a Seq', () => seq('abc')],
    ['an array of promises', () => ['a', Promise.resolve('b'), 'c']],
    ['an AsyncSeq', () => asyncSeq(letters)],
  ])('%s is a source, an argument and an inner iterable', async (_name, make) => {
    const late = asyncSeq(make());
    await sleep(5);
    expect(await late.join()).toBe('abc');
    expect(await asyncSeq('x').chain(make()).zip(make()).join()).toBe('xaabbcc');
    if (typeof make() !== 'function') expect(await asyncSeq([1, 2]).flatMap(make).join()).toBe('abcabc');
  });

  test('a stream or an iterator cannot be run twice', async () => {
    for (const source of [letters(), Readable.from([1]), new ReadableStream({ start: (c) => c.close() })]) {
      const chain = asyncSeq(source);
      await chain.toArray();
      await expect(chain.toArray()).rejects.toThrow(/cache\(\)/);
    }
  });

  test('bad sources and options are refused at the call', () => {
    for (const args of [
      [1],
      [Promise.resolve([])],
      [[], { signal: {} }],
      [[], AbortSignal.abort()],
      [[], { timeout: 1 }],
    ]) {
      expect(() => asyncSeq(...args)).toThrow(/^asyncSeq: expected/);
    }
    for (const concurrency of [0, -1, 1.5]) expect(() => asyncSeq([]).map(String, { concurrency })).toThrow(RangeError);
  });

  test('an async key or comparator is refused', async () => {
    await expect(asyncSeq([1]).groupBy(fail).toArray()).rejects.toThrow(/keys are synchronous/);
    await expect(asyncSeq([1, 2]).max(fail)).rejects.toThrow(/comparator to return a number, got a Promise/);
  });

  test('a stream that fails midway rejects with its own error', async () => {
    const error = new Error('disk on fire');
    const stream = new Readable({ objectMode: true, read() {} });
    stream.push(1);
    setTimeout(() => stream.destroy(error), 5);
    await expect(asyncSeq(stream).max(3)).rejects.toBe(error);
    const missing = createReadStream(join(folder, 'missing'));
    await expect(
      asyncSeq([1])
        .tap(() => sleep(20))
        .chain(missing)
        .toArray(),
    ).rejects.toMatchObject({ code: 'ENOENT' });
  });
});

test('feeds Readable.from and pipeline, with back-pressure', async () => {
  expect(await Readable.from(asyncSeq(letters).map((s) => s + s)).toArray()).toEqual(['aa', 'bb', 'cc']);
  const source = tracked((i) => i);
  const full = new Writable({
    objectMode: true,
    highWaterMark: 1,
    write: (n, _, done) => done(n === 3 ? new Error('full') : null),
  });
  await expect(pipeline(asyncSeq(source.async), full)).rejects.toThrow('full');
  await sleep(5);
  expect(source.log.pulls).toBeLessThan(8);
  expect(source.log.closes).toBe(1);
});

test('overlapping calls to next take turns', async () => {
  const iterator = asyncSeq(letters)
    .map((s) => sleep(2, s))
    [Symbol.asyncIterator]();
  const results = await Promise.all([1, 2, 3, 4, 5].map(() => iterator.next()));
  expect(results.map(({ value }) => value)).toEqual(['a', 'b', 'c', undefined, undefined]);
});

describe('the file is released', () => {
  test.each([
    ['by an early stop', (stream) => asyncSeq(stream).first()],
    ['by a count of 0', (stream) => asyncSeq(stream).take(0).toArray()],
    ['by a rejection', (stream) => asyncSeq(stream).each(fail).catch(String)],
    ['by an abort before the run', (stream) => asyncSeq(stream, { signal: AbortSignal.abort() }).count().catch(String)],
    ['by an iterator that never started', (stream) => asyncSeq(stream)[Symbol.asyncIterator]().return()],
    ['from behind a readline', (input) => asyncSeq(createInterface({ input })).first(3)],
    ['from behind a concurrent map', (stream) => asyncSeq(stream).map(String, { concurrency: 2 }).first()],
    ['from zip', (stream) => asyncSeq([1]).zip(stream).toArray()],
    [
      'from flatMap',
      (stream) =>
        asyncSeq([1])
          .flatMap(() => stream)
          .first(),
    ],
    ['from a chain that never reached it', (stream) => asyncSeq([1]).chain(asyncSeq(stream).drop(1)).first()],
  ])('%s', async (_name, use) => {
    const stream = createReadStream(file, { highWaterMark: 64 });
    await once(stream, 'open');
    await use(stream);
    await released(stream);
  });
});

describe('an abort', () => {
  const reason = new Error('stop');

  async function expectAborted(makeRun) {
    const controller = new AbortController();
    setTimeout(() => controller.abort(reason), 10);
    await expect(makeRun({ signal: controller.signal })).rejects.toBe(reason);
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
  }

  test('ends a run that waits on a stalled source, and closes it once', async () => {
    const close = jest.fn(never);
    const stalled = { [Symbol.asyncIterator]: () => ({ next: never, return: close }) };
    await expectAborted((options) => asyncSeq(stalled, options).count());
    await expectAborted((options) => asyncSeq([1], options).zip(stalled).count());
    await expectAborted((options) => asyncSeq(stalled, options).map(String, { concurrency: 2 }).count());
    await expectAborted((options) => asyncSeq(stalled, options).cache().count());
    await expectAborted((options) => asyncSeq(stalled, options)[Symbol.asyncIterator]().next());
    expect(close).toHaveBeenCalledTimes(5);
  });

  test('destroys a stalled Node stream, and cancels a stalled web stream', async () => {
    const [node, cancel] = [new PassThrough(), jest.fn()];
    const web = new ReadableStream({ cancel });
    for (const source of [node, web]) await expectAborted((options) => asyncSeq(source, options).count());
    await sleep(1);
    expect([node.destroyed, cancel.mock.calls.length, web.locked]).toEqual([true, 1, false]);
  });

  test('ends a run that waits on a callback, and calls nothing after', async () => {
    const [source, after] = [tracked([1, 2]), jest.fn()];
    await expectAborted((options) =>
      asyncSeq(source.async, options)
        .map((n) => sleep(30, n))
        .each(after),
    );
    await sleep(40);
    expect([after.mock.calls, source.log.closes]).toEqual([[], 1]);
  });

  test('ends a run whose source never waits', () =>
    expectAborted((options) => asyncSeq(range(1, null), options).find((n) => n < 0)));

  test('in the body of a for await closes the source, and rejects the next step', async () => {
    const source = tracked((i) => i);
    await expectAborted(async (options) => {
      for await (const n of asyncSeq(source.async, options)) await sleep(30, n);
    });
    expect(source.log).toMatchObject({ pulls: 1, closes: 1 });
  });

  test('that never comes leaves no listener', async () => {
    const { signal } = new AbortController();
    await asyncSeq(letters, { signal }).map(String, { concurrency: 2 }).first();
    await asyncSeq(letters, { signal }).each(fail).catch(String);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});

describe('map with concurrency', () => {
  test('keeps order, reaches its limit and never exceeds it', async () => {
    let [running, most] = [0, 0];
    const work = async (n, index) => {
      most = Math.max(most, ++running);
      await sleep((n * 7) % 5);
      running--;
      return [n, index];
    };
    expect(await asyncSeq(range(1, 30)).map(work, { concurrency: 4 }).toArray()).toEqual(
      range(1, 30).withIndex().toArray(),
    );
    expect(most).toBe(4);
  });

  test('reads a bounded way ahead of a slow call', async () => {
    const source = tracked((i) => i);
    await asyncSeq(source.async)
      .map((n) => (n ? n : sleep(20)), { concurrency: 3 })
      .first();
    expect(source.log).toMatchObject({ pulls: 3, closes: 1 });
  });

  test('gives a result while the source is stalled', async () => {
    const stream = new PassThrough({ objectMode: true });
    stream.write(1);
    expect(
      await asyncSeq(stream)
        .map(async (n) => n + 1, { concurrency: 8 })
        .first(),
    ).toBe(2);
    expect(stream.destroyed).toBe(true);
  });

  test('gives the results before a failure, then the first error, and starts no more', async () => {
    const [source, seen] = [tracked((i) => i), []];
    const work = (n) => (n === 0 ? sleep(10, n) : Promise.reject(new Error(`call ${n}`)));
    await expect(
      asyncSeq(source.async)
        .map(work, { concurrency: 3 })
        .each((n) => seen.push(n)),
    ).rejects.toThrow('call 1');
    expect([seen, source.log.pulls <= 3, source.log.closes]).toEqual([[0], true, 1]);
  });

  test("passes on the source's error", async () => {
    const source = tracked([1, 2, 3], { throwAt: 2 });
    await expect(asyncSeq(source.async).map(String, { concurrency: 8 }).toArray()).rejects.toThrow('source failed');
    source.expectSettled();
  });
});

test('AsyncSeq.define adds a method to async chains alone', async () => {
  AsyncSeq.define('doubled', function () {
    return this.map(async (n) => n * 2);
  });
  expect(await asyncSeq([1, 2]).doubled().toArray()).toEqual([2, 4]);
  expect('doubled' in seq([])).toBe(false);
});

test('a timer can abort a busy run where there is no MessageChannel', async () => {
  const { MessageChannel } = globalThis;
  globalThis.MessageChannel = undefined;
  try {
    const busy = asyncSeq(range(1, null), { signal: AbortSignal.timeout(20) }).find((n) => n < 0);
    await expect(busy).rejects.toHaveProperty('name', 'TimeoutError');
  } finally {
    globalThis.MessageChannel = MessageChannel;
  }
});

test("a stream in the result of an aggregate within a group is the caller's", async () => {
  const stream = Readable.from(['a']);
  const [[, result]] = await asyncSeq([1])
    .per(() => 'key')
    .map(() => stream)
    .aggregate((g) => ({ kept: g.map((each) => each).first(), parts: g.take(0).flatten().count() }))
    .toArray();
  expect(await result.kept.toArray()).toEqual(['a']);
});
