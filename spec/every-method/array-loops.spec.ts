// With no generated loop, the first step over an array takes no sink. An iterator takes the sinks, and is the oracle.
import { configure, seq } from '../../lib';
import { STAGES, TERMINALS } from '../support/method-table';
import { weight } from '../support/weight';

beforeAll(() => configure({ compile: false }));
afterAll(() => configure({ compile: true }));

const valuesOf = (length, pairs) =>
  Array.from({ length }, (_unused, i) => (i * 7) % 11).map((n) => (pairs ? [n, n] : n));

function outcome(source, use) {
  const calls = [];
  const record =
    (fn) =>
    (...args) => {
      calls.push([weight(args), args.length]);
      return fn(...args);
    };
  try {
    return { result: use(seq(source), [record, record, (others) => others]), calls };
  } catch (error) {
    return { error: error.name, calls };
  }
}

function expectAlike(pairs, use) {
  for (const length of [0, 1, 5, 40]) {
    const array = valuesOf(length, pairs);
    for (const skipped of [0, 2]) {
      const from = (chain, makers) => use(skipped ? chain.drop(skipped) : chain, makers);
      expect(outcome(array, from)).toEqual(outcome({ [Symbol.iterator]: () => array.values() }, from));
    }
  }
}

test.each(Object.keys(STAGES).filter((name) => name !== 'p'))('%s as the first stage', (name) => {
  const { args, variants = [], pairs } = STAGES[name];
  for (const argsFor of [args, ...variants]) {
    expectAlike(pairs, (chain, makers) => chain[name](...argsFor(...makers)).toArray());
    expectAlike(pairs, (chain, makers) => chain[name](...argsFor(...makers)).first(3));
  }
});

// findLast searches an array from the end, and so makes fewer calls there.
test.each(Object.keys(TERMINALS).filter((name) => name !== 'findLast'))('%s with no stage', (name) => {
  const { args, variants = [], pairs } = TERMINALS[name];
  for (const argsFor of [args, ...variants]) expectAlike(pairs, (chain, makers) => chain[name](...argsFor(...makers)));
});

test.each([3, 0, -0, NaN, undefined, null, 'a', 99])('a search for the value %p', (wanted) => {
  const values = [...valuesOf(40, false), NaN, 'a', null, undefined];
  values.length += 2;
  for (const name of ['includes', 'findIndex', 'count', 'any', 'none', 'one', 'all']) {
    for (const skipped of [0, 5]) {
      const search = (source) => seq(source).drop(skipped)[name](wanted);
      expect([name, search(values)]).toEqual([name, search(values.values())]);
    }
  }
});

test('a result has no spare room when a callback shortens the array', () => {
  const values = valuesOf(40, false);
  const result = seq(values)
    .map((n, i) => (i === 1 ? values.splice(3).length : n))
    .toArray();
  expect(result).toStrictEqual([0, 37, 3]);
});

test('the first element is read before another source is', () => {
  const values = [1, 2];
  function* others() {
    values.fill(7);
    yield 7;
  }
  expect(seq(values).difference(others).toArray()).toEqual([1]);
});
