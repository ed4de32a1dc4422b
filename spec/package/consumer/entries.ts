import { Seq } from 'rubyseq';
import _, { chain, map, type Dictionary } from 'rubyseq/lodash';
import get from 'rubyseq/lodash/get.js';

const counts: Dictionary<number> = _(['a']).countBy().value();
const onward: Seq<number> = chain([{ n: 1 }, { n: 2 }])
  .map('n')
  .toSeq();

const found: number = get({ a: { b: 1 } }, 'a.b');

const descending: _.List<number> = _([1, 2])
  .orderBy((n) => -n)
  .toSeq()
  .toArray();

export const results = [
  descending,
  map([{ n: 1 }], 'n'),
  counts,
  onward instanceof Seq,
  onward.max(1),
  found,
  get === _.get,
];
