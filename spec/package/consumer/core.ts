import { range, Seq, seq } from 'rubyseq';
import { asyncSeq } from 'rubyseq/async';

declare module 'rubyseq' {
  interface Seq<T> {
    second(): T | undefined;
  }
}

declare module 'rubyseq/async' {
  interface AsyncSeq<T> {
    third(): Promise<T | undefined>;
  }
}

export const third = (): Promise<number | undefined> =>
  asyncSeq([1])
    .map((n) => n)
    .third();

Seq.define('second', function () {
  return this.drop(1).first();
});

// Exported without annotations, so that their types must be nameable from outside the package.
export const numbers = seq([6, 0, 8]);
export const parts = numbers.withIndex().splat();
export const groups = asyncSeq(numbers).per((n) => n % 2);

interface Row {
  id: number;
  tags: string[];
}

export const genericGroups = <T extends Row>(rows: T[]) => seq(rows).groupBy('id');
export const genericTop = <T extends Row>(rows: T[]) => seq(rows).per('id').maxBy(3, 'id');
export const genericTags = <T, U>(rows: T[], fn: (row: T) => U) => seq(rows).flatMap(fn);
export const genericPairs = <T, U>(rows: T[], others: U[]) => asyncSeq(rows).zip(others).eachCons(2);

const second: number | undefined = numbers.map((n) => n).second();

export const results = Promise.all([numbers.max(2), second, [range(2, 9).second()], asyncSeq(numbers).sum()]);
