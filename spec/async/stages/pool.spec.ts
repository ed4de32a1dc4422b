import fc from 'fast-check';
import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { range, seq } from '../../../lib';
import { asyncSeq } from '../../../lib/async';
import { check } from '../../support/random';
import { never } from '../../support/streams';
import { tracked } from '../../support/tracked';

const CALLBACKS = {
  map: (n) => n * 2,
  filter: (n) => n % 3,
  reject: (n) => n % 3,
  filterMap: (n) => n % 2 === 0 && n,
  flatMap: (n) => (n % 3 ? [n, n] : n % 2 ? [] : n),
  withMap: (n, index) => n + index,
};
const limits = fc.record({ concurrency: fc.integer({ min: 2, max: 5 }), ordered: fc.boolean(), ahead: fc.nat(4) });
const delays = fc.array(fc.nat(3), { maxLength: 25 });

async function turns(count) {
  for (let i = 0; i < count; i++) await nextTurn();
}

test.each(Object.entries(CALLBACKS))('%s in a pool gives what it gives alone, within its limit', (name, fn) =>
  check(
    fc.asyncProperty(delays, limits, async (waits, options) => {
      let [running, most] = [0, 0];
      async function call(n, index) {
        most = Math.max(most, ++running);
        await turns(waits[n]);
        running--;
        return fn(n, index);
      }
      const numbers = [...waits.keys()];
      const [actual, expected] = [
        await asyncSeq(numbers)[name](call, options).toArray(),
        seq(numbers)[name](fn).toArray(),
      ];
      expect(options.ordered ? actual : actual.sort()).toEqual(options.ordered ? expected : expected.sort());
      expect(most).toBeLessThanOrEqual(options.concurrency);
    }),
    60,
  ),
);

test('nothing starts after the first failure', () =>
  check(
    fc.asyncProperty(delays, limits, fc.nat(9), async (waits, options, bad) => {
      let [failed, late] = [false, 0];
      async function call(n) {
        if (failed) late++;
        await turns(1 + (waits[n] ?? 0));
        failed ||= n === bad;
        if (n === bad) throw new Error('call failed');
      }
      await expect(asyncSeq(range(0, 99)).each(call, options)).rejects.toThrow('call failed');
      await turns(5);
      expect(late).toBe(0);
    }),
    60,
  ));

test.each([
  [{ concurrency: 3 }, 3],
  [{ concurrency: 3, ahead: 4 }, 7],
])('with %j, a slow call holds up reading after %d', async (options, pulls) => {
  const source = tracked((i) => i);
  await asyncSeq(source.async)
    .map((n) => n || sleep(20), options)
    .first();
  expect(source.log).toMatchObject({ pulls, closes: 1 });
});

test('out of order, results pass a stalled call, and a slow consumer bounds the reading', async () => {
  const source = tracked((i) => i);
  const chain = asyncSeq(source.async).map((n) => n || never(), { concurrency: 3, ordered: false });
  expect(await chain.tap(() => sleep(2)).first(4)).toEqual([1, 2, 3, 4]);
  expect(source.log.pulls).toBeLessThanOrEqual(6);
});

test('out of order, flatMap reads just as many inner sources at once as it may', async () => {
  let [open, most] = [0, 0];
  async function* inner(n) {
    most = Math.max(most, ++open);
    for (let i = 0; i < 3; i++) yield sleep(1, n);
    open--;
  }
  expect(await asyncSeq(range(1, 9)).flatMap(inner, { concurrency: 3, ordered: false, ahead: 2 }).sum()).toBe(135);
  expect(most).toBe(3);
});

test('a pool keeps splatting, and refuses bad options', async () => {
  const pairs = asyncSeq([
    [1, 2],
    [4, 3],
  ]).splat();
  expect(
    await pairs
      .filter((a, b) => a < b, { concurrency: 2 })
      .map((a, b) => a + b)
      .toArray(),
  ).toEqual([3]);
  for (const options of [{ ahead: -1 }, { ordered: 0 }, { concurrent: 2 }, 4]) {
    expect(() => pairs.each(String, options)).toThrow(/^each: expected/);
  }
  expect(() => seq([]).map(String, { concurrency: 2 })).toThrow(/Pools belong to asyncSeq/);
});

test('a part of a run that is always busy starves no other', async () => {
  const busy = asyncSeq(range(1, null));
  expect(await busy.map(async (n) => n, { concurrency: Infinity }).first(2)).toEqual([1, 2]);
  expect(
    await busy
      .filter((n) => n === 1)
      .eachSlice(2, { within: 5 })
      .first(),
  ).toEqual([1]);
  expect(
    await busy
      .filter(() => false)
      .merge(range(1, 5000))
      .first(5000),
  ).toHaveLength(5000);
});

describe('merge', () => {
  async function* slow() {
    yield sleep(5, 'slow');
  }

  test('starves no source', async () => {
    expect(
      await asyncSeq(range(1, null))
        .merge(slow)
        .find((value) => value === 'slow'),
    ).toBe('slow');
    expect(
      await asyncSeq(range(1, null))
        .merge(tracked(() => 'ready').async)
        .first(20),
    ).toContain('ready');
    expect(await asyncSeq('abc').merge([1, 2]).join()).toBe('a1b2c');
  });

  test('closes the rest at the first failure', async () => {
    const [stalled, failing] = [new PassThrough(), tracked([1], { throwAt: 1 })];
    await expect(asyncSeq(stalled).merge(failing.async).count()).rejects.toThrow('source failed');
    expect([stalled.destroyed, failing.log.closes]).toEqual([true, 0]);
  });
});

describe('eachSlice within a time', () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  test('loses and doubles nothing, also when an element comes as a batch is due, and leaves no timer', () =>
    check(
      fc.asyncProperty(fc.array(fc.constantFrom(0, 5, 10, 15), { maxLength: 12 }), async (gaps) => {
        async function* events() {
          for (const [id, gap] of gaps.entries()) {
            await new Promise((resolve) => setTimeout(resolve, gap));
            yield id;
          }
        }
        let batches;
        void asyncSeq(events)
          .eachSlice(3, { within: 10 })
          .toArray()
          .then((all) => (batches = all));
        while (!batches) await jest.advanceTimersByTimeAsync(1);
        expect(batches.flat()).toEqual([...gaps.keys()]);
        expect(batches.filter((batch) => batch.length === 0 || batch.length > 3)).toEqual([]);
        expect(jest.getTimerCount()).toBe(0);
      }),
      40,
    ));

  test('gives a short batch while the source is stalled', async () => {
    const stream = new PassThrough({ objectMode: true });
    stream.write(1);
    const first = asyncSeq(stream).eachSlice(5, { within: 50 }).first();
    await jest.advanceTimersByTimeAsync(100);
    expect(await first).toEqual([1]);
  });

  test.each([-1, NaN, 2 ** 31])('refuses %d', (within) =>
    expect(() => asyncSeq([]).eachSlice(2, { within })).toThrow(RangeError),
  );
});
