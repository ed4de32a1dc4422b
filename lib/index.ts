// `per` has an async mode, whose results are typed there.
import type {} from './async/async-seq';

export { configure } from './engine/settings';
export { SizeError } from './errors/size-error';
export { byValue } from './keys/by-value';
export { desc, type Desc } from './keys/desc';
export { range, Range } from './range/range';
export type { Group, Per } from './seq/groups/group';
export { seq, Seq } from './seq/seq';
export { TopN, type TopNOptions } from './seq/top-n';
export type { Ordered } from './seq/types/keys';
export type { MissingOptions, RandomOptions, SkipOptions, TopOptions, VarianceOptions } from './seq/types/options';
// The compiler needs these by name, to declare what a generic function returns.
export type { KeyOf } from './seq/types/keys';
export type { Matched } from './seq/types/patterns';
export type { Flat, Item, Opened } from './seq/types/sources';
export type { Async, InAggregate, InGroup, Parts, Present, Sync } from './seq/types/chain';
