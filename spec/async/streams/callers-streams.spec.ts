// The other side of ownership: a stream that no stage would read stays as the caller left it.
import { createInterface } from 'node:readline';
import { PassThrough, Readable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { range } from '../../../lib';
import { AsyncSeq, asyncSeq } from '../../../lib/async';
import { check } from '../../support/random';
import { collectGarbage } from '../../support/streams';

/** Each gives a live stream, and `expectIntact`, which proves that it still works as it did. */
const LIVE = {
  idle() {
    const stream = new PassThrough();
    stream.write('before');
    return {
      stream,
      async expectIntact() {
        expect([stream.destroyed, stream.readableFlowing, stream.listenerCount('error')]).toEqual([false, null, 0]);
        expect(String(stream.read())).toBe('before');
      },
    };
  },
  flowing() {
    const heard = [];
    const stream = new PassThrough().on('data', (chunk) => heard.push(String(chunk)));
    return {
      stream,
      async expectIntact() {
        stream.write('after');
        await turn();
        expect([stream.destroyed, stream.readableFlowing, heard]).toEqual([false, true, ['after']]);
      },
    };
  },
  'paused socket'() {
    const stream = Object.assign(new PassThrough(), { setNoDelay() {} });
    stream.on('data', () => {}).pause();
    return { stream, expectIntact: () => expect([stream.destroyed, stream.readableFlowing]).toEqual([false, false]) };
  },
  readline() {
    const [input, heard] = [new PassThrough(), []];
    const stream = createInterface({ input }).on('line', (line) => heard.push(line));
    return {
      stream,
      async expectIntact() {
        input.write('after\n');
        await turn();
        expect(heard).toEqual(['after']);
      },
    };
  },
  web() {
    const stream = new ReadableStream({ start: (source) => source.enqueue('before') });
    return { stream, expectIntact: async () => expect((await stream.getReader().read()).value).toBe('before') };
  },
};

/** Each puts a live stream where `flatten(1)` does not reach it. */
const CONTAINERS = {
  bare: (live) => live,
  array: (live) => [live],
  'long array': (live) => Array(20).fill(live),
  Set: (live) => new Set([live]),
  Map: (live) => new Map([['it', live]]),
  object: (live) => ({ live }),
  chain: (live) => asyncSeq([live]),
};

/** Each gives a chain of pairs that have a file on the given side, and a live stream on the other. */
const PAIRINGS = {
  pairs: [0, (files, live) => asyncSeq(files.map((file, i) => [file, live[i]]))],
  'a Map': [1, (files, live) => asyncSeq(new Map(files.map((file, i) => [live[i], file])))],
  withMap: [0, (files, live) => asyncSeq(files).withMap((_file, i) => live[i])],
  'withMap of the file': [1, (files, live) => asyncSeq(live).withMap((_live, i) => files[i])],
  'a pool': [0, (files, live) => asyncSeq(files).withMap(async (_file, i) => live[i], { concurrency: 2 })],
  zip: [0, (files, live) => asyncSeq(files).zip(live)],
  'zip to the file': [1, (files, live) => asyncSeq(live).zip(files)],
  mapValues: [
    0,
    (files, live) =>
      asyncSeq(files)
        .withIndex()
        .mapValues((i) => live[i]),
  ],
  innerJoin: [
    0,
    (files, live) =>
      asyncSeq(files).innerJoin(
        live,
        (file) => files.indexOf(file),
        (it) => live.indexOf(it),
      ),
  ],
  generator: [
    1,
    (files, live) =>
      asyncSeq(async function* () {
        yield* files.map((file, i) => [live[i], file]);
      }),
  ],
};

/** Stages that give back the pairs that they get, or some of them. */
const PASSAGES = {
  filter: (chain) => chain.filter((_pair, i) => i !== 1),
  drop: (chain) => chain.drop(1),
  take: (chain) => chain.take(2),
  reverse: (chain) => chain.reverse(),
  'slow tap': (chain) => chain.tap(() => turn()),
  withNext: (chain) => chain.withNext().keys(),
  withPrevious: (chain) => chain.withPrevious().keys(),
  withWindow: (chain) => chain.withWindow({ after: 1 }).keys(),
  eachSlice: (chain) => chain.eachSlice(2).flatten(1),
  groupBy: (chain) => chain.groupBy('length').values().flatten(1),
  per: (chain) => chain.per('length').drop(0).toArray().values().flatten(1),
  tuple: (chain) => chain.tuple(),
  map: (chain) => chain.map((pair) => [...pair]),
  rows: (chain) => chain.rows('a', 'b').map(({ a, b }) => [a, b]),
};

const sideOf = (chain, side) => (side === 0 ? chain.keys() : chain.values());

/** Each reads only the files, or nothing. */
const READERS = {
  flatten: (chain, side) => sideOf(chain, side).flatten(),
  'flatMap of a side': (chain, side) => sideOf(chain, side).flatMap((file) => file),
  flatMap: (chain, side) => chain.flatMap((pair) => pair[side]),
  'flatMap to a chain': (chain, side) => chain.flatMap((pair) => asyncSeq(pair[side]).lines()),
  'flatMap to a generator': (chain, side) =>
    chain.flatMap(async function* (pair) {
      yield* pair[side];
    }),
  'a pool': (chain, side) => chain.flatMap(async (pair) => pair[side], { concurrency: 2 }),
  'a pool out of order': (chain, side) => chain.flatMap((pair) => pair[side], { concurrency: 2, ordered: false }),
  'map and flatten': (chain, side) => chain.map((pair) => pair[side]).flatten(),
  'in a group': (chain, side) => sideOf(chain.per('length'), side).flatten().first(),
  'a generator that reads nothing': (chain) =>
    chain.flatMap(async function* (pair) {
      yield pair.length;
    }),
  'flatten(1), into the result': (chain, side) =>
    sideOf(chain, 1 - side)
      .eachSlice(2)
      .flatten(1),
};

const ENDINGS = {
  toArray: (chain) => chain.toArray(),
  first: (chain) => chain.first(),
  none: (chain) => chain.take(0).count(),
  failure: (chain) =>
    chain.each(() => Promise.reject(new Error('failed'))).catch((error) => expect(error.message).toBe('failed')),
};

const oneOf = (table) => fc.constantFrom(...Object.keys(table));

test('a live stream that no stage would read is never destroyed or read, nor left paused or locked', () =>
  check(
    fc.asyncProperty(
      fc.record({
        kind: oneOf(LIVE),
        container: oneOf(CONTAINERS),
        pairing: oneOf(PAIRINGS),
        passages: fc.array(oneOf(PASSAGES), { maxLength: 3 }),
        reader: oneOf(READERS),
        ending: oneOf(ENDINGS),
      }),
      async ({ kind, container, pairing, passages, reader, ending }) => {
        const live = [1, 2, 3].map(LIVE[kind]);
        const files = live.map(() => Readable.from(['a\n', 'b\n']));
        const [side, pairUp] = PAIRINGS[pairing];
        const pairs = pairUp(
          files,
          live.map(({ stream }) => CONTAINERS[container](stream)),
        );
        await ENDINGS[ending](
          READERS[reader](
            passages.reduce((chain, name) => PASSAGES[name](chain), pairs),
            side,
          ),
        );
        for (let i = 0; i < 3; i++) await turn();
        for (const { expectIntact } of live) await expectIntact();
      },
    ),
    2000,
  ));

describe('two live sockets stay open', () => {
  const named = async function* ([name]) {
    yield name;
  };
  test.each([
    [
      'on the side that keys drops',
      (sockets) =>
        asyncSeq(['ann', 'bob'])
          .withMap((name) => sockets.get(name))
          .keys()
          .flatMap((name) => [name])
          .toArray(),
    ],
    [
      'when a filter skips one',
      (sockets) =>
        asyncSeq(sockets)
          .filter(([name]) => name !== 'bob')
          .flatMap(named)
          .toArray(),
    ],
    [
      'in a Map that no stage opens',
      (sockets) =>
        asyncSeq(['hi', ''])
          .withMap(() => sockets)
          .filter(([message]) => message)
          .flatMap(([, all]) => [...all.keys()])
          .toArray(),
    ],
    [
      'when a generator only looks at them',
      (sockets) =>
        asyncSeq([...sockets.values()])
          .flatMap(async function* (socket) {
            yield socket.writable;
          })
          .first(),
    ],
    [
      'when a join does not match them',
      (sockets) =>
        asyncSeq(['cy'])
          .innerJoin(sockets, (name) => name, '0')
          .values()
          .values()
          .flatten()
          .count(),
    ],
    [
      'when someone else reads the first while the callback has it',
      (sockets) => {
        const ann = sockets.get('ann').on('data', () => {});
        return asyncSeq(sockets)
          .flatMap(async function* () {
            ann.write('hi');
            yield await turn();
          })
          .first();
      },
    ],
  ])('%s', async (_name, run) => {
    const sockets = new Map(['ann', 'bob'].map((name) => [name, new PassThrough()]));
    await run(sockets);
    await turn();
    expect([...sockets.values()].map(({ destroyed }) => destroyed)).toEqual([false, false]);
  });
});

describe('a callback that has been seen to read closes the streams that wait for it', () => {
  const KINDS = {
    node: (log) => Readable.from(['a\n', 'b\n']).on('close', () => log.closes++),
    web: (log) => new ReadableStream({ pull: (source) => source.enqueue('a\n'), cancel: () => void log.closes++ }),
  };
  const reading = Object.entries(READERS).filter(([name]) => !/nothing|result/.test(name));
  test.each(Object.keys(KINDS).flatMap((kind) => reading.map(([name, read]) => [kind, name, read])))(
    '%s, %s',
    async (kind, _name, read) => {
      const log = { closes: 0 };
      const [some, more] = [0, 1].map(() => [1, 2].map((n) => [n, KINDS[kind](log)]));
      await read(asyncSeq(some).chain(more), 1).first();
      for (let i = 0; i < 3; i++) await turn();
      expect(log.closes).toBe(4);
    },
  );
});

test.each([
  ['scan', (open) => asyncSeq([1, 2, 3]).scan(open, undefined)],
  [
    'a generator',
    (open) =>
      asyncSeq(async function* () {
        for (;;) yield open();
      }),
  ],
])('a stream from %s that was read ahead is closed', async (_name, make) => {
  const streams = [];
  const open = () => streams[streams.push(Readable.from(['a', 'b'])) - 1];
  await make(open).withNext().keys().flatten(1).first();
  await turn();
  expect(streams.map(({ destroyed }) => destroyed)).toEqual([true, true]);
});

test('a stream in a record is free when the callback gets it', async () => {
  const streams = new Map([1, 2].map((n) => [n, new Blob([`text ${n}`]).stream()]));
  const texts = asyncSeq(streams)
    .rows('id', 'body')
    .flatMap(({ body }) => new Response(body).text());
  expect(await texts.toArray()).toEqual(['text 1', 'text 2']);
});

describe('the cost of what no stage opens', () => {
  test.each([
    ['a Map', (entries) => new Map(entries)],
    ['a Set', (entries) => new Set(entries)],
    ['an array', (entries) => entries],
    ['a chain', (entries) => asyncSeq(entries).flatten()],
  ])('%s that every element shares is searched a few times at most', async (_name, collect) => {
    const size = 300;
    let looks = 0;
    const counted = () => ({
      get [Symbol.toStringTag]() {
        return void looks++;
      },
    });
    const table = collect(
      range(1, size)
        .map((n) => [n, counted()])
        .toArray(),
    );
    const waiting = range(1, size)
      .map(() => new PassThrough())
      .toArray();
    await asyncSeq(waiting)
      .withMap(() => table)
      .filter(() => true)
      .flatMap(() => [1])
      .count();
    expect(looks).toBeLessThan(10 * size);
  });

  test.each([
    ['a chain', (n) => asyncSeq([n])],
    ['a stream', () => new PassThrough()],
  ])('%s on the side that keys drops is not kept [slow]', async (_name, make) => {
    let first;
    await asyncSeq(range(1, 9))
      .withMap((n) => {
        const made = make(n);
        first ??= new WeakRef(made);
        return made;
      })
      .keys()
      .flatMap((n) => [n])
      .drop(2)
      .take(1)
      .each(async () => {
        await collectGarbage();
        expect(first.deref()).toBeUndefined();
      });
    expect(first).toBeDefined();
  });
});

test('a walk in post-order is aborted on its way down', async () => {
  let calls = 0;
  function children(depth) {
    calls++;
    for (const end = performance.now() + 1; performance.now() < end;);
    return depth < 500 ? [depth + 1] : null;
  }
  const nodes = asyncSeq(AsyncSeq.walk([1], children, { order: 'post' }), { signal: AbortSignal.timeout(20) });
  await expect(nodes.count()).rejects.toMatchObject({ name: 'TimeoutError' });
  await turn();
  expect(calls).toBeLessThan(250);
});
