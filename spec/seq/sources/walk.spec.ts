import { PassThrough } from 'node:stream';
import fc from 'fast-check';
import { range, Seq } from '../../../lib';
import { asyncSeq, AsyncSeq } from '../../../lib/async';
import { check } from '../../support/random';
import { tracked } from '../../support/tracked';

const heap = (n) => (n < 4 ? [2 * n, 2 * n + 1] : null);

describe.each([
  ['Seq', Seq, (fn) => fn, 'sync'],
  ['AsyncSeq', AsyncSeq, (fn) => async (node) => fn(node), 'async'],
])('%s.walk', (_name, Class, as, form) => {
  test('goes by depth or by breadth, any number of times', async () => {
    const nodes = Class.walk([1, 9], as(heap));
    expect([await nodes.toArray(), await nodes.count()]).toEqual([[1, 2, 4, 5, 3, 6, 7, 9], 8]);
    expect(await Class.walk([1, 9], as(heap), { order: 'breadth' }).toArray()).toEqual([1, 9, 2, 3, 4, 5, 6, 7]);
    expect(await Class.walk([{ below: new Set([{}, null]) }], 'below').count()).toBe(3);
  });

  test.each([
    ['depth', 3, [1, 2]],
    ['breadth', 3, [1]],
    ['depth', 1, []],
  ])('by %s, the first %i nodes need the children of %j', async (order, n, parents) => {
    const children = jest.fn(heap);
    await Class.walk([1], as(children), { order }).first(n);
    expect(children.mock.calls.flat()).toEqual(parents);
  });

  test('goes to any depth [slow]', async () => {
    expect(
      await Class.walk(
        [0],
        as((n) => (n < 30_000 ? [n + 1] : undefined)),
      ).last(),
    ).toBe(30_000);
  });

  test('passes over a node whose key has been met', async () => {
    const around = ({ x, y }) => [
      { x: (x + 1) % 3, y },
      { x, y: 1 - y },
    ];
    expect(await Class.walk([{ x: 0, y: 0 }], as(around), { once: ['x', 'y'] }).count()).toBe(6);
  });

  test.each([
    ['a stop', (nodes) => nodes.first(4)],
    ['a failure', async (nodes) => expect(async () => nodes.count()).rejects.toThrow('too deep')],
  ])('closes every level after %s', async (_how, run) => {
    const levels = [];
    function level(depth) {
      if (depth === 5) throw new Error('too deep');
      levels.push(tracked(() => depth + 1));
      return levels.at(-1)[form];
    }
    await run(Class.walk(level(0), as(level)));
    expect(levels.length).toBeGreaterThan(3);
    for (const { log } of levels) expect(log).toMatchObject({ opens: 1, pulls: 1, closes: 1 });
  });

  test('refuses what is no forest', async () => {
    expect(() => Class.walk({ children: [] }, 'children')).toThrow('Put a single root in an array');
    for (const args of [
      [1, heap],
      [[]],
      [[], heap, { order: 'up' }],
      [[], heap, { once: 1 }],
      [[], heap, { depth: 1 }],
    ]) {
      expect(() => Class.walk(...args)).toThrow(TypeError);
    }
    await expect(async () =>
      Class.walk(
        [1],
        as((n) => n),
      ).count(),
    ).rejects.toThrow("a node's children");
  });
});

test('Seq.walk points to AsyncSeq.walk for a promise', () => {
  expect(() => Seq.walk([1], (n) => Promise.resolve([n])).count()).toThrow('AsyncSeq.walk');
});

test.each([
  ['is stalled', (stream) => stream],
  ['arrives afterwards', (stream) => new Promise((resolve) => setTimeout(resolve, 20, stream))],
])('an abort closes a stream of children that %s', async (_when, give) => {
  const stream = new PassThrough({ objectMode: true });
  const closed = new Promise((resolve) => stream.once('close', resolve));
  const nodes = AsyncSeq.walk([1], () => give(stream));
  await expect(asyncSeq(nodes, { signal: AbortSignal.timeout(5) }).count()).rejects.toMatchObject({
    name: 'TimeoutError',
  });
  await closed;
});

test('AsyncSeq.produce computes each value when it is needed, and is endless', async () => {
  const next = jest.fn(async (n) => n + 1);
  const numbers = AsyncSeq.produce(Promise.resolve(1), next);
  expect([await numbers.first(3), await numbers.first(), next.mock.calls.length]).toEqual([[1, 2, 3], 1, 2]);
  await expect(numbers.toArray()).rejects.toThrow(RangeError);
  expect(() => AsyncSeq.produce(1)).toThrow(TypeError);
});

test('if closing one level of a walk throws, the others are still closed', () => {
  const closed = [];
  function* children(n) {
    try {
      yield n + 1;
    } finally {
      closed.push(n);
      // eslint-disable-next-line no-unsafe-finally
      if (n === 2) throw new Error('close failed');
    }
  }
  expect(() => Seq.walk([1], children).first(3)).toThrow('close failed');
  expect(closed).toEqual([2, 1]);
});

describe.each([Seq, AsyncSeq])('%p.walk', (Class) => {
  test('takes a string for one node', async () => {
    expect(await Class.walk('src', () => null).toArray()).toEqual(['src']);
    expect(await Class.walk(['ann'], (name) => (name === 'ann' ? 'bob' : null)).toArray()).toEqual(['ann', 'bob']);
  });

  test('refuses a promise as the key of once', async () => {
    const nodes = Class.walk([1], () => [1], { once: (n) => Promise.resolve(n) });
    await expect(async () => nodes.first(5)).rejects.toThrow(/once gave a promise.+synchronous/);
  });

  test('in post-order gives what a recursive walk gives, on any graph', () =>
    check(
      fc.asyncProperty(fc.array(fc.option(fc.array(fc.nat(7), { maxLength: 3 }))), async (graph) => {
        const met = new Set();
        const below = (node) => (met.has(node) ? [] : (met.add(node), [...(graph[node] ?? []).flatMap(below), node]));
        const nodes = Class.walk([0, 1], (node) => graph[node], { order: 'post', once: (node) => node });
        expect(await nodes.toArray()).toEqual([0, 1].flatMap(below));
      }),
    ));

  test('in post-order is lazy, at any depth', async () => {
    const nodes = Class.walk(range(1, null), (n) => (n % 20_000 ? [n + 1] : null), { order: 'post' });
    expect(await nodes.first(2)).toEqual([20_000, 19_999]);
  });
});
