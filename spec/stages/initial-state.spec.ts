import { seq } from '../../lib';
import { asyncSeq } from '../../lib/async';

const MUTABLE = {
  array: [() => [], (all, x) => (all.push(x), all), (all) => all.length],
  Set: [() => new Set(), (all, x) => all.add(x), (all) => all.size],
  'nested Map': [() => ({ n: new Map([[0, [0]]]) }), (all) => (all.n.get(0)[0]++, all), (all) => all.n.get(0)[0]],
  'typed array': [() => new Int32Array(1), (all) => (all[0]++, all), (all) => all[0]],
  Date: [() => new Date(0), (date) => (date.setTime(+date + 1), date), Number],
};

describe.each(Object.entries(MUTABLE))('a scan that changes its initial %s', (_name, [make, add, sizeOf]) => {
  test.each([
    ['scan', (chain, initial) => chain.scan(add, initial)],
    ['withScan', (chain, initial) => chain.withScan(add, initial).values()],
  ])('gives the same on each run of %s', async (_method, scanned) => {
    for (const wrap of [seq, asyncSeq]) {
      const initial = make();
      const sizes = scanned(wrap(['a', 'b']), initial).map((state) => sizeOf(state));
      expect([await sizes.toArray(), await sizes.toArray(), await sizes.first()]).toEqual([[1, 2], [1, 2], 1]);
      expect(sizeOf(initial)).toBe(2);
    }
  });

  test('and when two runs overlap', () => {
    const sizes = seq(['a', 'b'])
      .scan(add, make())
      .map((state) => sizeOf(state));
    expect(sizes.zip(sizes).toArray()).toEqual([
      [1, 1],
      [2, 2],
    ]);
  });
});

test('a state that no run changes is passed as it is, with the changes that its owner makes', () => {
  const initial = { n: 0 };
  const states = seq([1]).scan((state) => state, initial);
  expect(states.first()).toBe(initial);
  initial.n = 5;
  expect(states.first()).toBe(initial);
});

test('a state that cannot be copied is shared', () => {
  const cyclic = { n: 0 };
  cyclic.self = cyclic;
  const counts = seq([1])
    .scan((state) => (state.n++, state), cyclic)
    .map('n');
  expect([counts.first(), counts.first()]).toEqual([1, 2]);
});
