// Declarations that a user wrote before these names were built in.
import { seq } from 'rubyseq';
import { asyncSeq } from 'rubyseq/async';

declare module 'rubyseq' {
  interface Seq<T> {
    keyBy(name: keyof T): Record<string, T>;
    mapValues(factor: number): number[];
  }
}

declare module 'rubyseq/async' {
  interface AsyncSeq<T> {
    keyBy(name: keyof T): Promise<Record<string, T>>;
  }
}

export const byId: Record<string, { id: number }> = seq([{ id: 1 }]).keyBy('id');
export const scaled: number[] = seq([1]).mapValues(2);
export const later: Promise<Record<string, { id: number }>> = asyncSeq([{ id: 1 }]).keyBy('id');
export const total: number = seq([1]).sum();
