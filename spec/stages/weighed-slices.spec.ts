import fc from 'fast-check';
import { range, seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { BACK_ENDS, rig } from '../support/back-ends';
import { check } from '../support/random';

const weight = (n) => n;

function slicedByHand(weights, size, maxWeight) {
  const slices = [];
  for (const next of weights) {
    const last = slices.at(-1);
    if (last && last.length < size && last.reduce((a, b) => a + b) + next <= maxWeight) last.push(next);
    else slices.push([next]);
  }
  return slices;
}

test('a slice ends before it would be too long or too heavy, with or without a timer', () =>
  check(
    fc.asyncProperty(
      fc.array(fc.nat(9)),
      fc.constantFrom(1, 3, Infinity),
      fc.nat(12),
      fc.constantFrom(...Object.values(BACK_ENDS)),
      async (weights, size, maxWeight, backEnd) => {
        const expected = slicedByHand(weights, size, maxWeight);
        expect(await backEnd.read(rig(backEnd, weights).chain.eachSlice(size, { weight, maxWeight }))).toEqual(
          expected,
        );
        expect(
          await asyncSeq(weights).eachSlice(size, { weight, maxWeight, idle: 1e6, within: 1e6 }).toArray(),
        ).toEqual(expected);
      },
    ),
  ));

test('it works on an endless source', () => {
  expect(range(1, null).eachSlice(Infinity, { weight, maxWeight: 6 }).first(2)).toEqual([[1, 2, 3], [4]]);
});

test.each([
  [-1, RangeError],
  [NaN, TypeError],
  ['2', TypeError],
  [undefined, TypeError],
])('the weight %p is refused', async (bad, Kind) => {
  for (const chain of [
    seq([1, bad]).eachSlice(5, { weight, maxWeight: 9 }),
    asyncSeq([1, bad]).eachSlice(5, { weight, maxWeight: 9, idle: 5 }),
  ]) {
    const error = await (async () => chain.toArray())().catch((thrown) => thrown);
    expect([error.constructor, error.message]).toEqual([Kind, expect.stringContaining('element 1 to have a weight')]);
  }
});

describe('idle', () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  /** Yields each number at that many milliseconds, and then stalls. */
  async function* at(...times) {
    const start = Date.now();
    for (const time of times)
      yield await new Promise((resolve) => setTimeout(resolve, start + time - Date.now(), time));
    await new Promise(() => {});
  }

  async function timed(chain, count) {
    const start = Date.now();
    const batches = chain.map((batch) => [Date.now() - start, batch]).first(count);
    await jest.advanceTimersByTimeAsync(5000);
    return batches;
  }

  test('a batch comes after a silence, and never an empty one', async () => {
    expect(await timed(asyncSeq(at(100, 120, 140, 400)).eachSlice(Infinity, { idle: 30 }), 2)).toEqual([
      [170, [100, 120, 140]],
      [430, [400]],
    ]);
  });

  test('within and weight end a batch that is never silent', async () => {
    const events = () => asyncSeq(at(10, 30, 50, 70, 90));
    expect(await timed(events().eachSlice(9, { idle: 30, within: 45 }), 2)).toEqual([
      [55, [10, 30, 50]],
      [115, [70, 90]],
    ]);
    expect(await timed(events().eachSlice(9, { idle: 30, weight, maxWeight: 160 }), 2)).toEqual([
      [90, [10, 30, 50, 70]],
      [120, [90]],
    ]);
  });

  test('no timer outlives a run that is aborted, fails or stops', async () => {
    const timing = { idle: 1e6, within: 2e6, weight, maxWeight: 3 };
    const controller = new AbortController();
    const runs = [
      asyncSeq(at(1), { signal: controller.signal }).eachSlice(9, timing).first(),
      asyncSeq(at(1, 2))
        .map((n) => 3 - 2 * n)
        .eachSlice(9, timing)
        .first(),
      asyncSeq(at(2, 3)).eachSlice(9, timing).first(),
    ];
    const outcomes = Promise.allSettled(runs);
    await jest.advanceTimersByTimeAsync(10);
    controller.abort();
    await jest.advanceTimersByTimeAsync(5000);
    expect((await outcomes).map(({ status }) => status)).toEqual(['rejected', 'rejected', 'fulfilled']);
    expect(jest.getTimerCount()).toBe(0);
  });
});
