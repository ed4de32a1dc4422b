// `per` has an async mode, whose results are typed there.
import type {} from './async/async-seq';

export { configure } from './engine/generated';
export { SizeError } from './errors/size-error';
export { byValue } from './keys/by-value';
export { desc, type Desc } from './keys/desc';
export { range, Range } from './range/range';
export type { Group, Per } from './seq/group';
export { seq, Seq } from './seq/seq';
export { TopN, type TopNOptions } from './seq/top-n';
export type { MissingOptions, Ordered, RandomOptions, SkipOptions, TopOptions, VarianceOptions } from './seq/types';
// The compiler needs these by name, to declare what a generic function returns.
export type {
  Async,
  Flat,
  InAggregate,
  InGroup,
  Item,
  KeyOf,
  Matched,
  Opened,
  Parts,
  Present,
  Sync,
} from './seq/types';
