import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { seq, TopN } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { never } from '../support/streams';
import { tracked } from '../support/tracked';

function* numbers() {
  yield* [1, 2, 3];
}

async function* slowNumbers() {
  for (const n of [1, 2, 3]) yield sleep(2, n);
}

const sharedPrototypeOf = (generator) => Object.getPrototypeOf(Object.getPrototypeOf(generator.prototype));

describe.each([
  ['sync', numbers, (source) => seq(source).map(Number)[Symbol.iterator]()],
  ['async', slowNumbers, (source) => asyncSeq(source).map(Number)[Symbol.asyncIterator]()],
])('a %s iterator', (kind, generator, iterate) => {
  test('closes a one-shot source if it is returned before it starts', async () => {
    const source = generator();
    expect(await iterate(source).return(7)).toEqual({ value: 7, done: true });
    expect((await source.next()).done).toBe(true);
  });

  test('passes on what is thrown into a yield*, and closes its source', async () => {
    const source = generator();
    const outer =
      kind === 'sync'
        ? (function* () {
            yield* iterate(source);
          })()
        : (async function* () {
            yield* iterate(source);
          })();
    await outer.next();
    await expect(async () => outer.throw(new Error('thrown in'))).rejects.toThrow('thrown in');
    expect((await source.next()).done).toBe(true);
  });

  test("inherits the runtime's helpers", () => {
    expect(Object.prototype.isPrototypeOf.call(sharedPrototypeOf(generator), iterate([]))).toBe(true);
  });
});

test('a re-entrant next is a TypeError', () => {
  const iterator = seq([1, 2])
    .map(() => iterator.next())
    [Symbol.iterator]();
  expect(() => iterator.next()).toThrow(/already running/);
  expect(iterator.next().done).toBe(true);
});

test('queued async calls settle in order, and lose nothing', async () => {
  const iterator = asyncSeq(slowNumbers)[Symbol.asyncIterator]();
  const results = [];
  await Promise.all(
    [iterator.next(), iterator.next(), iterator.return(), iterator.next()].map((call) =>
      call.then((result) => results.push(result.value ?? 'done')),
    ),
  );
  expect(results).toEqual([1, 2, 'done', 'done']);
});

test('return does not wait for ever behind a stalled next', async () => {
  const source = tracked([1]);
  const iterator = asyncSeq(source.async).map(never)[Symbol.asyncIterator]();
  expect((await Promise.all([iterator.next(), iterator.return()])).map(({ done }) => done)).toEqual([true, true]);
  expect(source.log.closes).toBe(1);
});

test('a class as a pattern matches instances from another realm', () => {
  const [array, date, error] = runInNewContext('[[1], new Date(0), new RangeError()]');
  const values = seq([array, date, error, 1, Object.create(null)]);
  expect([Array, Date, Error, Map].map((kind) => values.grep(kind).toArray())).toEqual([[array], [date], [error], []]);
});

test("console.log shows what a group's chain and a TopN are", () => {
  expect(inspect(seq([1]).per(Number))).toMatch(/^Group<Array\(1\).*>$/);
  expect(inspect(new TopN(2))).toMatch(/^TopN\b[^{]*$/);
});

test('an error thrown into an iterator wins over one from closing its source', () => {
  const source = {
    [Symbol.iterator]: () => ({
      next: () => ({ value: 1, done: false }),
      return() {
        throw new Error('close failed');
      },
    }),
  };
  const iterator = seq(source)[Symbol.iterator]();
  iterator.next();
  expect(() => iterator.throw(new Error('thrown in'))).toThrow('thrown in');
});
