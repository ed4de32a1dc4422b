import { execFileSync, spawn } from 'node:child_process';
import { getEventListeners, once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { PassThrough, Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { range, seq } from '../../../lib';
import { asyncSeq } from '../../../lib/async';
import { ROOT } from '../../support/datasets';
import { closed, never, openLines, scratchFolder } from '../../support/streams';

const { folder, file } = scratchFolder();
const paths = ['a', 'b', 'c'].map((name) => file(name, range(1, 50_000).join('\n')));
const absent = join(folder, 'absent');
const openAll = () => paths.map((path) => createReadStream(path));

describe('no line is lost', () => {
  test.each([
    ['in an array', () => asyncSeq(paths.map(openLines)).flatten()],
    ['in a Set', () => asyncSeq(new Set(paths.map(openLines))).flatten()],
    ['in nested arrays', () => asyncSeq([[openLines(paths[0])], paths.slice(1).map(openLines)]).flatten()],
    ['behind promises', () => asyncSeq(paths.map(async (path) => openLines(path))).flatten()],
    ['from a factory', () => asyncSeq(async () => paths.map(openLines)).flatten()],
    ['through a callback', () => asyncSeq(paths.map(openLines)).flatMap((lines) => lines)],
    ['ahead in a pool', () => asyncSeq(paths).map(openLines, { concurrency: 2 }).flatten()],
    ['ahead in flatMap', () => asyncSeq(paths).flatMap(openLines, { concurrency: 3 })],
    ['read at once', () => asyncSeq(paths).flatMap(openLines, { concurrency: 2, ordered: false })],
    ['held by a stage', () => asyncSeq(paths).map(openLines).reverse().flatten()],
    ['as arguments of chain', () => asyncSeq([]).chain(...paths.map(openLines))],
    ['as arguments of merge', () => asyncSeq([]).merge(...paths.map(openLines))],
    ['in a later chain', () => asyncSeq(openLines(paths[0])).chain(asyncSeq(paths.slice(1).map(openLines)).flatten())],
  ])('%s', async (_name, make) => expect(await make().sum(Number)).toBe(3 * range(1, 50_000).sum()));

  test.each([(lines) => lines, (lines) => asyncSeq(lines)])(
    'when the run pauses just after the callback %s',
    async (give) => {
      const slowly = (lines) => {
        for (const end = Date.now() + 20; Date.now() < end;);
        return give(lines);
      };
      const inputs = [1, 2, 3].map(() => createInterface({ input: Readable.from(['a\n', 'b\n']) }));
      expect(await asyncSeq(inputs).flatMap(slowly).join()).toBe('ababab');
    },
  );

  test('of a child process that exits before it is reached', async () => {
    const child = spawn(process.execPath, ['-p', '"late"']);
    expect(
      await asyncSeq([once(child, 'exit').then(() => sleep(20, ''))])
        .chain(child.stdout)
        .lines()
        .toArray(),
    ).toEqual(['late']);
  });
});

describe('every stream is closed', () => {
  test.each([
    ['in an array', (streams) => asyncSeq(streams).flatten().first()],
    [
      'through flatMap',
      (streams) =>
        asyncSeq(streams)
          .flatMap((stream) => asyncSeq(stream).lines())
          .first(),
    ],
    [
      'by an abort before the run',
      (streams) => asyncSeq(streams, { signal: AbortSignal.abort() }).flatten().count().catch(String),
    ],
    [
      'that a filter dropped',
      (streams) =>
        asyncSeq(streams)
          .filter(() => false)
          .flatten()
          .count(),
    ],
    [
      'in a merge',
      ([first, ...others]) =>
        asyncSeq(first)
          .merge(...others)
          .first(),
    ],
    [
      'ahead in a pool',
      (streams) =>
        asyncSeq([0, 1, 2])
          .flatMap((i) => sleep(5 * i, asyncSeq(streams[i]).lines()), { concurrency: 3 })
          .first(),
    ],
    [
      'that a factory gives too late',
      (streams) =>
        Promise.all(
          streams.map((stream) =>
            asyncSeq(() => sleep(5, stream))
              .take(0)
              .count(),
          ),
        ),
    ],
  ])('%s', async (_name, use) => {
    const streams = openAll();
    await use(streams);
    await Promise.all(streams.map(closed));
    expect(streams.map(({ fd }) => fd)).toEqual([null, null, null]);
  });

  test('but not one that the caller gets, or only looks at', async () => {
    for (const use of [
      (streams) => asyncSeq(streams).toArray(),
      (streams) =>
        asyncSeq(streams)
          .map((stream) => stream, { concurrency: 2 })
          .toArray(),
      (streams) => asyncSeq([streams]).flatten(1).toArray(),
      (streams) =>
        asyncSeq(streams)
          .flatMap((stream) => [stream.path])
          .first(),
    ]) {
      const streams = openAll();
      await use(streams);
      expect(streams.map((stream) => [stream.destroyed, stream.listenerCount('error')])).toEqual(
        Array(3).fill([false, 0]),
      );
      streams.forEach((stream) => stream.destroy());
    }
  });
});

describe('a stream that fails or closes before its turn', () => {
  const slow = (options?) => asyncSeq([1], options).tap(() => sleep(20));

  test('gives its error, unless it is never reached', async () => {
    await expect(slow().chain(createReadStream(absent)).count()).rejects.toMatchObject({ code: 'ENOENT' });
    await expect(slow().chain(openLines(absent)).count()).rejects.toMatchObject({ code: 'ENOENT' });
    await expect(
      asyncSeq([slow(), createReadStream(absent)])
        .flatten()
        .count(),
    ).rejects.toMatchObject({ code: 'ENOENT' });
    expect(await slow().chain(createReadStream(absent)).first()).toBe(1);
    await expect(
      slow({ signal: AbortSignal.abort('stop') })
        .chain(createReadStream(absent))
        .count(),
    ).rejects.toBe('stop');
  });

  test('gives its end or an error, and never hangs', async () => {
    const ended = createInterface({ input: new PassThrough() });
    ended.close();
    expect(await asyncSeq(ended).count()).toBe(0);
    await expect(asyncSeq(new PassThrough().destroy()).count()).rejects.toThrow(/Premature close/);
    const input = new PassThrough();
    input.write('a\n');
    const cut = asyncSeq(createInterface({ input })).each(() => input.destroy());
    await expect(cut).rejects.toThrow(/closed before its end/);
  });
});

test('reads sockets and HTTP responses, and hangs up on an early stop', async () => {
  const hangUps = [];
  const talk = (client) => {
    const timer = setInterval(() => client.write('tick\n'), 1);
    client.on('error', () => {});
    hangUps.push(new Promise((resolve) => client.on('close', () => resolve(clearInterval(timer)))));
  };
  const servers = [createServer(talk), createHttpServer((_request, response) => talk(response))];
  await Promise.all(servers.map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
  const [tcp, http] = servers.map((server) => server.address().port);
  for (const open of [() => connect(tcp, '127.0.0.1'), async () => (await fetch(`http://127.0.0.1:${http}`)).body]) {
    expect(await asyncSeq(open).lines().first(3)).toEqual(['tick', 'tick', 'tick']);
  }
  expect(await Promise.all(hangUps)).toHaveLength(2);
  servers[1].closeAllConnections();
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
});

describe('an abort', () => {
  test('works while callbacks keep the CPU busy', async () => {
    let calls = 0;
    const spin = () => {
      calls++;
      for (const end = Date.now() + 5; Date.now() < end;);
    };
    for (const options of [undefined, { concurrency: 4 }]) {
      const run = asyncSeq(range(1, 1000), { signal: AbortSignal.timeout(10) }).each(spin, options);
      await expect(run).rejects.toMatchObject({ name: 'TimeoutError' });
    }
    expect(calls).toBeLessThan(200);
  });

  test('works while a close stalls, and before it', async () => {
    const source = { [Symbol.asyncIterator]: () => ({ next: async () => ({ value: 1 }), return: never }) };
    for (const use of [(chain) => chain.first(), (chain) => chain.each(never)]) {
      await expect(use(asyncSeq(source, { signal: AbortSignal.timeout(10) }))).rejects.toMatchObject({
        name: 'TimeoutError',
      });
    }
  });

  test('has no listener left by a cache that is partly read', async () => {
    const { signal } = new AbortController();
    const cached = asyncSeq(Readable.from([1, 2, 3]), { signal }).cache();
    expect(await Promise.all([cached.first(), cached.first(2)])).toEqual([1, [1, 2]]);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});

test('a run finishes under fake timers', async () => {
  jest.useFakeTimers();
  try {
    expect(
      await asyncSeq(range(1, 2000))
        .tap(() => jest.advanceTimersByTime(1))
        .count(),
    ).toBe(2000);
  } finally {
    jest.useRealTimers();
  }
});

test("a callback's this is undefined, and errors say asyncSeq", async () => {
  const self = function () {
    return this;
  };
  expect(await asyncSeq([1]).map(self).map(self, { concurrency: 2 }).toArray()).toEqual([undefined]);
  const spent = asyncSeq(seq([1])[Symbol.iterator]());
  await spent.count();
  for (const chain of [
    spent,
    asyncSeq(() => 1),
    asyncSeq(async () => 1),
    asyncSeq({ [Symbol.iterator]: () => ({ next: () => 1 }) }),
  ]) {
    await expect(chain.count()).rejects.toThrow(/^asyncSeq: /);
  }
});

test('a factory is called anew for each run', async () => {
  const lines = asyncSeq(() => createReadStream(paths[0])).lines();
  expect([await lines.count(), await lines.first()]).toEqual([50_000, '1']);
  const values = seq(() => new Map([[1, 2]]).values());
  expect([values.sum(), values.sum()]).toEqual([2, 2]);
});

test('random runs over real streams leave no descriptor, timer, listener or unhandled rejection [slow]', () => {
  // In a process of its own, since jest hides unhandled rejections.
  const output = execFileSync(process.execPath, ['spec/async/streams/leaks.mjs', folder], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  const { ended, failed, aborted } = JSON.parse(output);
  expect(Math.min(ended, failed, aborted)).toBeGreaterThan(20);
});
