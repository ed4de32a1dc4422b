import { getEventListeners, once } from 'node:events';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { range } from '../../../lib';
import { asyncSeq } from '../../../lib/async';
import { collectGarbage, never } from '../../support/streams';
import { tracked } from '../../support/tracked';

const METHODS = ['map', 'filter', 'reject', 'filterMap', 'flatMap', 'withMap', 'each'];
const scoped = { concurrency: 4, scoped: true };

/** A callback that does `special` for one element. For the others it waits for its signal, and is slow to give up. */
function stubborn(at, special) {
  const state = { running: 0, signals: [] };
  async function call(n, _index, { signal }) {
    state.signals.push(signal);
    if (n === at) return sleep(2).then(special);
    state.running++;
    await once(signal, 'abort');
    await sleep(10);
    state.running--;
    throw new Error('gave up');
  }
  return { state, call };
}

function expectAllOver({ running, signals }) {
  expect([running, signals.length > 1, signals.every(({ aborted }) => aborted)]).toEqual([0, true, true]);
}

describe.each(METHODS.flatMap((name) => [true, false].map((ordered) => [name, ordered])))(
  '%s, ordered: %s',
  (name, ordered) => {
    const run = async (chain, call) => {
      const outcome = chain[name](call, { ...scoped, ordered });
      return name === 'each' ? outcome : outcome.toArray();
    };

    test('a failure aborts the other calls, waits for them, and is the error', async () => {
      const error = new Error('failed');
      const { state, call } = stubborn(3, () => Promise.reject(error));
      await expect(run(asyncSeq(range(1, 9)), call)).rejects.toBe(error);
      expectAllOver(state);
      expect(state.signals[0].reason).toBe(error);
    });

    test("so does the source's", async () => {
      const { state, call } = stubborn();
      await expect(run(asyncSeq(tracked([1, 2, 3], { throwAt: 2 }).async), call)).rejects.toThrow('source failed');
      expectAllOver(state);
    });

    test("the run's own signal ends it at once", async () => {
      const signals = [];
      const call = (_n, _index, { signal }) => signals.push(signal) && never();
      const chain = asyncSeq(range(1, 9), { signal: AbortSignal.timeout(5) });
      await expect(run(chain, call)).rejects.toMatchObject({ name: 'TimeoutError' });
      expect(signals.map(({ reason }) => reason.name)).toEqual(Array(4).fill('TimeoutError'));
    });

    test('a run that reaches its end aborts nothing, and gives what a plain pool does', async () => {
      const signals = [];
      const result = await run(
        asyncSeq(range(1, 9)),
        async (n, index, context) => signals.push(context.signal) && index,
      );
      const plain = await asyncSeq(range(1, 9))[name]((_n, index) => index);
      expect([result, signals.some(({ aborted }) => aborted)]).toEqual([await plain?.toArray(), false]);
    });
  },
);

test.each([
  ['first', (chain) => chain.first()],
  ['take', (chain) => chain.take(1).toArray()],
  ['a later failure', (chain) => chain.each(() => Promise.reject(new Error('later'))).catch(String)],
  ['a chain that reads it', (chain) => asyncSeq([1]).zip(chain).toArray()],
  ['a later pool', (chain) => chain.map(String, { concurrency: 2 }).first()],
  [
    'a break',
    async (chain) => {
      for await (const value of chain) return value;
    },
  ],
])('no call outlives a stop by %s', async (_name, use) => {
  const { state, call } = stubborn(1, () => 'done');
  await use(asyncSeq(range(1, 9)).map(call, scoped));
  expectAllOver(state);
});

test('a result stays usable while the run goes on', async () => {
  const signals = asyncSeq(range(1, 9)).map((_n, _index, { signal }) => signal, scoped);
  const later = signals.take(2).map((signal) => sleep(5).then(() => signal.aborted), { concurrency: 4 });
  expect(await later.toArray()).toEqual([false, false]);
});

test('the signal comes after the parts, and only with the option', async () => {
  const args = (...all) => all;
  const context = { signal: expect.objectContaining({ aborted: false }) };
  expect(
    await asyncSeq([['a', 'b']])
      .splat()
      .map(args, { scoped: true })
      .toArray(),
  ).toEqual([['a', 'b', context]]);
  expect(await asyncSeq(['a']).map(args, { scoped: true }).toArray()).toEqual([['a', 0, context]]);
  expect(await asyncSeq(['a']).map(args, { concurrency: 2, scoped: false }).toArray()).toEqual([['a', 0]]);
  expect(await asyncSeq(['ab']).map('length', scoped).toArray()).toEqual([2]);
  expect(() => asyncSeq([]).map(args, { scoped: 1 })).toThrow(TypeError);
});

test('a wide pool puts one listener on a signal', async () => {
  const listeners = async (_n, _index, { signal }) => {
    const waiting = sleep(2, 0, { signal });
    const { length } = getEventListeners(signal, 'abort');
    return length + (await waiting);
  };
  const counts = asyncSeq(range(1, 200)).map(listeners, { concurrency: 50, scoped: true });
  expect(await counts.max()).toBe(1);
});

describe('the first failure ends the run', () => {
  const error = new Error('failed');

  test.each([
    ['its own first stream', (call) => asyncSeq([0, 1]).flatMap(call, scoped)],
    ['a later stage', (call) => asyncSeq([0, 1]).map(call, scoped).flatten(1)],
    ['a later pool', (call) => asyncSeq([0, 1]).map(call, scoped).map(never, { concurrency: 2 })],
    ['a group', (call) => asyncSeq([0, 1]).map(call, scoped).per(Boolean).flatten(1).count()],
    ['a chain that reads it', (call) => asyncSeq(asyncSeq([0, 1]).map(call, scoped)).flatten(1)],
  ])('while it waits for %s', async (_name, make) => {
    const idle = new PassThrough();
    const call = async (n) => (n === 0 ? idle : sleep(5).then(() => Promise.reject(error)));
    await expect(make(call).count()).rejects.toBe(error);
    idle.destroy();
  });

  test('and aborts the other calls while a later stage is busy', async () => {
    const { state, call } = stubborn(2, () => Promise.reject(error));
    const chain = asyncSeq(range(1, 9)).map((n, ...rest) => (n === 1 ? n : call(n, ...rest)), scoped);
    await expect(chain.each(never)).rejects.toBe(error);
    expectAllOver(state);
  });

  test('unless nothing more is wanted of the pool', async () => {
    const call = async (n) => (n === 0 ? n : sleep(2).then(() => Promise.reject(error)));
    expect(
      await asyncSeq([0, 1])
        .map(call, scoped)
        .take(1)
        .map((n) => sleep(20, n))
        .toArray(),
    ).toEqual([0]);
  });
});

test('listeners do not pile up, and the signals of finished calls are aborted while they are in use [slow]', async () => {
  const [references, kept, counts] = [[], [], new Set()];
  let heard = 0;
  async function call(n, _index, { signal }) {
    signal.addEventListener('abort', () => heard++);
    counts.add(getEventListeners(signal, 'abort').length);
    references.push(new WeakRef(signal));
    return n % 500 === 1 ? kept[kept.push({}) - 1] : n;
  }
  const run = asyncSeq(range(1, 2000))
    .map(call, scoped)
    .each(async (n) => n === 2000 && collectGarbage().then(() => Promise.reject(new Error('late'))));
  await expect(run).rejects.toThrow('late');
  const alive = references.flatMap((reference) => reference.deref() ?? []);
  expect([[...counts], alive.length < 20, heard >= kept.length, kept.length]).toEqual([[1], true, true, 4]);
  expect(alive.map(({ aborted }) => aborted)).not.toContain(false);
});
