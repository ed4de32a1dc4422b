import * as toolkit from 'es-toolkit';
import * as ix from 'ix/asynciterable';
import * as ixOperators from 'ix/asynciterable/operators';
import lodash from 'lodash';
import { Readable } from 'node:stream';
import * as R from 'remeda';
import { seq } from 'rubyseq';
import { asyncSeq } from 'rubyseq/async';
import lodashEntry from 'rubyseq/lodash';

export const PIPELINES = 24;

/**
 * Runs other pipelines through every library, as an application would have. In a fresh process each library's calls to
 * callbacks go to one place and are inlined, which flatters them all.
 */
export async function warmUp() {
  for (let i = 0; i < PIPELINES; i++) {
    const name = `field${i}`;
    // Distinct functions, as distinct call sites would give; closures of one function would count as one.
    const keep = new Function('row', `return row.${name} % ${i + 2} !== 0`);
    const key = new Function('row', `return ${['row.', '0.5 * row.', '"k" + row.'][i % 3]}${name}`);
    const pick = new Function('row', `return row.${name} * ${i % 2 ? 1.5 : 2}`);
    const pair = new Function('row', `return [row.${name}, ${i}]`);
    const add = new Function('a', 'b', `return a.${name} + b.${name}`);
    for (const length of [16, 300, 3000]) {
      const rows = Array.from({ length }, (_unused, n) => ({ [name]: (n * 7919) % 1013, n }));
      for (let round = 0; round < 6000 / length; round++) {
        runSeq(rows, { keep, key, pick, pair, add, name });
        for (const _ of [lodash, lodashEntry]) runLodash(_, rows, { keep, key, pick, pair, name });
        runMethods(rows, { keep, key, pick, add, name });
        runPeers(rows, { keep, key, pick, pair, add });
      }
      await runAsync(rows, { keep, key, pick });
    }
  }
}

function runSeq(rows, { keep, key, pick, pair, add, name }) {
  seq(rows).filter(keep).map(pick).sum();
  seq(rows).reject(keep).flatMap(pair).eachSlice(3).toArray();
  seq(rows).maxBy(5, key);
  seq(rows).minWithValue(name);
  seq(rows).maxBy(pick);
  seq(rows).minBy(3, pair);
  seq(rows).sortBy(key).toArray();
  seq(rows).groupBy(key).toObject();
  seq(rows).groupBy(key).toArray();
  seq(rows).tallyBy(key).toArray();
  seq(rows).uniq(key).count();
  seq(rows).per(keep).maxBy(2, pick).toArray();
  seq(rows).zip(rows).splat().map(add).toArray();
  Array.from(seq(rows).filter(keep).map(key).drop(1));
}

function runLodash(_, rows, { keep, key, pick, pair, name }) {
  _(rows).filter(keep).map(pick).sum();
  _(rows).flatMap(pair).chunk(3).flatten().value();
  _(rows).orderBy(key, 'desc').take(5).value();
  _(rows).maxBy(pick);
  _(rows).sortBy(name).map(name).value();
  _(rows).groupBy(key).mapValues('length').value();
  _(rows).countBy(key).toPairs().value();
  _(rows).keyBy(key).filter(keep).map(pick).value();
  _(rows)
    .uniqBy(key)
    .filter({ [name]: 1 })
    .value();
  _(rows).zip(rows).minBy('0.n');
}

/** The methods of one step, ours and lodash's alike. Otherwise the JIT would see just one callback in some of them. */
function runMethods(rows, { keep, key, pick, add, name }) {
  for (const wrap of [seq, lodash]) {
    for (const method of ['every', 'some', 'find', 'findLast', 'findIndex', 'forEach']) wrap(rows)[method](keep);
    for (const method of ['takeWhile', 'dropWhile', 'reject']) wrap(rows)[method](keep).toJSON();
    for (const by of [key, pick, name]) {
      wrap(rows).minBy(by);
      wrap(rows).maxBy(by);
    }
    wrap(rows.map(key)).min();
    wrap(rows.map(key)).max();
    wrap(rows).reduce(add, rows[0]);
    wrap(rows).zipWith(rows, add).toJSON();
    wrap(rows).differenceBy(rows.slice(8), key).toJSON();
  }
  seq(rows).partition(keep);
  lodash(rows).partition(keep).value();
  seq(rows).sum(pick);
  lodash(rows).sumBy(pick);
  seq(rows).mean(name);
  lodash(rows).meanBy(name);
  seq(rows).reverseEach(pick);
  lodash(rows).eachRight(pick);
  seq(rows).eachWithObject({}, pick);
  lodash(rows).transform(pick, {}).value();
}

function runPeers(rows, { keep, key, pick, pair, add }) {
  rows
    .filter(keep)
    .map(pick)
    .reduce((a, b) => a + b, 0);
  R.pipe(rows, R.filter(keep), R.map(pick), R.sum());
  R.takeFirstBy(rows, 5, [key, 'desc']);
  R.firstBy(rows, key);
  R.sortBy(rows, key);
  toolkit.maxBy(rows, pick);
  toolkit.sortBy(rows, [key]);
  toolkit.sumBy(rows.filter(keep), pick);
  for (const library of [R, toolkit]) {
    library.groupBy(rows, key);
    library.countBy(rows, key);
    library.chunk(library.flatMap(rows, pair), 3);
    library.zipWith(rows, rows, add);
  }
  R.uniqueBy(rows, key);
  toolkit.uniqBy(rows, key);
}

async function runAsync(rows, { keep, key, pick }) {
  async function* stream() {
    yield* rows;
  }
  await asyncSeq(stream).filter(keep).map(pick).max(5);
  await asyncSeq(stream).per(keep).maxBy(2, key).toArray();
  await ix.toArray(ix.from(stream()).pipe(ixOperators.filter(keep), ixOperators.map(pick)));
  await Readable.from(stream()).filter(keep).map(pick).toArray();
}
