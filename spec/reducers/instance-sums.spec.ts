import Big from 'big.js';
import Decimal from 'decimal.js';
import { DateTime, Duration } from 'luxon';
import { seq } from '../../lib';
import { BACK_ENDS, rig } from '../support/back-ends';

test.each([Decimal, Big])('instances are summed exactly, in groups and windows too', async (Money) => {
  const rows = ['0.1', '0.2', '1e15', '0.4'].map((text, id) => ({ shop: id % 2, amount: new Money(text) }));
  for (const backEnd of Object.values(BACK_ENDS)) {
    const read = async (add) => (await backEnd.read(add(rig(backEnd, rows).chain).values())).join(' ');
    expect(await read((all) => all.per('shop').sum('amount'))).toBe('1000000000000000.1 0.6');
    expect(await read((all) => all.withAggregate((g) => g.mean('amount'), { before: 1 }))).toBe(
      '0.1 0.15 500000000000000.1 500000000000000.2',
    );
    expect(await read((all) => all.withAggregate((g) => g.sum('amount'), { before: 2, excludeCurrent: true }))).toBe(
      '0 0.1 0.3 1000000000000000.2',
    );
    expect(await rig(backEnd, rows).chain.sum('amount')).toEqual(new Money('1000000000000000.7'));
  }
});

test('durations have a sum, and no mean', () => {
  const durations = seq([Duration.fromObject({ hours: 1 }), Duration.fromObject({ minutes: 5 })]);
  expect(durations.sum().toISO()).toBe('PT1H5M');
  expect(() => durations.mean()).toThrow(/element 0 .*reduce/);
});

test('a missing term throws or is skipped, and a NaN spreads or is skipped', () => {
  const amounts = seq([new Decimal(NaN), new Decimal(3), null]);
  expect(() => amounts.sum()).toThrow(/element 2 .*missing: 'skip'/);
  expect(amounts.take(2).sum().isNaN()).toBe(true);
  expect(amounts.mean({ missing: 'skip' })).toEqual(new Decimal(3));
  expect(amounts.drop(2).sum({ missing: 'skip' })).toBe(0);
});

test.each([
  [[new Decimal(1), 2], /element 1 to give a Decimal like those before it, got 2\. Convert/],
  [[2, new Decimal(1)], /element 1 to give a number like those before it, .* Convert/],
  [[new Decimal(1), 2n], /element 1 .* Convert/],
  [[new Decimal(1), new Big(1)], /element 1 .* Convert/],
  [[{ cents: 1 }], /element 0 .* use reduce/],
])('the sum of %s is refused', async (terms, message) => {
  for (const backEnd of Object.values(BACK_ENDS))
    await expect(async () => rig(backEnd, terms).chain.sum()).rejects.toThrow(message);
  expect(() =>
    seq(terms)
      .withAggregate((g) => g.sum(), { before: 1 })
      .last(),
  ).toThrow(message);
});

test('an error from plus is the cause of one that names the element', () => {
  const expected = { name: 'TypeError', message: expect.stringContaining('element 1'), cause: expect.any(Error) };
  expect(() => seq([DateTime.now(), DateTime.now()]).sum()).toThrow(expect.objectContaining(expected));
});
