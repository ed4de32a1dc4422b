import type { Callback } from '../protocol/callback';
import type { Loop } from '../protocol/loop';
import type { Reducer } from '../protocol/reducer';
import { skipOrRefuse, type Terms } from './terms';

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

/** `sum` and `mean`. */
export class Summing implements Reducer<Total> {
  readonly name: string;
  readonly callback: Callback | undefined;

  constructor(private readonly terms: Terms) {
    this.name = terms.name;
    this.callback = terms.callback;
  }

  start(): Total {
    return new Total();
  }

  step(total: Total, _value: unknown, term: unknown, index: number): Total {
    if (typeof term !== 'number' || term !== term || total.big !== undefined) return this.addOther(total, term, index);
    const { sum } = total;
    const newSum = sum + term;
    const added = newSum - sum;
    total.error += sum - (newSum - added) + (term - added);
    total.sum = newSum;
    total.count++;
    return total;
  }

  inlineAlone({ self, index, name, variable, call, after }: Loop, total: string): string {
    const [sum, error] = [variable('sum', '-0'), variable('error', '-0')];
    const count = variable('count', '0');
    const numbers = variable('numbers', 'true');
    const [term, newSum, added] = [name('term'), name('newSum'), name('added')];
    after(`
      ${total}.sum = ${sum};
      ${total}.error = ${error};
      ${total}.count = ${count};`);
    return `
      const ${term} = ${call()};
      if (typeof ${term} === 'number' && ${term} === ${term} && ${numbers}) {
        const ${newSum} = ${sum} + ${term};
        const ${added} = ${newSum} - ${sum};
        ${error} += ${sum} - (${newSum} - ${added}) + (${term} - ${added});
        ${sum} = ${newSum};
        ${count}++;
      } else {
        ${total}.count = ${count};
        ${count} = ${self}.addOther(${total}, ${term}, ${index}).count;
        ${numbers} = ${total}.big === undefined;
      }`;
  }

  finish(total: Total): unknown {
    if (this.name === 'sum') return total.value();
    return total.count > 0 ? Number(total.value()) / total.count : undefined;
  }

  addOther(total: Total, term: unknown, index: number): Total {
    if (typeof term === 'bigint' && (total.count === 0 || total.big !== undefined)) {
      total.big = (total.big ?? 0n) + term;
      total.count++;
    } else {
      const kind = total.count === 0 ? 'number or a bigint' : `${typeof total.value()} like those before it`;
      skipOrRefuse(this.terms, term, index, kind);
    }
    return total;
  }
}

/** Counts the elements that pass the callback, or all of them. */
export class Counting implements Reducer<number> {
  constructor(
    readonly name: string,
    readonly callback?: Callback,
  ) {}

  start(): number {
    return 0;
  }

  step(count: number, _value: unknown, answer: unknown): number {
    return !this.callback || answer ? count + 1 : count;
  }

  inline({ call }: Loop, count: string): string {
    return this.callback ? `if (${call()}) ${count}++;` : `${count}++;`;
  }

  finish(count: number): number {
    return count;
  }
}
