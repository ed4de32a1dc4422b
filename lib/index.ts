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
export type { Ordered } from './seq/key-types';
export type { MissingOptions, RandomOptions, SkipOptions, TopOptions, VarianceOptions } from './seq/option-types';
// The compiler needs these by name, to declare what a generic function returns.
export type { KeyOf } from './seq/key-types';
export type { Matched } from './seq/pattern-types';
export type { Flat, Item, Opened } from './seq/source-types';
export type { Async, InAggregate, InGroup, Parts, Present, Sync } from './seq/types';
