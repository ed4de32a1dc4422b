import { configure, range, seq } from '../../../lib';
import { asyncSeq } from '../../../lib/async';
import { tracked } from '../../support/tracked';
import { mod } from '../../support/weight';

const same = (fn) => fn;
const groupOf = (value) => mod(value, 3);

beforeAll(() => jest.spyOn(console, 'log').mockImplementation(() => {}));
afterEach(() => configure({ compile: true }));

test('a sort in a group becomes a selection', () => {
  expect(seq([1]).per(groupOf).sortBy(same).first(3).explain()).toMatch(/per\(sortBy\(top-n, first 3\)/);
  expect(
    seq([1])
      .per(groupOf)
      .aggregate((g) => [g.sort().take(2).sum()])
      .explain(),
  ).toMatch(/top-n/);
});

test('the source is read until every part has stopped', async () => {
  const describe = (g) => [
    g
      .take(3)
      .sort((a, b) => b - a)
      .toArray(),
    g.filter((n) => n > 4).first(),
    g.take(0).count(),
  ];
  for (const [wrap, form] of [
    [seq, 'sync'],
    [seq, 'large'],
    [asyncSeq, 'async'],
  ]) {
    const source = tracked((i) => i);
    expect(await wrap(source[form]).aggregate(describe)).toEqual([[2, 1, 0], 5, 0]);
    expect(source.log).toMatchObject({ pulls: 6, closes: 1 });
  }
  expect(() => range(1, null).aggregate((g) => g.map(same).sum())).toThrow(/endless/);
});

test('an abort ends a group that waits, and no callback runs after it', async () => {
  const controller = new AbortController();
  const seen = [];
  const visit = async (n) => seen.push(n) === 2 && controller.abort();
  const run = asyncSeq(range(1, 9), { signal: controller.signal }).per(groupOf).sort().tap(visit).count().toArray();
  await expect(run).rejects.toThrow(/abort/i);
  await new Promise((resolve) => setTimeout(resolve, 5));
  expect(seen).toEqual([1, 4]);
});

test('groups share no accumulator', () => {
  const push = (all, n) => (all.push(n), all);
  const groups = seq([1, 2, 4]).per(groupOf);
  expect(groups.scan(push, []).last().toObject()).toEqual({ 1: [1, 4], 2: [2] });
  expect(groups.eachWithObject([], (n, all) => all.push(n)).toObject()).toEqual({ 1: [1, 4], 2: [2] });
});

test('an async group has lines', async () => {
  const chunks = [
    ['a', 'x\ny'],
    ['b', 'z'],
    ['a', 'y\n'],
  ];
  expect(await asyncSeq(chunks).per('0').map('1').lines().toArray().toObject()).toEqual({ a: ['x', 'yy'], b: ['z'] });
});

test('mapValues keeps groups from vanishing, and takes only pairs', () => {
  expect(() => seq([1, '1']).tally().mapValues(String).toObject()).toThrow(/toMap/);
  expect(
    seq([
      [1, 2],
      ['1', 3],
    ])
      .mapValues((value, key) => value + key)
      .toObject(),
  ).toEqual({ 1: '31' });
  expect(() => seq([1]).mapValues(same).toArray()).toThrow(/element 0 to be a \[key, value\] pair/);
});
