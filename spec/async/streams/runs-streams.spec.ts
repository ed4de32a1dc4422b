// The rule of ownership as a property, over chains in which groups, pools, failures, stops and aborts meet.
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { setImmediate as turn, setTimeout as sleep } from 'node:timers/promises';
import { runInThisContext } from 'node:vm';
import fc from 'fast-check';
import { asyncSeq } from '../../../lib/async';
import { check } from '../../support/random';
import { closed, scratchFolder } from '../../support/streams';

const SORTS = {
  /** One that fails does so at once, and Node raises that as uncaught unless someone listens. */
  node(chunks, fails, log) {
    const stream = new Readable({
      objectMode: true,
      read: () => stream.push(chunks.shift() ?? null),
      destroy: (error, done) => (log.closes++, done(error)),
    });
    if (fails) stream.destroy(new Error('stream failed'));
    return stream;
  },
  web(chunks, fails, log) {
    function pull(controller) {
      if (chunks.length > 0 && !fails) return controller.enqueue(chunks.shift());
      log.closes++;
      return fails ? controller.error(new Error('stream failed')) : controller.close();
    }
    return new ReadableStream({ pull, cancel: () => void log.closes++ }, { highWaterMark: 0 });
  },
};

const pool = fc.option(
  fc.record({ concurrency: fc.integer({ min: 2, max: 3 }), ordered: fc.boolean(), scoped: fc.boolean() }),
  {
    nil: undefined,
  },
);

/** Each makes streams of numbers, by `open`, which gives an array of two. A pool is for outside a group. */
const MAKERS = {
  flatMap: (chain, open, ...options) => chain.flatMap(open, ...options),
  'map and flatten': (chain, open, ...options) => chain.map(open, ...options).flatten(1),
  'async flatMap': (chain, open, ...options) => chain.flatMap(async (n) => (await turn(), open(n)), ...options),
};

/** Stages through which streams pass before they are opened. */
const PASSAGES = {
  filter: (chain, tick) => chain.filter(() => tick() % 3 > 0),
  'slow tap': (chain, tick) => chain.tap(async () => (await turn(), tick())),
  reverse: (chain) => chain.reverse(),
  take: (chain) => chain.take(3),
  drop: (chain) => chain.drop(1),
  eachSlice: (chain) => chain.eachSlice(2).flatten(1),
  withNext: (chain) => chain.withNext().keys(),
  withPrevious: (chain) => chain.withPrevious().keys(),
  withIndex: (chain) => chain.withIndex().keys(),
  tuple: (chain) => chain.tuple().flatten(1),
  withMap: (chain) => chain.withMap(() => 0).keys(),
  mapValues: (chain) =>
    chain
      .withIndex()
      .mapValues(() => 0)
      .keys(),
  indexBy: (chain, tick) => chain.indexBy(tick).values(),
  groupBy: (chain, tick) =>
    chain
      .groupBy(() => tick() % 2)
      .values()
      .flatten(1),
};

const ENDINGS = {
  count: (chain) => chain.count(),
  first: (chain) => chain.first(),
  sum: (chain, tick) => chain.map(async () => tick()).sum(),
  none: (chain) => chain.take(0).count(),
};

/** Each runs the rest of a chain, `rest`, in some kind of group. */
const GROUPS = {
  none: (chain, rest) => rest(chain),
  per: (chain, rest, key) => rest(chain.per(key)).toArray(),
  'per, stopped': (chain, rest, key) => rest(chain.per(key)).first(),
  nested: (chain, rest, key) => rest(chain.per(key).per(key)).toArray().toArray(),
  aggregate: (chain, rest) => chain.aggregate((g) => ({ n: g.count(), rest: rest(g) })),
  'per and aggregate': (chain, rest, key) =>
    chain
      .per(key)
      .aggregate((g) => [rest(g.drop(0))])
      .toArray(),
};

const oneOf = (table) => fc.constantFrom(...Object.keys(table));
const scenario = fc.record({
  sort: oneOf(SORTS),
  maker: oneOf(MAKERS),
  options: pool,
  passages: fc.array(oneOf(PASSAGES), { maxLength: 3 }),
  ending: oneOf(ENDINGS),
  group: oneOf(GROUPS),
  /** How many of the steps come before the group. */
  before: fc.nat(5),
  trouble: fc.constantFrom('none', 'stream', 'callback', 'abort'),
  moment: fc.nat(12),
});

test('each stream that a run held is closed once, nothing is uncaught, and the terminal settles', () =>
  check(
    fc.asyncProperty(scenario, async ({ sort, maker, options, passages, ending, group, before, trouble, moment }) => {
      const controller = new AbortController();
      const logs = [];
      let ticks = 0;
      function tick() {
        if (++ticks === moment && trouble === 'callback') throw new Error('callback failed');
        if (ticks === moment && trouble === 'abort') controller.abort(new Error('aborted'));
        return ticks;
      }
      function openOne() {
        logs.push({ closes: 0 });
        return SORTS[sort]([1, 2], trouble === 'stream' && logs.length === moment, logs.at(-1));
      }
      const open = () => tick() && [openOne(), openOne()];
      const pooling = options && (before > 0 || group === 'none') ? [options] : [];
      const steps = [
        (chain) => MAKERS[maker](chain, open, ...pooling),
        ...passages.map((name) => (chain) => PASSAGES[name](chain, tick)),
        (chain) => chain.flatten(1),
      ];
      const through = (chain, some) => some.reduce((built, step) => step(built), chain);
      const start = through(asyncSeq([1, 2, 3], { signal: controller.signal }), steps.slice(0, before));
      const rest = (chain) => ENDINGS[ending](through(chain, steps.slice(before)), tick);
      const outcome = await GROUPS[group](start, rest, () => tick() % 2).then(
        () => 'none',
        ({ message }) => message.split(' ')[0].replace('aborted', 'abort'),
      );
      expect(['none', trouble]).toContain(outcome);
      for (let i = 0; i < 4; i++) await turn();
      expect(logs).toEqual(logs.map(() => ({ closes: 1 })));
    }),
    1000,
  ));

/** Each gives a chain of the things in a list, which the caller has put in some container. */
const CONTAINERS = {
  array: (things) => asyncSeq(things),
  Set: (things) => asyncSeq(new Set(things)),
  'values of a Map': (things) => asyncSeq(new Map(things.entries())).values(),
  'keys of a Map': (things) => asyncSeq(new Map(things.map((thing) => [thing, 0]))).keys(),
  object: (things) => asyncSeq({ ...things }).values(),
  pairs: (things) => asyncSeq([...things.entries()]).values(),
  zip: (things) => asyncSeq([1, 2, 3]).zip(things).values(),
  chain: (things) => asyncSeq([]).chain(new Map(things.entries())).values(),
};

const contained = fc.record({
  sort: oneOf(SORTS),
  container: oneOf(CONTAINERS),
  // The caller's streams that are handed to a callback of `withMap` or `mapValues` are the caller's again.
  passages: fc.array(
    oneOf(PASSAGES).filter((name) => !/Map|map/.test(name)),
    { maxLength: 2 },
  ),
  ending: oneOf(ENDINGS),
  failing: fc.nat(4),
});

function passing(chain, passages) {
  let ticks = 0;
  return passages.reduce((built, name) => PASSAGES[name](built, () => ++ticks), chain);
}

test('so is each stream in a container', () =>
  check(
    fc.asyncProperty(contained, async ({ sort, container, passages, ending, failing }) => {
      const logs = [0, 1, 2].map(() => ({ closes: 0 }));
      const streams = logs.map((log, i) => SORTS[sort]([1, 2], i === failing, log));
      const chain = passing(CONTAINERS[container](streams), passages).flatten(1);
      await ENDINGS[ending](chain, () => 1).catch((error) => expect(error.message).toBe('stream failed'));
      for (let i = 0; i < 4; i++) await turn();
      expect(logs).toEqual(logs.map(() => ({ closes: 1 })));
    }),
    500,
  ));

test('a promise in a container rejects the run, and is never unhandled', async () => {
  const host = runInThisContext('process');
  const unhandled = jest.fn();
  host.on('unhandledRejection', unhandled);
  for (const container of Object.values(CONTAINERS)) {
    const chain = container([sleep(5, 1), turn().then(() => Promise.reject(new Error('failed'))), sleep(1, 3)]);
    await expect(chain.toArray()).rejects.toThrow('failed');
  }
  host.off('unhandledRejection', unhandled);
  expect(unhandled).not.toHaveBeenCalled();
});

test('a missing file in a Map rejects the run', async () => {
  const slow = Readable.from(asyncSeq([1]).tap(() => sleep(20)));
  const streams = new Map([
    [1, slow],
    [2, createReadStream(`${__filename}.absent`)],
  ]);
  await expect(asyncSeq(streams).values().flatten().toArray()).rejects.toMatchObject({ code: 'ENOENT' });
});

test('sources that wait for each other to close are closed together', async () => {
  const log = { closes: 0 };
  const [left, right] = SORTS.web([1, 2, 3, 4, 5, 6], false, log).tee();
  expect([await asyncSeq(left).zip(right).first(), log]).toEqual([[1, 1], { closes: 1 }]);
  const response = new Response(new ReadableStream({ pull: (source) => source.enqueue(new Uint8Array([7])) }));
  const clone = response.clone();
  expect((await asyncSeq(response.body).zip(clone.body).first()).map(String)).toEqual(['7', '7']);
});

describe('in a group', () => {
  const { folder, file } = scratchFolder();
  const path = file('a', 'text');

  test('a missing file rejects the run', async () => {
    const openFiles = () => [path, `${folder}/absent`].map((each) => createReadStream(each));
    const counts = asyncSeq([{ day: 1 }])
      .per('day')
      .flatMap(openFiles)
      .flatten(1)
      .count();
    await expect(counts.toArray()).rejects.toMatchObject({ code: 'ENOENT' });
  });

  test("the caller's streams are closed if a group would have opened them", async () => {
    const streams = [1, 2, 3].map(() => createReadStream(path));
    await asyncSeq(streams).per('path').flatten(1).first().toArray();
    await Promise.all(streams.map(closed));
    expect(streams.map(({ fd }) => fd)).toEqual([null, null, null]);
  });

  test.each([
    [
      'a result',
      (chain) =>
        chain
          .per(() => 0)
          .first()
          .map('1')
          .first(),
    ],
    [
      'a result, beside a part that opens',
      async (chain) => (await chain.aggregate((g) => ({ it: g.first(), n: g.drop(1).flatten(1).count() }))).it,
    ],
    [
      'the argument of a map',
      async (chain) =>
        (await chain.aggregate((g) => [g.map((it) => ({ it })).first(), g.drop(1).flatten(1).count()]))[0].it,
    ],
  ])("a stream that is %s stays the caller's", async (_name, pick) => {
    const stream = await pick(asyncSeq([Readable.from(['a']), Readable.from(['b'])]));
    await turn();
    expect([stream.listenerCount('error'), await stream.toArray()]).toEqual([0, ['a']]);
  });
});

test.each([
  [
    'a predicate',
    (chain) =>
      chain
        .filter((stream) => !stream.locked)
        .flatten(1)
        .toArray(),
  ],
  [
    'an async one',
    (chain) =>
      chain
        .filter(async (stream) => (await turn(), !stream.locked))
        .flatten(1)
        .toArray(),
  ],
  [
    'one in a pool',
    (chain) =>
      chain
        .reject((stream) => stream.locked, { concurrency: 2 })
        .flatten(1)
        .toArray(),
  ],
  [
    'one in a group',
    (chain) =>
      chain
        .per('locked')
        .filter((stream) => !stream.locked)
        .flatten(1)
        .toArray()
        .toMap()
        .then((all) => all.get(false)),
  ],
])('%s finds a web stream unlocked', async (_name, read) => {
  const streams = [[1, 2], [3]].map((chunks) => SORTS.web(chunks, false, {}));
  expect(await read(asyncSeq(streams))).toEqual([1, 2, 3]);
});
