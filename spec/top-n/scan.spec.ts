// One extreme is found by a scan. The top 1, which goes through the general selection, is its oracle.
import dayjs from 'dayjs';
import fc from 'fast-check';
import { configure, desc, seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { check } from '../support/random';

const small = fc.integer({ min: -3, max: 3 });
const KINDS = [
  fc.oneof(small, fc.constantFrom(0.5, -0, Infinity, -Infinity)),
  fc.oneof(
    small,
    small.map(BigInt),
    small.map((n) => 2 ** 53 + 2 * n),
    small.map((n) => 2n ** 53n + BigInt(n)),
  ),
  fc.constantFrom('', 'a', 'B', 'b', 'ä', '10', '9'),
  small.map((n) => new Date(n)),
  small.map((n) => (n % 2 ? dayjs(n) : new Date(n))),
  fc.boolean(),
  fc.tuple(small, small),
  small.map(desc),
];
const missing = fc.constantFrom(null, undefined, NaN, new Date(NaN));
const stray = fc.oneof(missing, missing, ...KINDS);

/** Keys of one kind with a few strays, at lengths on each side of every threshold. */
const keyLists = fc
  .tuple(fc.constantFrom(...KINDS), fc.constantFrom(0, 1, 2, 5, 40, 300))
  .chain(([kind, length]) =>
    fc.tuple(
      fc.array(kind, { minLength: length, maxLength: length }),
      fc.array(fc.tuple(fc.oneof(fc.nat(2), fc.nat(300)), stray), { maxLength: 2 }),
    ),
  )
  .map(([keys, strays]) => strays.reduce((all, [at, key]) => all.toSpliced(at, 0, key), keys));

const options = fc.oneof(
  fc.constant(undefined),
  fc.record({ missing: fc.constantFrom('skip', 'first', 'last') }),
  fc.constantFrom(
    { collator: new Intl.Collator('de') },
    { missing: 'last', compare: (a, b) => String(a).length - String(b).length },
  ),
);

/** Each runs a terminal, which `end` calls, by another way through the engine. */
const WAYS = {
  array: (rows, end) => end(seq(rows)),
  'the rest of an array': (rows, end) => end(seq([0, ...rows]).drop(1)),
  'after a stage': (rows, end) => end(seq(rows).filter(() => true)),
  iterator: (rows, end) => end(seq(rows.values())),
  stream: (rows, end) => end(asyncSeq(rows)),
  groups: (rows, end) =>
    end(seq(rows).per((_row) => turn++ % 2))
      .values()
      .toArray(),
};
let turn = 0;

async function outcome(way, rows, end) {
  turn = 0;
  let calls = 0;
  const key = (...args) => ((calls += args.length), args[0].key);
  const result = await (async () => WAYS[way](rows, (chain) => end(chain, key)))().catch((error) => String(error));
  return { result, calls };
}

afterEach(() => configure({ compile: true }));

const scenario = fc.record({
  keys: keyLists,
  given: options,
  way: fc.constantFrom(...Object.keys(WAYS)),
  form: fc.constantFrom(
    (key) => key,
    () => 'key',
    desc,
    () => desc('key'),
  ),
  compile: fc.boolean(),
});

test.each(['minBy', 'maxBy', 'minWithValue', 'maxWithValue'])(
  '%s has the result, errors and calls of the top 1',
  (name) =>
    check(
      fc.asyncProperty(scenario, async ({ keys, given, way, form, compile }) => {
        configure({ compile });
        const rows = keys.map((key, id) => ({ key, id }));
        const scanned = await outcome(way, rows, (chain, key) => chain[name](form(key), given));
        const { result, calls } = await outcome(way, rows, (chain, key) => chain[name](1, form(key), given));
        const firsts = way === 'groups' && Array.isArray(result) ? result.map(([first]) => first) : result[0];
        expect(scanned).toStrictEqual({ result: typeof result === 'string' ? result : firsts, calls });
      }),
      600,
    ),
);

test('both ends are the two single ones, with one call of the key for each element', () =>
  check(
    fc.asyncProperty(scenario, async ({ keys, given, way, form, compile }) => {
      fc.pre(way !== 'groups');
      configure({ compile });
      const rows = keys.map((key, id) => ({ key, id }));
      const run = (name, ...count) => outcome(way, rows, (chain, key) => chain[name](...count, form(key), given));
      const [low, high] = [await run('minWithValue', 1), await run('maxWithValue', 1)];
      const result =
        typeof low.result === 'string' ? low.result.replace('min', 'minmax') : [low.result[0], high.result[0]];
      expect(await run('minmaxWithValue')).toStrictEqual({ result, calls: low.calls });
    }),
    1000,
  ));

test('elements that are their own keys rank alike', () =>
  check(
    fc.property(keyLists, options, fc.boolean(), (keys, given, compile) => {
      configure({ compile });
      const attempt = (rank) => {
        try {
          return rank(seq(keys));
        } catch (error) {
          return error.message.replace('minmax', 'min');
        }
      };
      expect(attempt((all) => all.minmax(given))).toStrictEqual(
        attempt((all) => [all.min(1, given)[0], all.max(1, given)[0]]),
      );
    }),
    600,
  ));

test('a Date that the key moves on is read each time', () => {
  const date = new Date();
  expect(seq([2, 9, 1, 5]).minmaxBy((n) => (date.setTime(n), date))).toEqual([1, 9]);
});

test.each([null, '1', true, new Date(1)])('%p among numbers is refused, even where it would lose', (stray) => {
  const keys = [...Array(300).fill(5), stray];
  expect(() => seq(keys).max()).toThrow(/element 300/);
  expect(() => seq(keys).aggregate((g) => [g.max()])).toThrow(/element 300/);
  expect(() => seq(keys).per(isFinite).max().toArray()).toThrow(/element 300/);
});
