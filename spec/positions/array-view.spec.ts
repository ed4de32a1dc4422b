import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { seq, Seq } from '../../lib';
import { ROOT } from '../support/datasets';

const count = fc.oneof(fc.nat(5), fc.nat(70), fc.constant(Infinity));
const pick = fc.oneof(fc.tuple(fc.constantFrom('take', 'drop'), count), fc.constant(['reverse']));
const terminal = fc.oneof(
  fc.tuple(fc.constantFrom('first', 'last'), count),
  fc.constantFrom(['toArray'], ['count'], ['first'], ['last'], ['isEmpty'], ['join'], ['loop']),
);
const CHANGES = {
  none: undefined,
  look() {},
  grow: (array) => array.length < 80 && array.push(array.length),
  shrink: (array) => array.pop(),
  overwrite: (array) => array.fill(-1),
};

test('picking from an array is the same as from its iterator, also while a callback changes it [slow]', () => {
  const arbitraries = [
    fc.nat(70),
    fc.array(pick, { maxLength: 4 }),
    fc.constantFrom(...Object.keys(CHANGES)),
    terminal,
  ];
  fc.assert(
    fc.property(...arbitraries, (length, picks, change, [last, ...args]) => {
      const [direct, walked] = [(array) => array, (array) => array.values()].map((asSource) => {
        const array = Array.from({ length }, (_unused, i) => i);
        delete array[3];
        const calls = [];
        let chain = picks.reduce((before, [name, ...given]) => before[name](...given), seq(asSource(array)));
        if (CHANGES[change]) chain = chain.tap((...seen) => [calls.push(seen), CHANGES[change](array)]);
        return [last === 'loop' ? [...chain] : chain[last](...args), calls];
      });
      expect(direct).toStrictEqual(walked);
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: 3000 },
  );
});

test.each([
  (chain) => chain.last(),
  (chain) => chain.last(3),
  (chain) => chain.count(),
  (chain) => chain.reverse().first(3),
  (chain) => chain.drop(9000).take(3).map(String).toArray(),
  (chain) => [...chain.drop(9000).take(3)],
])('%s reads only what it gives', (run) => {
  let reads = 0;
  const get = (array, name) => ((reads += Number(/^\d/.test(String(name)))), array[name]);
  run(seq(new Proxy(Array(10_000).fill(0), { get })));
  expect(reads).toBeLessThanOrEqual(3);
});

test.each([5, 100])('a grouping of %i goes into an object as its pairs do', (length) => {
  const key = fc.constantFrom('a', '1', 'b', '__proto__', 'toString', 1, 2, -0, NaN, 0.5, null, true);
  const outcome = (run) => {
    try {
      const object = run();
      return [Object.entries(object), Object.getPrototypeOf(object)];
    } catch (error) {
      return error.name;
    }
  };
  fc.assert(
    fc.property(
      fc.array(key, { minLength: 1, maxLength: 4 }),
      fc.constantFrom('groupBy', 'indexBy', 'tallyBy'),
      (keys, name) => {
        const groups = seq(Array.from({ length }, (_unused, i) => i))[name]((i) => keys[i % keys.length]);
        expect(outcome(() => groups.toObject())).toEqual(outcome(() => groups.filter(() => true).toObject()));
      },
    ),
    { seed: 1, numRuns: 400 },
  );
});

test('every method has a row in the benchmarks [slow]', () => {
  const script =
    "import('./benchmarks/method-rows.mjs').then((m) => console.log([...Object.keys(m.ROWS), ...m.UNTIMED].join('\\n')))";
  const named = execFileSync(process.execPath, ['-e', script], { cwd: ROOT, encoding: 'utf8' }).match(/^\w+/gm);
  const covered = new Set([Seq, ...named.map((name) => Seq.prototype[name])]);
  expect(Object.getOwnPropertyNames(Seq.prototype).filter((name) => !covered.has(Seq.prototype[name]))).toEqual([]);
});
