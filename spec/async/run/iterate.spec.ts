import { setImmediate as nextTurn } from 'node:timers/promises';
import { range } from '../../../lib';
import { asyncSeq } from '../../../lib/async';

const failure = new RangeError('broken');
const fail = () => {
  throw failure;
};

/** What a hand-written iterator may answer to its second `next()`. */
const SECOND_ANSWERS = {
  'a bare result': () => ({ value: 2, done: false }),
  'a thenable': () => ({ then: (resolve) => resolve({ value: 2, done: false }) }),
  'the end': async () => ({ value: 2, done: true }),
  'a throw': fail,
  'a rejection': async () => fail(),
  'no object': async () => 2,
  'a value that throws': async () => Object.defineProperty({ done: false }, 'value', { get: fail }),
};

function handWritten(second) {
  const calls: string[] = [];
  const iterator = {
    next: () => (calls.push('next') === 2 ? second() : Promise.resolve({ value: calls.length, done: false })),
    return: async () => ({ value: calls.push('return'), done: true as const }),
  };
  return { calls, iterable: { [Symbol.asyncIterator]: () => iterator } };
}

async function firstThree(iterable) {
  const values: unknown[] = [];
  for await (const value of iterable) if (values.push(value) === 3) break;
  return values;
}

async function outcomeOf(read, second) {
  const { calls, iterable } = handWritten(second);
  return { result: await read(iterable).catch((error) => error.name), calls };
}

describe.each([
  ['as the source', (iterable) => asyncSeq(iterable)],
  ['inside flatMap', (iterable) => asyncSeq([0]).flatMap(() => iterable)],
  ['inside an unordered pool', (iterable) => asyncSeq([0]).flatMap(() => iterable, { concurrency: 2, ordered: false })],
  [
    'beside another',
    (iterable) =>
      asyncSeq(range(1, null))
        .zipShortest(iterable)
        .map(([, value]) => value),
  ],
])('a hand-written iterator %s', (_where, open) => {
  test.each(Object.entries(SECOND_ANSWERS))('that gives %s is read as by for await', async (_what, second) => {
    const read = (iterable) => open(iterable).first(3);
    expect(await outcomeOf(read, second)).toEqual(await outcomeOf(firstThree, second));
  });

  test.each(['resolve', 'reject'])('that comes to %s after the run was left reaches no callback', async (settle) => {
    const late = {};
    const { calls, iterable } = handWritten(
      () => new Promise((resolve, reject) => Object.assign(late, { resolve, reject })),
    );
    const controller = new AbortController();
    const seen: unknown[] = [];
    const run = asyncSeq(
      open(iterable).tap((value) => seen.push(value)),
      { signal: controller.signal },
    ).toArray();
    while (calls.length < 2) await nextTurn();
    controller.abort(failure);
    await expect(run).rejects.toBe(failure);
    late[settle]({ value: 2, done: false });
    await nextTurn();
    expect({ seen, calls }).toEqual({ seen: [1], calls: ['next', 'next', 'return'] });
  });
});
