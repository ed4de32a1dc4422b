// Runs one workload, named by the first argument, and prints the megabytes of heap that were live at its last element.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { Readable } from 'node:stream';
import { seq } from 'rubyseq';
import { asyncSeq } from 'rubyseq/async';

const [name, length] = [process.argv[2], Number(process.argv[3])];
let live = NaN;

function noteHeapAtEnd(i) {
  if (i !== length - 1) return;
  globalThis.gc();
  live = process.memoryUsage().heapUsed / 2 ** 20;
}

function* endless() {
  for (let i = 0; ; i++) yield i;
}

function* rows() {
  for (let i = 0; i < length; i++) {
    noteHeapAtEnd(i);
    yield { id: i, group: `group ${i % 300}` };
  }
}

function drain(stage) {
  const count = stage(seq(endless))
    .take(length)
    .count((_value, i) => (noteHeapAtEnd(i), true));
  strictEqual(count, length);
}

// Ids rise, so every row enters the top n: the worst case for memory.
const workloads = {
  top() {
    const ids = seq(rows)
      .maxBy(10, 'id')
      .map((row) => length - row.id);
    deepStrictEqual(ids, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  },
  async perGroup() {
    const groups = await asyncSeq(Readable.from(rows())).per('group').maxBy(3, 'id').toArray();
    strictEqual(groups.filter(([, top]) => top.length === 3 && top[2].id >= length - 900).length, 300);
  },
  async report() {
    const summary = (g) => ({ n: g.count(), sum: g.sum('id'), mean: g.mean('id'), top: g.maxBy(3, 'id') });
    const groups = asyncSeq(Readable.from(rows())).per('group').aggregate(summary);
    strictEqual(await groups.sum(([, { n }]) => n), length);
  },
  async stagedReport() {
    const summary = (g) => ({
      kinds: g.uniq((row) => row.id % 999).count(),
      odd: g.filter((row) => row.id % 2).count(),
    });
    const groups = asyncSeq(Readable.from(rows()))
      .per((row) => row.id % 100)
      .aggregate(summary);
    strictEqual(await groups.sum(([, { odd }]) => odd), length / 2);
  },
  stagedGroups: () =>
    strictEqual(
      seq(rows)
        .per('id')
        .filter((row) => row.id >= 0)
        .uniq('id')
        .count()
        .count(),
      length,
    ),
  manyGroups: () => strictEqual(seq(rows).per('id').maxBy(3, 'id').count(), length),
  eachCons: () => drain((numbers) => numbers.eachCons(3)),
  chunkWhile: () => drain((numbers) => numbers.chunkWhile((_a, b) => b % 3 !== 0)),
  scan: () => drain((numbers) => numbers.scan((a, b) => a + b)),
  withWindow: () => drain((numbers) => numbers.withWindow({ before: 3, after: 3 })),
  async windows() {
    const groups = asyncSeq(Readable.from(rows())).per('group').withWindow({ by: 'id', before: 3000 });
    deepStrictEqual(
      await groups
        .map(([, window]) => window.length)
        .max()
        .values()
        .uniq()
        .toArray(),
      [11],
    );
  },
  async movingMeans() {
    const means = asyncSeq(Readable.from(rows()))
      .per('group')
      .withAggregate((g) => g.mean('id'), { by: 'id', before: 3000 })
      .ungroup();
    strictEqual(await means.count(([{ id }, mean], i) => id === i && mean === id - 1500), length - 3000);
  },
  cycle: () => drain((numbers) => numbers.cycle()),
};

await workloads[name]();
console.log(live);
