import type { UserFunction } from '../errors/arguments';
import { refuseData } from '../errors/data-error';
import { isThenable } from '../protocol/kinds';

export type Compare = (a: unknown, b: unknown) => number;

/** The caller's comparator, with its answers checked. */
export function checkedComparator(method: string, comparator: UserFunction, cure: string): Compare {
  let mayBeKey = comparator.length === 1;
  return (a, b) => {
    const outcome = comparator(a, b);
    if (typeof outcome === 'number' && outcome === outcome && !mayBeKey) return outcome;
    if (typeof outcome !== 'bigint' && (typeof outcome !== 'number' || outcome !== outcome)) {
      // `Infinity - Infinity` is NaN.
      if (outcome !== outcome && a === b && Object(a) !== a) return 0;
      // The error below stands for the promise, which nothing will await.
      if (isThenable(outcome)) outcome.then(undefined, () => {});
      refuseData(method, 'the comparator to return a number', outcome, cure);
    }
    // Whether a function of one parameter looks like a key that was passed as a comparator. `(a, b = 0) => a - b` also
    // declares one, so it is accepted once its results show that it reads a second argument.
    mayBeKey &&= comparator(a, a) === outcome;
    if (mayBeKey) {
      const other = comparator(b, b);
      mayBeKey = comparator(b, a) === other;
      // A comparator that never says 0 gives 1 or -1 for every tie.
      if (mayBeKey && (other !== outcome || ![-1, 0, 1].includes(Number(outcome)))) {
        refuseData(method, 'a comparator of two elements', comparator, cure);
      }
    }
    return Number(outcome);
  };
}
