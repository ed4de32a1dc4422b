// The figures that are the same on every machine stay within the limits that the benchmarks give them.
import { ok } from 'node:assert/strict';
import { test } from 'node:test';
import sizes from '../../benchmarks/cases/size.mjs';
import types from '../../benchmarks/cases/types.mjs';

for (const { name, measure } of [...sizes, ...types]) {
  test(name, async (t) => {
    const limited = (await measure()).figures.filter(({ goal }) => goal !== undefined);
    if (limited.length === 0) t.skip('it has no limit');
    for (const { what, value, unit, goal, met } of limited) {
      t.diagnostic(`${what}: ${value}${unit}, of ${goal}`);
      ok(met, `${what}: ${value}${unit} is not ${goal}`);
    }
  });
}
