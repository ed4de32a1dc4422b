import { refuse } from '../errors/arguments';
import type { Callback } from '../protocol/callback';
import type { Reducer } from '../protocol/reducer';

/** A sum that also adds up the rounding error of each addition, as Ruby's does (Kahan–Babuška). */
class Total {
  sum = -0;
  error = -0;
  count = 0;
  big: bigint | undefined = undefined;

  value(): number | bigint {
    return this.big ?? (Number.isFinite(this.sum) ? this.sum + this.error + 0 : this.sum);
  }
}

function total(method: string, callback: Callback | undefined, finish: (total: Total) => unknown): Reducer<Total> {
  const addOther = (state: Total, term: unknown, index: number): void => {
    if (typeof term !== 'bigint' || (state.count > 0 && state.big === undefined)) {
      const kind = state.count === 0 ? 'number or a bigint' : `${typeof state.value()} like those before it`;
      refuse(method, `element ${index} to give a ${kind}`, term);
    }
    state.big = (state.big ?? 0n) + term;
  };
  return {
    callback,
    start: () => new Total(),
    step(state, _value, term, index) {
      if (typeof term === 'number' && state.big === undefined) {
        const before = state.sum;
        const sum = before + term;
        const added = sum - before;
        state.error += before - (sum - added) + (term - added);
        state.sum = sum;
      } else addOther(state, term, index);
      state.count++;
      return state;
    },
    finish,
  };
}

export function sum(key?: Callback): Reducer<Total> {
  return total('sum', key, (state) => state.value());
}

export function mean(key?: Callback): Reducer<Total> {
  return total('mean', key, (state) => (state.count ? Number(state.value()) / state.count : undefined));
}

/** Counts the elements that pass `test`, or all of them. */
export function count(test?: Callback): Reducer<number> {
  return {
    callback: test,
    start: () => 0,
    step: test ? (n, _value, answer) => (answer ? n + 1 : n) : (n) => n + 1,
    finish: (n) => n,
  };
}
