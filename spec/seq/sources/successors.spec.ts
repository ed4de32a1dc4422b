import { Seq } from '../../../lib';
import { AsyncSeq, asyncSeq } from '../../../lib/async';

const itself = (value) => value;

describe.each([Seq, AsyncSeq])('%p.successors', (Class) => {
  test('ends at null or undefined, and keeps what is only falsy', async () => {
    const values = [0, '', false, NaN, undefined, 1];
    let turn = 0;
    expect(await Class.successors(7, () => values[turn++]).toArray()).toEqual([7, 0, '', false, NaN]);
    expect(await Class.successors(null, itself).toArray()).toEqual([]);
  });

  test('calls next only for an element that is needed, anew in each run', async () => {
    const next = jest.fn((n) => n + 1);
    const numbers = Class.successors(1, next);
    expect([await numbers.first(3), await numbers.first(), numbers.size()]).toEqual([[1, 2, 3], 1, undefined]);
    expect(next.mock.calls).toEqual([[1], [2]]);
  });

  test('stops as soon in a generated loop', async () => {
    const next = jest.fn((n) => (n < 99 ? n + 1 : null));
    const numbers = Class.successors(1, next).flatMap((n) => [n, n]);
    expect([await numbers.count(), await numbers.count()]).toEqual([198, 198]);
    for (const run of [1, 2]) {
      next.mockClear();
      expect([run, await numbers.take(101).count(), next.mock.calls.length]).toEqual([run, 101, 50]);
    }
  });

  test('refuses what is no function', () => expect(() => Class.successors(1, 'parent')).toThrow('expected a function'));
});

test('Seq.successors refuses an async function, which could never end it', () => {
  expect(() => Seq.successors(1, async () => null)).toThrow(/synchronous function.+AsyncSeq\.successors/);
});

test('AsyncSeq.successors awaits its first element, and fails as its function does', async () => {
  expect(await AsyncSeq.successors(Promise.resolve(null), itself).count()).toBe(0);
  const failing = AsyncSeq.successors(1, () => Promise.reject(new Error('no page')));
  await expect(asyncSeq(failing).toArray()).rejects.toThrow('no page');
});
