import fc from 'fast-check';
import { configure, seq } from '../../lib';
import { BACK_ENDS, rig } from '../support/back-ends';
import { STAGES, TERMINALS } from '../support/method-table';
import { check } from '../support/random';
import { weight } from '../support/weight';

// `zipExact`, `only`, the methods of pairs and the sorted merges would mostly throw; the others multiply the elements, or print them.
const without = (table, names) => Object.keys(table).filter((name) => !names.includes(name));
const stage = fc.constantFrom(
  ...without(STAGES, [
    'p',
    'mapValues',
    'mapKeys',
    'keys',
    'values',
    'rows',
    'zipExact',
    'transpose',
    'combination',
    'permutation',
    'mergeSorted',
    'mergeSortedBy',
  ]),
);
const hotStage = fc.constantFrom(
  'map',
  'filter',
  'reject',
  'flatMap',
  'take',
  'drop',
  'uniq',
  'zip',
  'splat',
  'eachSlice',
  'innerJoin',
);
const stages = fc.array(fc.oneof(stage, hotStage), { maxLength: 5 });
const terminal = fc.constantFrom(...without(TERMINALS, ['only', 'single', 'atMostOne', 'toMap', 'toLookup']));
// It searches an array from the end, and so makes fewer calls there.
const forwardTerminal = terminal.filter((name) => name !== 'findLast');
const element = fc.oneof(fc.integer({ min: -3, max: 9 }), fc.array(fc.nat(4), { maxLength: 3 }));
const elements = fc.array(element, { maxLength: 14 });
const trouble = fc.oneof(
  fc.constant({}),
  fc.record({ throwAt: fc.nat(12) }),
  fc.record({ callbackThrowsAt: fc.nat(20) }),
);

/** A stage's place in the chain picks among its variants. */
const build = (chain, names, makers) =>
  names.reduce((built, name, at) => {
    const choices = [STAGES[name].args, ...(STAGES[name].variants ?? [])];
    return built[name](...choices[at % choices.length](...makers));
  }, chain);

async function observe(backEnd, values, names, faults, finish) {
  const setUp = rig(backEnd, values, faults);
  const outcome = await (async () => finish(build(setUp.chain, names, setUp.makers), setUp.makers))().catch(String);
  setUp.expectSettled();
  return { outcome, calls: setUp.calls, logs: setUp.sources.map(({ log }) => log) };
}

test('every back end agrees on the elements, callback calls, pulls and closes of a random pipeline', () =>
  check(
    fc.asyncProperty(elements, stages, trouble, async (values, names, faults) => {
      const [expected, ...others] = await Promise.all(
        Object.values(BACK_ENDS).map((backEnd) =>
          observe(backEnd, values, names, faults, (chain) => backEnd.read(chain)),
        ),
      );
      for (const other of others) expect(other).toStrictEqual(expected);
    }),
  ));

test('every back end agrees on a random terminal', () =>
  check(
    fc.asyncProperty(elements, stages, terminal, trouble, async (values, names, last, faults) => {
      const finish = (chain, makers) => chain[last](...TERMINALS[last].args(...makers));
      const [expected, ...others] = await Promise.all(
        Object.values(BACK_ENDS).map((backEnd) => observe(backEnd, values, names, faults, finish)),
      );
      for (const other of others) expect(other).toStrictEqual(expected);
    }),
  ));

describe('over arrays, which have loops of their own', () => {
  afterEach(() => configure({ compile: true }));

  function run(source, names, finish) {
    const calls = [];
    const record =
      (fn) =>
      (...args) => (calls.push(weight(args), args.length), fn(...args));
    const makers = [record, record, (values) => values];
    return JSON.stringify([finish(build(seq(source), names, makers), makers), calls]);
  }

  test('the results and calls are those of the sinks', () =>
    check(
      fc.property(elements, fc.boolean(), stages, forwardTerminal, (values, large, names, last) => {
        const array =
          large && values.length > 0 ? Array.from({ length: 601 }, (_, i) => values[(i * i) % values.length]) : values;
        const unsized = { [Symbol.iterator]: () => array.values() };
        for (const finish of [
          (chain) => [...chain],
          (chain, makers) => chain[last](...TERMINALS[last].args(...makers)),
        ]) {
          expect(run(array, names, finish)).toBe(run(unsized, names, finish));
        }
      }),
    ));

  test('sums and means are the same to the last bit', () =>
    check(
      fc.property(fc.array(fc.double({ min: -1e300, max: 1e300 }), { minLength: 1 }), (numbers) => {
        const many = Array.from({ length: 600 }, (_, i) => numbers[i % numbers.length]);
        const compiled = [seq(many).sum(), seq(many).mean()];
        configure({ compile: false });
        expect([seq(many).sum(), seq(many).mean()]).toEqual(compiled);
        configure({ compile: true });
      }),
    ));

  test.each([1, 3, 16, 77, 2000, Infinity])('eachSlice(%d) gives the same slices', (n) => {
    const array = Array.from({ length: 1000 }, (_, i) => i);
    const expected = seq(array.values()).eachSlice(n).toArray();
    expect(seq(array).eachSlice(n).toArray()).toStrictEqual(expected);
    expect(seq(array).map(Number).eachSlice(n).toArray()).toStrictEqual(expected);
    expect(seq(array).eachSlice(n).first(2)).toStrictEqual(expected.slice(0, 2));
  });
});

describe('over sources and callbacks that misbehave', () => {
  afterEach(() => configure({ compile: true }));

  const SOURCES = {
    array: (values) => [...values],
    holes(values) {
      const array = [...values];
      for (let i = 1; i < array.length; i += 3) delete array[i];
      return array;
    },
    typed: (values) => Float64Array.from(values),
    // Under jest this kind alone is of the realm by which the library knows a typed array's iterator.
    bytes: (values) => Uint8Array.from(values),
    set: (values) => new Set(values.map((value, i) => value + 16 * i)),
  };
  const DEEDS = {
    nothing() {},
    grow: (source) => source.push?.(...Array(30).fill(4)) ?? source.add?.(-5),
    shrink: (source) => source.splice?.(source.length >> 1) ?? source.clear?.(),
    change: (source) => source.fill?.(7),
    throw() {
      throw new Error('callback failed');
    },
    reenter: (source, again) => again(),
  };

  /** Every size at which some path changes lies between two of these. */
  const size = fc.constantFrom(0, 1, 2, 9, 17, 31, 32, 33, 65, 130, 300);

  function observe(kind, values, deed, moment, finish) {
    const source = SOURCES[kind](values);
    const calls = [];
    const record =
      (fn) =>
      (...args) => {
        if (calls.push(weight(args)) === moment) DEEDS[deed](source, run);
        return fn(...args);
      };
    const run = () => finish(seq(source), [record, record, (others) => others]);
    try {
      return JSON.stringify([run(), calls]);
    } catch (error) {
      return JSON.stringify([String(error), calls]);
    }
  }

  test('the generated loop, the sinks and for…of give one result', () =>
    check(
      fc.property(
        fc.record({
          kind: fc.constantFrom(...Object.keys(SOURCES)),
          deed: fc.constantFrom(...Object.keys(DEEDS)),
          values: size.chain((n) => fc.array(fc.integer({ min: -3, max: 9 }), { minLength: n, maxLength: n })),
          moment: fc.oneof(size, fc.nat(300)),
          names: fc.array(fc.oneof(stage, hotStage, hotStage), { maxLength: 3 }),
          last: forwardTerminal,
        }),
        ({ kind, values, deed, moment, names, last }) => {
          const outcomes = () =>
            [
              (chain, makers) => build(chain, names, makers).toArray(),
              (chain, makers) => [...build(chain, names, makers)],
              (chain, makers) => build(chain, names, makers)[last](...TERMINALS[last].args(...makers)),
            ].map((finish) => observe(kind, values, deed, moment, finish));
          configure({ compile: true });
          const compiled = outcomes();
          configure({ compile: false });
          expect(outcomes()).toEqual(compiled);
          expect(compiled[1]).toBe(compiled[0]);
        },
      ),
      1000,
    ));
});
