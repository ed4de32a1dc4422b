/**
 * The pages of the reference, by the name of their file. `owners` are the classes and functions whose doc comments a
 * page holds, each with the section of the guide that explains it.
 */
export const FAMILIES = {
  sources: {
    title: 'Start a chain',
    owners: { seq: 'chains.md#sources', asyncSeq: 'streams.md', Seq: 'trees.md', AsyncSeq: 'trees.md' },
  },
  transforming: { title: 'Make new elements', owners: { Transforming: 'chains.md#callbacks' } },
  selecting: { title: 'Keep some elements', owners: { Selecting: 'chains.md' } },
  slicing: { title: 'Split into arrays', owners: { Slicing: 'chains.md' } },
  windows: { title: 'Look at neighbours and ranks', owners: { Windowing: 'windows.md' } },
  arranging: {
    title: 'Sort, group and count',
    owners: { Arranging: 'keys.md', desc: 'top-n.md#sorting', byValue: 'keys.md#comparing-objects-by-content' },
  },
  groups: {
    title: 'Run a chain for each group',
    owners: {
      Branching: 'groups.md',
      Rejoining: 'windows.md#within-each-group',
      Pending: 'groups.md#computing-with-a-result',
    },
  },
  pairs: {
    title: 'Work on pairs and tuples',
    owners: { Pairing: 'pairs.md', Tupling: 'pairs.md#tuples-as-arguments' },
  },
  joins: { title: 'Join by a key', owners: { Joining: 'joins.md' } },
  combining: {
    title: 'Combine sequences',
    owners: { Combining: 'keys.md#what-is-equal-to-what', Zipping: 'pairs.md#zipping' },
  },
  ranking: {
    title: 'Find extremes and the top n',
    owners: { TopRanking: 'top-n.md', TopN: 'top-n.md#values-that-arrive-as-events' },
  },
  statistics: { title: 'Sum up', owners: { Summarising: 'statistics.md' } },
  reducing: { title: 'Reduce, or pick by position', owners: { Reducing: 'chains.md' } },
  searching: { title: 'Search', owners: { Searching: 'chains.md' } },
  'exactly-one': { title: 'Expect exactly one', owners: { ExactlyOne: 'exactly-one.md', SizeError: 'exactly-one.md' } },
  collecting: { title: 'Collect or visit the elements', owners: { Collecting: 'pairs.md', Visiting: 'chains.md' } },
  ranges: { title: 'Make and ask a range', owners: { range: 'ranges.md', Range: 'ranges.md#asking-about-a-range' } },
  streams: { title: 'Read streams', owners: { Decoding: 'streams.md', AsyncMethods: 'streams.md' } },
  planning: {
    title: 'Look at a chain, or set it up',
    owners: {
      Planning: 'chains.md#looking-at-a-chain',
      Sourcing: 'chains.md#running-a-chain-again',
      configure: 'chains.md#content-security-policy',
    },
  },
};

/** The methods whose job is that of another class. `toArray` is kept apart from `Collecting` so that bundles stay small. */
export const LISTED_WITH = { toArray: 'Collecting' };

/** The entries that the guide explains in another place than the rest of their class. */
export const GUIDE_SECTIONS = {
  'Seq.of': 'chains.md#sources',
  'Seq.product': 'chains.md#sources',
  'Seq.define': 'extending.md#adding-a-method-to-every-chain',
  'AsyncSeq.define': 'extending.md#adding-a-method-to-every-chain',
  'Range#step': 'ranges.md#days-and-months',
  pipe: 'extending.md',
  uniq: 'keys.md',
  sort: 'top-n.md#sorting',
  sortBy: 'top-n.md#sorting',
  withAggregate: 'windows.md#moving-windows',
  asOfJoin: 'joins.md#the-latest-row-at-a-time',
  mergeSorted: 'joins.md#merging-sorted-sequences',
  mergeSortedBy: 'joins.md#merging-sorted-sequences',
  chain: 'chains.md',
  cycle: 'chains.md',
  product: 'chains.md',
  includes: 'keys.md#what-is-equal-to-what',
};
