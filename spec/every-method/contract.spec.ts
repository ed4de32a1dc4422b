import { Seq, seq } from '../../lib';
import { AsyncSeq, asyncSeq } from '../../lib/async';
import { BACK_ENDS, GROUP_BACK_ENDS, rig } from '../support/back-ends';
import { ASYNC_ONLY, LACKING, PLANNING, STAGES, TERMINALS } from '../support/method-table';

const TABLE = { ...STAGES, ...TERMINALS, ...PLANNING };
const elementsFor = (row) => Object.freeze([1, 2, 3, 4, 5, 6].map((n) => (row.pairs ? Object.freeze([n, n]) : n)));

beforeAll(() => jest.spyOn(console, 'log').mockImplementation(() => {}));

describe.each([Seq, AsyncSeq])('%p', (Class) => {
  test('has just the methods of the table', () => {
    const listed = Object.entries(TABLE).flatMap(([name, row]) => [name, ...(row.aliases ?? [])]);
    expect(Object.getOwnPropertyNames(Class.prototype).sort()).toEqual(
      [...listed, ...(Class === AsyncSeq ? ASYNC_ONLY : []), 'constructor'].sort(),
    );
  });

  test('has each alias as the very same function', () => {
    for (const [name, { aliases = [] }] of Object.entries(TABLE)) {
      for (const alias of aliases) expect(Class.prototype[alias]).toBe(Class.prototype[name]);
    }
  });
});

describe.each(Object.entries(TABLE))('%s', (name, row) => {
  const isTerminal = name in TERMINALS;
  const elements = elementsFor(row);

  if (row.bad) {
    test('refuses bad arguments at the call, by name', () => {
      for (const chain of [seq([]), asyncSeq([])]) {
        for (const args of row.bad)
          expect(() => chain[name](...args)).toThrow(new RegExp(`^${name}: expected .+, got `));
      }
    });
  }

  // To a method that takes any number of sequences, a function is one more of them.
  const takesSequences = /^(chain|product|union|intersection|difference|mergeSorted|zip)/.test(name);
  test('ignores no surplus argument', () => {
    const args = row.args(...[0, 1, 2].map(() => (given) => given));
    const surplus = Array(4).fill(takesSequences ? true : (value) => value);
    const refusal = new RegExp(`^${name}: expected .+, got ${takesSequences ? 'true' : 'a function'}`);
    for (const chain of [seq(elements), asyncSeq(elements)])
      expect(() => chain[name](...args, ...surplus)).toThrow(refusal);
  });

  if (!isTerminal) {
    test('runs nothing when it is built', () => {
      for (const backEnd of Object.values(BACK_ENDS)) {
        const { chain, makers, sources, calls } = rig(backEnd, elements);
        chain[name](...row.args(...makers));
        expect([calls.length, ...sources.map(({ log }) => log.opens)].filter(Boolean)).toEqual([]);
      }
    });
  }
  if (name in PLANNING) return;

  const everywhere = Object.values({ ...BACK_ENDS, ...(!isTerminal && !LACKING.test(name) && GROUP_BACK_ENDS) });

  async function run(backEnd, { chain, makers }, limit?) {
    const result = chain[name](...row.args(...makers));
    return isTerminal ? result : backEnd.read(result, limit);
  }

  test('gives one result on every back end, and leaves its frozen input alone', async () => {
    const plain = seq(elements)[name](
      ...row.args(
        (fn) => fn,
        (fn) => fn,
        Object.freeze,
      ),
    );
    const expected = isTerminal ? plain : plain.toArray();
    const reference = rig(BACK_ENDS.sinks, elements);
    await run(BACK_ENDS.sinks, reference);
    for (const backEnd of everywhere) {
      const setUp = rig(backEnd, elements);
      expect(await run(backEnd, setUp)).toStrictEqual(expected);
      expect(setUp.calls).toStrictEqual(reference.calls);
      setUp.expectSettled();
    }
  });

  test('pulls no more than it needs, and closes what it stops reading', async () => {
    const endless = (i) => (row.pairs ? [i + 1, i + 1] : i + 1);
    for (const backEnd of Object.values(BACK_ENDS)) {
      const setUp = rig(backEnd, row.pulls === Infinity ? elements : endless);
      await run(backEnd, setUp, 1);
      expect(setUp.source.log).toMatchObject(
        row.pulls === Infinity ? { pulls: 6, closes: 0 } : { pulls: row.pulls, closes: 1 },
      );
      setUp.expectSettled();
    }
  });

  test('passes on the error of a source, and closes the others', async () => {
    for (const backEnd of everywhere) {
      const setUp = rig(backEnd, elements, { throwAt: Math.min(row.pulls, 2) - (isTerminal ? 1 : 0) });
      await expect(run(backEnd, setUp)).rejects.toThrow('source failed');
      setUp.expectSettled();
    }
  });

  const probe = rig(BACK_ENDS.sinks, elements);
  const makers = probe.makers.map((make) => jest.fn(make));
  row.args(...makers);
  if (makers[0].mock.calls.length + makers[1].mock.calls.length > 0) {
    test("closes every source when a callback throws, and the callback's error wins", async () => {
      for (const backEnd of everywhere) {
        const setUp = rig(backEnd, elements, { callbackThrowsAt: 1, closeThrows: true });
        await expect(run(backEnd, setUp)).rejects.toThrow('callback failed');
        setUp.expectSettled();
      }
    });
  }

  test('gives the same on a second run', async () => {
    for (const backEnd of everywhere) {
      const { chain, makers } = rig(backEnd, elements);
      const args = row.args(...makers);
      const built = isTerminal ? undefined : chain[name](...args);
      const once = () => (isTerminal ? chain[name](...args) : backEnd.read(built));
      expect(await once()).toStrictEqual(await once());
    }
  });

  if (!isTerminal) {
    test('gives the same to two interleaved iterators, and its size if it has one', async () => {
      for (const wrap of [seq, asyncSeq]) {
        const built = wrap(elements)[name](
          ...row.args(
            (fn) => fn,
            (fn) => fn,
            (values) => values,
          ),
        );
        const expected = await built.toArray();
        const iterators = [0, 1].map(() => (built[Symbol.iterator] ?? built[Symbol.asyncIterator]).call(built));
        for (const value of [...expected, undefined]) {
          for (const iterator of iterators) expect((await iterator.next()).value).toStrictEqual(value);
        }
        expect([undefined, expected.length]).toContain(built.size());
      }
    });
  }
});
