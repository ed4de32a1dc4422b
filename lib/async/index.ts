export { asyncSeq, AsyncSeq, type AsyncOptions } from './async-seq';
