// A row for every method, named for it, beside the lodash chain that does the same, or a hand loop where there is none.
// Each gets `rows`, and `given`, which holds other inputs of that size. Callbacks are written at the call.
import _ from 'lodash';
import { byValue, desc, seq } from 'rubyseq';

const lodash = (ours, theirs, compared) => ({ rubyseq: ours, lodash: theirs, compared });
/** lodash has no such method, so the other contender is put together from those that it has. */
const composed = (ours, theirs, compared) => ({ rubyseq: ours, 'lodash, composed': theirs, compared });
const hand = (ours, theirs, compared) => ({ rubyseq: ours, 'hand loop': theirs, compared });
const length = (result) => result.length;
const rounded = (result) => [result].flat().map((number) => number.toPrecision(9));
const unordered = (pairs) => new Map(pairs.map(([key, value]) => [String(key), value]));

/** The inputs that are made from the records, before any timing. */
export function givenFor(rows) {
  const prices = rows.map((r) => r.price);
  const half = rows.length >> 1;
  return {
    prices,
    half,
    sorted: prices.toSorted((a, b) => a - b),
    sortedRows: _.sortBy(rows, 'score'),
    others: rows.filter((r) => r.active),
    otherPrices: prices.slice(0, 20),
    customers: _.uniqBy(rows, 'customer').map((r) => ({ customer: r.customer })),
    pairs: rows.map((r) => [r.name, r.price]),
    nested: rows.map((r) => [r.id, [r.price]]),
    sparse: rows.map((r) => (r.active ? r : null)),
    few: rows.slice(0, Math.ceil(Math.sqrt(rows.length))),
  };
}

function runsOf(rows, cuts) {
  const runs = [];
  for (let i = 0; i < rows.length; i++) {
    if (i === 0 || cuts(rows[i - 1], rows[i])) runs.push([]);
    runs.at(-1).push(rows[i]);
  }
  return runs;
}

function merged(a, b, key) {
  const all = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    all.push(j === b.length || (i < a.length && key(a[i]) <= key(b[j])) ? a[i++] : b[j++]);
  }
  return all;
}

function pairsOf(rows, others, keeps) {
  const pairs = [];
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < others.length; j++) if (keeps(i, j)) pairs.push([rows[i], others[j]]);
  }
  return pairs;
}

function percentileOf(sorted, p) {
  const place = (p * (sorted.length - 1)) / 100;
  return sorted[Math.floor(place)] + (sorted[Math.ceil(place)] - sorted[Math.floor(place)]) * (place % 1);
}

function varianceOf(rows) {
  const mean = _(rows).meanBy('score');
  return _(rows).sumBy((r) => (r.score - mean) ** 2) / (rows.length - 1);
}

const withKey = (row, name) => [row, row[name]];
const tiedWith = (rows, best) =>
  _(rows)
    .filter((r) => r.price === best.price)
    .value();
const six = (r) => [r.team, r.customer, r.price, r.active, r.name, r.id];
const joined = (others, join) => join(_.groupBy(others, 'customer'));

/** These run no element through a stage, or only print. */
export const UNTIMED = ['explain', 'lazy', 'p', 'pipe', 'size'];

// prettier-ignore
export const ROWS = {
  'map(function)': lodash((rows) => seq(rows).map((r) => r.price * 2).toArray(), (rows) => _(rows).map((r) => r.price * 2).value()),
  'map(name)': lodash((rows) => seq(rows).map('name').toArray(), (rows) => _(rows).map('name').value()),
  flatMap: lodash((rows) => seq(rows).flatMap((r) => [r.id, r.price]).toArray(), (rows) => _(rows).flatMap((r) => [r.id, r.price]).value()),
  filterMap: composed((rows) => seq(rows).filterMap((r) => r.active && r.name).toArray(), (rows) => _(rows).map((r) => r.active && r.name).compact().value()),
  'flatten(1)': lodash((_rows, { pairs }) => seq(pairs).flatten(1).toArray(), (_rows, { pairs }) => _(pairs).flatten().value()),
  'flatten()': lodash((_rows, { nested }) => seq(nested).flatten().toArray(), (_rows, { nested }) => _(nested).flattenDeep().value()),
  scan: composed((rows) => seq(rows).scan((n, r) => n + r.price, 0).toArray(), (rows) => _(rows).transform((all, r, i) => all.push((i > 0 ? all[i - 1] : 0) + r.price), []).value()),
  withIndex: composed((rows) => seq(rows).withIndex().toArray(), (rows) => _(rows).map((r, i) => [r, i]).value()),
  withMap: composed((rows) => seq(rows).withMap((r) => r.price).toArray(), (rows) => _(rows).map((r) => [r, r.price]).value()),
  mapValues: lodash((rows) => seq(rows).groupBy('customer').mapValues((group) => group.length).toObject(), (rows) => _(rows).groupBy('customer').mapValues((group) => group.length).value()),
  mapKeys: composed((_rows, { pairs }) => seq(pairs).mapKeys((name) => name.length).toArray(), (_rows, { pairs }) => _(pairs).map(([name, price]) => [name.length, price]).value()),
  keys: composed((_rows, { pairs }) => seq(pairs).keys().toArray(), (_rows, { pairs }) => _(pairs).map((pair) => pair[0]).value()),
  values: composed((_rows, { pairs }) => seq(pairs).values().toArray(), (_rows, { pairs }) => _(pairs).map((pair) => pair[1]).value()),
  rows: composed((rows) => seq(rows).tallyBy('team').rows('team', 'n').toArray(), (rows) => _(rows).countBy('team').map((n, team) => ({ team, n })).value(), (result) => unordered(result.map(Object.values))),
  intersperse: composed((rows) => seq(rows).intersperse(null).toArray(), (rows) => _(rows).flatMap((r) => [null, r]).tail().value()),
  withPrevious: composed((rows) => seq(rows).withPrevious().toArray(), (rows) => _(rows).map((r, i) => [r, i === 0 ? undefined : rows[i - 1]]).value()),
  withNext: composed((rows) => seq(rows).withNext().toArray(), (rows) => _(rows).map((r, i) => [r, rows[i + 1]]).value()),
  withScan: hand((rows) => seq(rows).withScan((n, r) => n + r.price, 0).toArray(), (rows) => { let n = 0; return rows.map((r) => [r, (n += r.price)]); }),
  withAggregate: hand((rows) => seq(rows).withAggregate((g) => g.maxBy('score'), { before: 9 }).toArray(), (rows) => rows.map((r, i) => [r, _.maxBy(rows.slice(Math.max(i - 9, 0), i + 1), 'score')])),
  withWindow: hand((rows) => seq(rows).withWindow({ before: 2, after: 2 }).toArray(), (rows) => rows.map((r, i) => [r, rows.slice(Math.max(i - 2, 0), i + 3)])),
  asOfJoin: composed((rows, { others }) => seq(rows).asOfJoin(others, 'price').toArray(), (rows, { others }) => { const sorted = _.sortBy(others, 'price'); return _(rows).map((r) => [r, sorted[_.sortedLastIndexBy(sorted, r, 'price') - 1]]).value(); }),
  withRank: composed((rows) => seq(rows).withRank('price').toArray(), (rows) => { let rank = 0; return _(rows).sortBy('price').map((r, i, all) => [r, (rank = i > 0 && all[i - 1].price === r.price ? rank : i + 1)]).value(); }),
  'eachCons(partial)': composed((rows) => seq(rows).eachCons(3, { partial: 'start' }).toArray(), (rows) => _(rows).map((_r, i) => rows.slice(Math.max(i - 2, 0), i + 1)).value()),
  slice: lodash((rows) => seq(rows).map((r, i) => r.price + i).slice(2, -3).toArray(), (rows) => _(rows).map((r, i) => r.price + i).slice(2, -3).value()),
  dropLast: lodash((rows) => seq(rows).map((r, i) => r.price + i).dropLast(3).toArray(), (rows) => _(rows).map((r, i) => r.price + i).dropRight(3).value()),
  tap: composed((rows) => seq(rows).tap((r) => r.price).toArray(), (rows) => _(rows).map((r) => (r.price, r)).value()),
  filter: lodash((rows) => seq(rows).filter((r) => r.active).toArray(), (rows) => _(rows).filter((r) => r.active).value()),
  reject: lodash((rows) => seq(rows).reject((r) => r.active).toArray(), (rows) => _(rows).reject((r) => r.active).value()),
  compact: lodash((_rows, { sparse }) => seq(sparse).compact().toArray(), (_rows, { sparse }) => _(sparse).compact().value()),
  grep: composed((_rows, { prices }) => seq(prices).grep(7).toArray(), (_rows, { prices }) => _(prices).filter((n) => n === 7).value()),
  grepV: composed((rows) => seq(rows).map('name').grepV(/^a/).toArray(), (rows) => _(rows).map('name').reject((name) => /^a/.test(name)).value()),
  'uniq()': lodash((_rows, { prices }) => seq(prices).uniq().toArray(), (_rows, { prices }) => _(prices).uniq().value()),
  'uniq(name)': lodash((rows) => seq(rows).uniq('name').toArray(), (rows) => _(rows).uniqBy('name').value()),
  'uniq(six parts)': composed((rows) => seq(rows).uniq(six).toArray(), (rows) => _(rows).uniqBy((r) => six(r).join('|')).value()),
  'uniq(byValue)': composed((rows) => seq(rows).uniq((r) => byValue({ team: r.team, price: r.price })).toArray(), (rows) => _(rows).uniqBy((r) => JSON.stringify({ team: r.team, price: r.price })).value()),
  take: lodash((rows, { half }) => seq(rows).take(half).toArray(), (rows, { half }) => _(rows).take(half).value()),
  drop: lodash((rows, { half }) => seq(rows).drop(half).toArray(), (rows, { half }) => _(rows).drop(half).value()),
  takeWhile: lodash((rows, { half }) => seq(rows).takeWhile((r) => r.id < half).toArray(), (rows, { half }) => _(rows).takeWhile((r) => r.id < half).value()),
  'takeWhile → map': lodash((rows, { half }) => seq(rows).takeWhile((r) => r.id < half).map((r) => r.price).toArray(), (rows, { half }) => _(rows).takeWhile((r) => r.id < half).map((r) => r.price).value()),
  dropWhile: lodash((rows, { half }) => seq(rows).dropWhile((r) => r.id < half).toArray(), (rows, { half }) => _(rows).dropWhile((r) => r.id < half).value()),
  eachSlice: lodash((rows) => seq(rows).eachSlice(10).toArray(), (rows) => _(rows).chunk(10).value()),
  eachCons: hand((rows) => seq(rows).eachCons(3).toArray(), (rows) => rows.slice(2).map((_r, i) => rows.slice(i, i + 3))),
  chunk: hand((rows) => seq(rows).chunk('active').toArray(), (rows) => runsOf(rows, (a, b) => a.active !== b.active).map((run) => [run[0].active, run])),
  chunkWhile: hand((rows) => seq(rows).chunkWhile((a, b) => a.price < b.price).toArray(), (rows) => runsOf(rows, (a, b) => a.price >= b.price)),
  sliceWhen: hand((rows) => seq(rows).sliceWhen((a, b) => a.price < b.price).toArray(), (rows) => runsOf(rows, (a, b) => a.price < b.price)),
  sliceBefore: hand((rows) => seq(rows).sliceBefore((r) => r.active).toArray(), (rows) => runsOf(rows, (_a, b) => b.active)),
  sliceAfter: hand((rows) => seq(rows).sliceAfter((r) => r.active).toArray(), (rows) => runsOf(rows, (a) => a.active)),
  chain: lodash((rows, { others }) => seq(rows).chain(others).toArray(), (rows, { others }) => _(rows).concat(others).value()),
  cycle: hand((rows) => seq(rows).cycle(2).toArray(), (rows) => [...rows, ...rows]),
  product: hand((_rows, { few }) => seq(few).product(few).toArray(), (_rows, { few }) => pairsOf(few, few, () => true)),
  union: lodash((_rows, { prices, sorted }) => seq(prices).union(sorted).toArray(), (_rows, { prices, sorted }) => _(prices).union(sorted).value()),
  intersection: lodash((rows, { others }) => seq(rows).intersection(others).toArray(), (rows, { others }) => _(rows).intersection(others).value()),
  difference: lodash((_rows, { prices, otherPrices }) => seq(prices).difference(otherPrices).toArray(), (_rows, { prices, otherPrices }) => _(prices).difference(otherPrices).value()),
  unionBy: lodash((rows, { others }) => seq(rows).unionBy(others, 'name').toArray(), (rows, { others }) => _(rows).unionBy(others, 'name').value()),
  intersectionBy: lodash((rows, { others }) => seq(rows).intersectionBy(others, 'id').toArray(), (rows, { others }) => _(rows).intersectionBy(others, 'id').value()),
  differenceBy: lodash((rows, { others }) => seq(rows).differenceBy(others, (r) => r.name).toArray(), (rows, { others }) => _(rows).differenceBy(others, (r) => r.name).value()),
  innerJoin: composed((rows, { customers }) => seq(rows).innerJoin(customers, 'customer').toArray(), (rows, { customers }) => joined(customers, (by) => _(rows).flatMap((r) => _.map(by[r.customer], (o) => [r, o])).value())),
  leftJoin: composed((rows, { others }) => seq(rows).leftJoin(others, 'customer').toArray(), (rows, { others }) => joined(others, (by) => _(rows).flatMap((r) => _.map(by[r.customer] ?? [undefined], (o) => [r, o])).value())),
  fullJoin: composed((rows, { others }) => seq(others).fullJoin(rows, 'id').toArray(), (rows, { others }) => { const byId = _.keyBy(rows, 'id'); return _(others).map((r) => [r, byId[r.id]]).concat(_.differenceBy(rows, others, 'id').map((r) => [undefined, r])).value(); }),
  groupJoin: composed((rows, { others }) => seq(rows).groupJoin(others, 'customer').toArray(), (rows, { others }) => joined(others, (by) => _(rows).map((r) => [r, [...(by[r.customer] ?? [])]]).value())),
  semiJoin: composed((rows, { others }) => seq(rows).semiJoin(others, 'customer').toArray(), (rows, { others }) => { const by = _.keyBy(others, 'customer'); return _(rows).filter((r) => r.customer in by).value(); }),
  antiJoin: composed((rows, { others }) => seq(rows).antiJoin(others, 'customer').toArray(), (rows, { others }) => _(rows).differenceBy(others, 'customer').value()),
  mergeSorted: hand((_rows, { sorted }) => seq(sorted).mergeSorted(sorted).toArray(), (_rows, { sorted }) => merged(sorted, sorted, (n) => n)),
  mergeSortedBy: hand((_rows, { sortedRows }) => seq(sortedRows).mergeSortedBy(sortedRows, 'score').toArray(), (_rows, { sortedRows }) => merged(sortedRows, sortedRows, (r) => r.score)),
  splat: composed((_rows, { pairs }) => seq(pairs).splat().map((name, price) => name.length + price).toArray(), (_rows, { pairs }) => _(pairs).map(([name, price]) => name.length + price).value()),
  tuple: composed((rows) => seq(rows).tuple().toArray(), (rows) => _(rows).map((r) => _.castArray(r)).value()),
  zip: lodash((rows, { prices }) => seq(rows).zip(prices).toArray(), (rows, { prices }) => _(rows).zip(prices).value()),
  'zip(two others)': lodash((rows, { prices }) => seq(rows).zip(prices, rows).toArray(), (rows, { prices }) => _(rows).zip(prices, rows).value()),
  zipExact: composed((rows, { prices }) => seq(rows).zipExact(prices).toArray(), (rows, { prices }) => _(rows).zip(prices).value()),
  zipShortest: composed((rows, { prices }) => seq(rows).zipShortest(prices).toArray(), (rows, { prices }) => _(rows).zip(prices).value()),
  zipLongest: lodash((rows, { others }) => seq(others).zipLongest(rows).toArray(), (rows, { others }) => _(others).zip(rows).value()),
  zipWith: lodash((rows, { prices }) => seq(rows).zipWith(prices, (r, n) => r.id + n).toArray(), (rows, { prices }) => _(rows).zipWith(prices, (r, n) => r.id + n).value()),
  sort: lodash((_rows, { prices }) => seq(prices).sort().toArray(), (_rows, { prices }) => _(prices).sortBy().value()),
  'sort(comparator)': composed((rows) => seq(rows).sort((a, b) => a.score - b.score).toArray(), (rows) => _(rows).map().sort((a, b) => a.score - b.score).value()),
  'sortBy(name)': lodash((rows) => seq(rows).sortBy('name').toArray(), (rows) => _(rows).sortBy('name').value()),
  'sortBy(desc part)': lodash((rows) => seq(rows).sortBy((r) => [r.team, desc(r.score)]).toArray(), (rows) => _(rows).orderBy(['team', 'score'], ['asc', 'desc']).value()),
  'sortBy(six parts)': lodash((rows) => seq(rows).sortBy(six).toArray(), (rows) => _(rows).sortBy(['team', 'customer', 'price', 'active', 'name', 'id']).value()),
  reverse: lodash((rows) => seq(rows).reverse().toArray(), (rows) => _(rows).slice().reverse().value()),
  shuffle: lodash((rows) => seq(rows).shuffle().toArray(), (rows) => _(rows).shuffle().value(), length),
  'groupBy → toObject': lodash((rows) => seq(rows).groupBy('team').toObject(), (rows) => _(rows).groupBy('team').value()),
  'groupBy(number) → toObject': lodash((rows) => seq(rows).groupBy((r) => r.customer).toObject(), (rows) => _(rows).groupBy((r) => r.customer).value()),
  'groupBy → toArray': lodash((rows) => seq(rows).groupBy('customer').toArray(), (rows) => _(rows).groupBy('customer').toPairs().value(), unordered),
  'indexBy(number) → toObject': lodash((rows) => seq(rows).indexBy('id').toObject(), (rows) => _(rows).keyBy('id').value()),
  'indexBy(string) → toObject': lodash((rows) => seq(rows).indexBy((r) => r.name).toObject(), (rows) => _(rows).keyBy((r) => r.name).value()),
  tally: lodash((_rows, { prices }) => seq(prices).tally().toObject(), (_rows, { prices }) => _(prices).countBy().value()),
  tallyBy: lodash((rows) => seq(rows).tallyBy('team').toObject(), (rows) => _(rows).countBy('team').value()),
  per: composed((rows) => seq(rows).per('team').sum('price').toObject(), (rows) => _(rows).groupBy('team').mapValues((group) => _.sumBy(group, 'price')).value()),
  combination: hand((_rows, { few }) => seq(few).combination(2).toArray(), (_rows, { few }) => pairsOf(few, few, (i, j) => i < j)),
  permutation: hand((_rows, { few }) => seq(few).permutation(2).toArray(), (_rows, { few }) => pairsOf(few, few, (i, j) => i !== j)),
  transpose: lodash((_rows, { pairs }) => seq(pairs).transpose().toArray(), (_rows, { pairs }) => _(pairs).unzip().value()),
  cache: hand((rows) => seq(rows).cache().toArray(), (rows) => Array.from(rows.values())),
  min: lodash((_rows, { prices }) => seq(prices).min(), (_rows, { prices }) => _(prices).min()),
  'max(3)': composed((_rows, { prices }) => seq(prices).max(3), (_rows, { prices }) => _(prices).sortBy().takeRight(3).reverse().value()),
  minmax: composed((_rows, { prices }) => seq(prices).minmax(), (_rows, { prices }) => [_(prices).min(), _(prices).max()]),
  'minBy(name)': lodash((rows) => seq(rows).minBy('score'), (rows) => _(rows).minBy('score')),
  'minBy(3, desc part)': composed((rows) => seq(rows).minBy(3, (r) => [r.team, desc(r.score)]), (rows) => _(rows).orderBy(['team', 'score'], ['asc', 'desc']).take(3).value()),
  'maxBy(function)': lodash((rows) => seq(rows).maxBy((r) => r.name), (rows) => _(rows).maxBy((r) => r.name)),
  'minmaxBy(string)': composed((rows) => seq(rows).minmaxBy((r) => r.name), (rows) => [_(rows).minBy((r) => r.name), _(rows).maxBy((r) => r.name)]),
  minmaxBy: composed((rows) => seq(rows).minmaxBy((r) => r.score), (rows) => [_(rows).minBy((r) => r.score), _(rows).maxBy((r) => r.score)]),
  minWithValue: composed((rows) => seq(rows).minWithValue('score'), (rows) => withKey(_(rows).minBy('score'), 'score')),
  maxWithValue: composed((rows) => seq(rows).maxWithValue((r) => r.score), (rows) => withKey(_(rows).maxBy((r) => r.score), 'score')),
  minmaxWithValue: composed((rows) => seq(rows).minmaxWithValue('score'), (rows) => [withKey(_(rows).minBy('score'), 'score'), withKey(_(rows).maxBy('score'), 'score')]),
  allMinBy: composed((rows) => seq(rows).allMinBy('price'), (rows) => tiedWith(rows, _(rows).minBy('price'))),
  allMaxBy: composed((rows) => seq(rows).allMaxBy((r) => r.price), (rows) => tiedWith(rows, _(rows).maxBy((r) => r.price))),
  allMinWithValue: composed((rows) => seq(rows).allMinWithValue('price')[0], (rows) => tiedWith(rows, _(rows).minBy('price'))),
  allMaxWithValue: composed((rows) => seq(rows).allMaxWithValue('price')[0], (rows) => tiedWith(rows, _(rows).maxBy('price'))),
  sample: lodash((rows) => seq(rows).sample(5), (rows) => _(rows).sampleSize(5).value(), length),
  wsample: composed((rows) => seq(rows).wsample(5, 'score'), (rows) => _(rows).sortBy((r) => Math.random() ** (1 / r.score)).takeRight(5).value(), length),
  single: composed((rows) => seq(rows).single((r) => r.id === 7), (rows) => _(rows).filter((r) => r.id === 7).value()[0]),
  atMostOne: composed((rows) => seq(rows).atMostOne((r) => r.id === 7), (rows) => _(rows).filter((r) => r.id === 7).value()[0]),
  singleOrUndefined: composed((rows) => seq(rows).singleOrUndefined((r) => r.id === 7), (rows) => _(rows).filter((r) => r.id === 7).value()[0]),
  singleOr: composed((rows) => seq(rows).filter((r) => r.id === 7).singleOr(() => 0), (rows) => _(rows).filter((r) => r.id === 7).value()[0]),
  only: hand((rows) => seq(rows).only(rows.length), (rows) => Array.from(rows.values())),
  toArray: lodash((rows) => seq(rows).toArray(), (rows) => _(rows).toArray().value()),
  toJSON: lodash((rows) => seq(rows).toJSON(), (rows) => _(rows).toArray().toJSON()),
  toSet: hand((rows) => seq(rows).toSet((r) => r.customer), (rows) => new Set(rows.map((r) => r.customer))),
  toMap: hand((_rows, { pairs }) => seq(pairs).toMap(), (_rows, { pairs }) => new Map(pairs)),
  toObject: lodash((_rows, { pairs }) => seq(pairs).toObject(), (_rows, { pairs }) => _(pairs).fromPairs().value()),
  each: lodash((rows) => seq(rows).each((r) => r.price), (rows) => void _(rows).each((r) => r.price)),
  eachEntry: composed((rows) => seq(rows).eachEntry((r) => r.price), (rows) => void _(rows).each((r) => r.price)),
  eachSplat: composed((_rows, { pairs }) => seq(pairs).eachSplat((_name, price) => price), (_rows, { pairs }) => void _(pairs).each(([, price]) => price)),
  reverseEach: lodash((rows) => seq(rows).reverseEach((r) => r.price), (rows) => void _(rows).eachRight((r) => r.price)),
  eachWithObject: lodash((rows) => seq(rows).eachWithObject([], (r, ids) => ids.push(r.id)), (rows) => _(rows).transform((ids, r) => ids.push(r.id), []).value()),
  reduce: lodash((rows) => seq(rows).reduce((n, r) => n + r.price, 0), (rows) => _(rows).reduce((n, r) => n + r.price, 0)),
  fold: composed((rows) => seq(rows).fold(() => 0, (n, r) => n + r.price), (rows) => _(rows).reduce((n, r) => n + r.price, 0)),
  sum: lodash((rows) => seq(rows).sum('price'), (rows) => _(rows).sumBy('price')),
  mean: lodash((rows) => seq(rows).mean((r) => r.price), (rows) => _(rows).meanBy((r) => r.price)),
  median: composed((rows) => seq(rows).median('price'), (rows) => percentileOf(_(rows).map('price').sortBy().value(), 50)),
  percentile: composed((rows) => seq(rows).percentile(90, 'score'), (rows) => percentileOf(_(rows).map('score').sortBy().value(), 90), rounded),
  variance: composed((rows) => seq(rows).variance('score'), varianceOf, rounded),
  stdev: composed((rows) => seq(rows).stdev((r) => r.score), (rows) => Math.sqrt(varianceOf(rows)), rounded),
  aggregate: composed((rows) => seq(rows).aggregate((g) => [g.sum('price'), g.maxBy('score')]), (rows) => [_(rows).sumBy('price'), _(rows).maxBy('score')]),
  count: composed((rows) => seq(rows).count((r) => r.active), (rows) => _(rows).filter((r) => r.active).size()),
  first: lodash((rows) => seq(rows).filter((r) => r.price < 9).first(50), (rows) => _(rows).filter((r) => r.price < 9).take(50).value()),
  last: lodash((rows) => seq(rows).map((r, i) => r.price + i).last(), (rows) => _(rows).map((r, i) => r.price + i).last()),
  at: lodash((rows, { half }) => seq(rows).map((r, i) => r.price + i).at(half), (rows, { half }) => _(rows).map((r, i) => r.price + i).nth(half)),
  findLast: lodash((rows, { half }) => seq(rows).findLast((r) => r.id === half), (rows, { half }) => _(rows).findLast((r) => r.id === half)),
  toLookup: hand((_rows, { pairs }) => seq(pairs).toLookup(), (_rows, { pairs }) => new Map(pairs), (map) => [...map]),
  find: lodash((rows, { half }) => seq(rows).find((r) => r.id === half), (rows, { half }) => _(rows).find((r) => r.id === half)),
  findIndex: lodash((rows, { half }) => seq(rows).findIndex((r) => r.id === half), (rows, { half }) => _(rows).findIndex((r) => r.id === half)),
  findWithValue: composed((rows, { half }) => seq(rows).findWithValue((r) => r.id === half), (rows, { half }) => [_(rows).find((r) => r.id === half), true]),
  'includes(number)': lodash((_rows, { prices }) => seq(prices).includes(-1), (_rows, { prices }) => _(prices).includes(-1)),
  'includes(object)': lodash((rows) => seq(rows).includes(rows.at(-1)), (rows) => _(rows).includes(rows.at(-1))),
  all: lodash((rows) => seq(rows).all((r) => r.price >= 0), (rows) => _(rows).every((r) => r.price >= 0)),
  any: lodash((rows) => seq(rows).any((r) => r.price < 0), (rows) => _(rows).some((r) => r.price < 0)),
  none: composed((rows) => seq(rows).none((r) => r.price < 0), (rows) => !_(rows).some((r) => r.price < 0)),
  one: composed((rows) => seq(rows).one((r) => r.id === 7), (rows) => _(rows).filter((r) => r.id === 7).size() === 1),
  isEmpty: lodash((rows) => seq(rows).filter((r) => r.price < 0).isEmpty(), (rows) => _(rows).filter((r) => r.price < 0).isEmpty()),
  partition: lodash((rows) => seq(rows).partition((r) => r.active), (rows) => _(rows).partition((r) => r.active).value()),
  join: lodash((rows) => seq(rows).map('name').join(', '), (rows) => _(rows).map('name').join(', ')),
};
