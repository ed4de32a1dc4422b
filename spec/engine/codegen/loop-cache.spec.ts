import { configure, range, seq } from '../../../lib';
import { warmUp } from '../../../lib/engine/codegen/loop-cache';
import _ from '../../../lib/lodash';

const numbers = range(1, 1000).toArray();
const forbidden = process.execArgv.includes('--disallow-code-generation-from-strings');

/** The code that `action` has the library generate. */
function generatedBy(action) {
  const original = Function;
  const bodies = [];
  globalThis.Function = new Proxy(original, {
    construct: (target, args) => (bodies.push(args.join()), new target(...args)),
  });
  try {
    action();
  } finally {
    globalThis.Function = original;
  }
  return bodies;
}

afterEach(() => configure({ compile: true }));

test('a large input is compiled once, unless code generation is forbidden', () => {
  const sum = () =>
    expect(
      seq(numbers)
        .map((n) => n * 3)
        .sum(),
    ).toBe(1501500);
  expect(generatedBy(() => [sum(), sum()])).toHaveLength(forbidden ? 0 : 1);
  if (forbidden) expect(() => new Function('')).toThrow('Code generation from strings disallowed');
});

test.each([
  ['a chain', () => seq(numbers).sum((n) => n * 11)],
  ['a lodash callback', () => _.sumBy(numbers, (n) => n * 11)],
])('%s is compiled only when its runs add up', (_name, run) => {
  const replaced = jest.replaceProperty(warmUp, 'elements', 2500);
  const generated = [1, 2, 3, 4].map(() => generatedBy(() => expect(run()).toBe(5505500)).length);
  replaced.restore();
  expect(generated).toEqual([0, 0, forbidden ? 0 : 1, 0]);
});

test('a small input, or compile: false, generates nothing', () => {
  expect(
    generatedBy(() =>
      seq([1, 2])
        .map((n) => n * 5)
        .sum(),
    ),
  ).toEqual([]);
  configure({ compile: false });
  expect(generatedBy(() => [...seq(numbers).map((n) => n * 7), seq(numbers).maxBy((n) => -n)])).toEqual([]);
});

test("no text of the caller's gets into the code", () => {
  const name = '"];throw 1;//secret';
  const rows = numbers.map((n) => ({ [name]: n }));
  const code = generatedBy(() =>
    expect(
      seq(rows)
        .filter((secret) => secret)
        .take(987)
        .sum(name),
    ).toBe(487578),
  );
  expect(code.join()).not.toMatch(/secret|987/);
});

test('each reducer of per gets a loop of its own', () => {
  const groups = seq(numbers).per((n) => n % 13);
  const code = generatedBy(() => [groups.count().toArray(), groups.last().toArray(), groups.count().toArray()]);
  expect(code).toHaveLength(forbidden ? 0 : 2);
});

test('closures with the same text stay apart', () => {
  const times = (factor) =>
    seq(numbers)
      .map((n) => n * factor)
      .sum();
  expect([times(1), times(2)]).toEqual([500500, 1001000]);
});

test('the cache is bounded [slow]', () => {
  const sumOf = (name) => seq(numbers.map(() => ({ [name]: 1 }))).sum(name);
  sumOf('oldest');
  for (let i = 0; i < 300; i++) sumOf(`name${i}`);
  expect(generatedBy(() => sumOf('oldest'))).toHaveLength(forbidden ? 0 : 1);
});

test('a bad term is reported alike in a large sum', () => {
  expect(() => seq([...numbers, '1']).sum()).toThrow(
    'sum: expected element 1000 to give a number like those before it, got "1"',
  );
  expect(() => seq([...numbers, 1n]).sum()).toThrow('element 1000');
  expect(() => seq([...numbers.map(BigInt), 1]).sum()).toThrow('element 1000 to give a bigint');
  expect(seq(numbers).map(BigInt).sum()).toBe(500500n);
});

test('configure refuses what it does not know', () => {
  for (const settings of [undefined, { compile: 'no' }, { complie: false }])
    expect(() => configure(settings)).toThrow(TypeError);
});
