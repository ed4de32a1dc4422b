export { asyncSeq, AsyncSeq, type AsyncOptions } from './async-seq';
export type { Group } from '../seq/groups/group';
export type { CallContext } from './run/scoped-calls';
export type { LinesOptions } from './stages/lines';
export type { PoolOptions } from './stages/pool';
