import fc from 'fast-check';
import { configure, seq } from '../../lib';
import { BACK_ENDS, rig } from '../support/back-ends';
import { STAGES, TERMINALS } from '../support/method-table';
import { check } from '../support/random';
import { weight } from '../support/weight';

// `zipExact` and `only` would mostly throw; the others multiply the elements, or print them.
const without = (table, names) => Object.keys(table).filter((name) => !names.includes(name));
const stage = fc.constantFrom(...without(STAGES, ['p', 'zipExact', 'transpose', 'combination', 'permutation']));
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
);
const stages = fc.array(fc.oneof(stage, hotStage), { maxLength: 5 });
const terminal = fc.constantFrom(...without(TERMINALS, ['only', 'single', 'atMostOne', 'toMap']));
const element = fc.oneof(fc.integer({ min: -3, max: 9 }), fc.array(fc.nat(4), { maxLength: 3 }));
const elements = fc.array(element, { maxLength: 14 });
const trouble = fc.oneof(
  fc.constant({}),
  fc.record({ throwAt: fc.nat(12) }),
  fc.record({ callbackThrowsAt: fc.nat(20) }),
);

const build = (chain, names, makers) =>
  names.reduce((built, name) => built[name](...STAGES[name].args(...makers)), chain);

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
      fc.property(elements, fc.boolean(), stages, terminal, (values, large, names, last) => {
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
      fc.property(fc.array(fc.double(), { minLength: 1 }), (numbers) => {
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
