import { refuse } from '../errors/arguments';
import type { Callback } from '../protocol/callback';
import type { Reducer } from '../protocol/reducer';

/** A sum that also adds up the rounding error of each addition, as Ruby's does (Kahan–Babuška). */
class Total {
  sum = -0;
  error = -0;
  count = 0;
  big: bigint | undefined = undefined;

  constructor(readonly method: string) {}

  value(): number | bigint {
    return this.big ?? (Number.isFinite(this.sum) ? this.sum + this.error + 0 : this.sum);
  }
}

function addBigint(total: Total, term: unknown, index: number): void {
  if (typeof term !== 'bigint' || (total.count > 0 && total.big === undefined)) {
    const kind = total.count === 0 ? 'number or a bigint' : `${typeof total.value()} like those before it`;
    refuse(total.method, `element ${index} to give a ${kind}`, term);
  }
  total.big = (total.big ?? 0n) + term;
}

function add(total: Total, _value: unknown, term: unknown, index: number): Total {
  if (typeof term === 'number' && total.big === undefined) {
    const before = total.sum;
    const sum = before + term;
    const added = sum - before;
    total.error += before - (sum - added) + (term - added);
    total.sum = sum;
  } else addBigint(total, term, index);
  total.count++;
  return total;
}

/** The numeric branch of `add`, on local variables. Anything else goes to `add` itself, which takes it or throws. */
const inline: Reducer['inline'] = (loop, at, total, step) => {
  const [sum, error, numbers] = ['-0', '-0', 'true'].map((initial) => loop.local(initial));
  const { index } = loop;
  loop.finally(`${total}.sum=${sum};${total}.error=${error};${total}.count=${index}+1;`);
  const add = `const s=${sum}+k,d=s-${sum};${error}+=${sum}-(s-d)+(k-d);${sum}=s`;
  const other = `${total}.count=${index};${numbers}=false;${step}`;
  return `if(typeof k==='number'&&${numbers}){${add}}else{${loop.rarely(at, other)}}`;
};

const startSum = (): Total => new Total('sum');
const finishSum = (total: Total): unknown => total.value();

export function sum(key?: Callback): Reducer<Total> {
  return { callback: key, start: startSum, step: add, finish: finishSum, inline };
}

export function mean(key?: Callback): Reducer<Total> {
  return {
    callback: key,
    start: () => new Total('mean'),
    step: add,
    inline,
    finish: (total) => (total.count ? Number(total.value()) / total.count : undefined),
  };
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
