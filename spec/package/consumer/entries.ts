import { Seq } from 'rubyseq';
import _, { chain, map, type Dictionary } from 'rubyseq/lodash';

const counts: Dictionary<number> = _(['a']).countBy().value();
const onward: Seq<number> = chain([{ n: 1 }, { n: 2 }])
  .map('n')
  .toSeq();

export const results = [
  _([1, 2])
    .orderBy((n) => -n)
    .value(),
  map([{ n: 1 }], 'n'),
  counts,
  onward instanceof Seq,
  onward.max(1),
];
