export { configure } from './engine/generated';
export { SizeError } from './errors/size-error';
export { desc, type Desc } from './keys/desc';
export { range, Range } from './range/range';
export type { Per } from './seq/per';
export { seq, Seq } from './seq/seq';
export { TopN, type TopNOptions } from './seq/top-n';
export type { MissingOptions, Ordered, RandomOptions, TopOptions } from './seq/types';
