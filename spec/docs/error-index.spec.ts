// Each row of the manual's table of errors quotes a message that a call really gives.
import Decimal from 'decimal.js';
import { range, Seq, seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { read } from './snippets';

const same = (value) => value;

function runTwice() {
  const chain = seq([1].values());
  return [chain.count(), chain.count()];
}

/** In the order of the table. */
const CALLS = [
  () => seq([1]).sortBy(same, { mising: 'skip' }),
  () => seq([1]).includes(1, 2),
  () => seq([1]).take(-1),
  () => seq(Promise.resolve([])),
  () => seq([null]).max(),
  () => seq([new Set()]).max(),
  () => seq([1, '1']).max(),
  () => seq(['1']).sum(),
  () => seq([new Decimal(1), 1]).sum(),
  () => seq([1e308, 1e308]).mean(),
  () => seq([7]).innerJoin(['7'], same).toArray(),
  () => seq([1, 0]).mergeSorted([]).toArray(),
  () => seq([null]).withWindow({ by: same }).toArray(),
  () => seq([1, new Date()]).withWindow({ by: same }).toArray(),
  () => seq([2, 1]).withWindow({ by: same }).toArray(),
  () =>
    seq([1])
      .withWindow({ by: same, before: { days: 1 } })
      .toArray(),
  () => seq([-1]).eachSlice(1, { weight: same, maxWeight: 1 }).toArray(),
  () =>
    seq([[1, {}]])
      .rows()
      .toArray(),
  () =>
    seq([[{ a: 1 }, { a: 2 }]])
      .rows()
      .toArray(),
  () => seq([[[], 1]]).toObject(),
  () => seq([1, 2]).single(),
  runTwice,
  () => range(1, null).toArray(),
  () => range(null, 1).first(),
  () => range('2024-01', '2024-03').step({ months: 0 }),
  () => range('2023-02-29', '2023-03-31').step({ days: 1 }),
  () => seq([1]).percentile(101),
  () => Seq.successors(1, async () => null),
  () =>
    asyncSeq([new Uint8Array([0xff, 0x41, 0x0a])])
      .lines()
      .toArray(),
];

const [, table] = /^## Errors\n([^]*?)```/m.exec(read('docs/errors-and-limits.md'));
const ROWS = [...table.matchAll(/^\| "(.+?)" +\| `(\w+Error)`/gm)].map(([, quoted, name], i) => ({
  quoted,
  name,
  call: CALLS[i],
}));

test('every row has a call', () => expect(ROWS).toHaveLength(CALLS.length));

test.each(ROWS)('a $name says "$quoted"', async ({ quoted, name, call }) => {
  const error = await (async () => call())().catch(same);
  expect(error.name).toBe(name);
  for (const words of quoted.split(' … ')) expect(error.message).toContain(words);
});
