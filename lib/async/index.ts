export { asyncSeq, AsyncSeq, type AsyncOptions } from './async-seq';
export type { LinesOptions } from './lines';
export type { PoolOptions } from './pool';
