import fc from 'fast-check';
import { desc, seq } from '../../lib';
import { invoke } from '../../lib/protocol/callback';
import { NOTHING } from '../../lib/protocol/nothing';
import { LACKING, TERMINALS } from '../support/method-table';
import { check } from '../support/random';

const same = (value) => value;
const third = (n) => Number(n) % 3;

/** The reducer that a call of a terminal makes. */
function reducerOf(call) {
  let placeholder;
  seq([]).aggregate((g) => ((placeholder = call(g)), g.count()));
  return placeholder.reducer.terminal ?? placeholder.reducer;
}

const CALLS = [
  ...Object.entries(TERMINALS)
    .filter(([name]) => !LACKING.test(name))
    .map(
      ([name, { args }]) =>
        (chain) =>
          chain[name](...args(same, same, same)),
    ),
  ...['sum', 'mean', 'variance', 'stdev', 'min', 'max', 'minmax', 'first', 'last', 'count'].map(
    (name) => (chain) => chain[name](),
  ),
  (chain) => chain.maxBy(third),
  (chain) => chain.minmaxBy([desc(third), (n) => n > 0]),
  (chain) => chain.minWithValue((n) => third(n) || null, { missing: 'first' }),
  (chain) => chain.max((a, b) => third(a) - third(b)),
];
const MERGING = CALLS.map(reducerOf).filter((reducer) => reducer.merge);

function stateAfter(reducer, values) {
  let state = reducer.start();
  for (const value of values) {
    if (reducer.done?.(state)) break;
    state = reducer.step(state, value, reducer.callback ? invoke(reducer.callback, value, 0) : value, 0);
  }
  return state;
}

test('the reducers that a window computes in linear time have merge', () => {
  const names = 'count sum mean variance stdev min max minmax maxBy minmaxBy first last any all none'.split(' ');
  expect(MERGING.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
});

test('merging the states of any split gives the result of the whole, and changes no state', () => {
  const splits = fc.array(fc.array(fc.integer({ min: -50, max: 50 }), { maxLength: 4 }), {
    minLength: 1,
    maxLength: 6,
  });
  const kinds = fc.constantFrom(same, BigInt, (n) => 1e9 + n);
  check(
    fc.property(
      fc.constantFrom(...MERGING),
      splits,
      kinds,
      fc.infiniteStream(fc.nat()),
      (reducer, split, kind, places) => {
        const pieces = split.map((piece) =>
          piece.map((n) => (/^(sum|mean|var|std|min|max)/.test(reducer.name) ? kind(n) : n)),
        );
        const originals = pieces.map((piece) => stateAfter(reducer, piece));
        const states = [...originals];
        while (states.length > 1) {
          const at = places.next().value % (states.length - 1);
          states.splice(at, 2, reducer.merge(states[at], states[at + 1]));
          expect(states[at]).not.toBe(NOTHING);
        }
        const whole = reducer.finish(stateAfter(reducer, pieces.flat()));
        expect(reducer.finish(states[0])).toEqual(typeof whole === 'number' ? expect.closeTo(whole, 8) : whole);
        expect(originals.map((state) => reducer.finish(state))).toEqual(
          pieces.map((piece) => reducer.finish(stateAfter(reducer, piece))),
        );
      },
    ),
    2000,
  );
});
