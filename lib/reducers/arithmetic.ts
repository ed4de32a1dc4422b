import { Picks } from '../positions/picks';
import type { Callback } from '../protocol/callback';
import { code, type Code } from '../protocol/code';
import type { Loop } from '../protocol/loop';
import type { Reducer } from '../protocol/reducer';
import { checkOverflow, kindAfter, skipOrRefuse, type Terms } from './terms';

/** A sum that also adds up the rounding error of each addition, as Ruby's does (Kahan–Babuška). */
class Total {
  sum = -0;
  error = -0;
  count = 0;
  big: bigint | undefined = undefined;
  /** The sum of the terms that are infinite or `NaN`. Kept apart, they cannot be taken for an overflow. */
  unbounded = 0;
}

/** The template of adding a finite `term` to the fields of a `Total`, or to variables that stand for them. */
function writeAddition(
  name: Loop['name'],
  term: string,
  { sum, error, count }: Record<'sum' | 'error' | 'count', string | Code>,
): string {
  const [newSum, added] = [name('newSum'), name('added')];
  return `
    const ${newSum} = ${sum} + ${term};
    const ${added} = ${newSum} - ${sum};
    ${error} += ${sum} - (${newSum} - ${added}) + (${term} - ${added});
    ${sum} = ${newSum};
    ${count}++;`;
}

/** `sum` and `mean`. */
export class Summing implements Reducer<Total> {
  readonly name: string;
  readonly callback: Callback | undefined;

  constructor(
    private readonly terms: Terms,
    private readonly gives: 'sum' | 'mean',
  ) {
    this.name = terms.name;
    this.callback = terms.callback;
  }

  start(): Total {
    return new Total();
  }

  step(total: Total, value: unknown, term: unknown, index: number): Total {
    if (typeof term !== 'number' || !Number.isFinite(term) || total.big !== undefined) {
      return this.addOther(total, value, term, index);
    }
    const { sum } = total;
    const newSum = sum + term;
    const added = newSum - sum;
    total.error += sum - (newSum - added) + (term - added);
    total.sum = newSum;
    total.count++;
    return total;
  }

  inline({ self, value, index, name, call }: Loop<Summing>, state: string): string {
    const total = code<Total>(state);
    const term = name('term');
    return `
      const ${term} = ${call()};
      if (Number.isFinite(${term}) && ${total.big} === undefined) {
        ${writeAddition(name, term, total)}
      } else ${self.addOther}(${total}, ${value}, ${term}, ${index});`;
  }

  inlineAlone({ self, value, index, name, variable, call, after }: Loop<Summing>, state: string): string {
    const total = code<Total>(state);
    const [sum, error] = [variable('sum', '-0'), variable('error', '-0')];
    const count = variable('count', '0');
    const numbers = variable('numbers', 'true');
    const term = name('term');
    after(`
      ${total.sum} = ${sum};
      ${total.error} = ${error};
      ${total.count} = ${count};`);
    return `
      const ${term} = ${call()};
      if (Number.isFinite(${term}) && ${numbers}) {
        ${writeAddition(name, term, { sum, error, count })}
      } else {
        ${total.count} = ${count};
        ${self.addOther}(${total}, ${value}, ${term}, ${index});
        ${count} = ${total.count};
        ${numbers} = ${total.big} === undefined;
      }`;
  }

  finish({ sum, error, count, big, unbounded }: Total): unknown {
    const total = big ?? (unbounded !== 0 ? unbounded : sum + (Number.isFinite(error) ? error : 0) + 0);
    if (this.gives === 'sum') return total;
    if (count === 0) return undefined;
    return unbounded !== 0 ? unbounded : checkOverflow(this.terms, Number(total)) / count;
  }

  addOther(total: Total, value: unknown, term: unknown, index: number): Total {
    const isBig = total.big !== undefined;
    if (typeof term === 'bigint' && (total.count === 0 || isBig)) total.big = (total.big ?? 0n) + term;
    else if (typeof term === 'number' && !isBig && !(term !== term && this.terms.missing)) total.unbounded += term;
    else {
      skipOrRefuse(this.terms, value, term, index, kindAfter(total.count, isBig));
      return total;
    }
    total.count++;
    return total;
  }
}

/** Counts the elements that pass the callback, or all of them. */
export class Counting implements Reducer<number> {
  readonly indexesAllRows = true;
  readonly actsOn: Reducer['actsOn'];
  readonly picks: Picks | undefined;
  readonly stateIsResult: true | undefined;

  constructor(
    readonly name: string,
    readonly callback?: Callback,
  ) {
    this.actsOn = callback && 'truthy';
    this.picks = callback ? undefined : new Picks('count');
    this.stateIsResult = callback ? undefined : true;
  }

  start(): number {
    return 0;
  }

  step(count: number, _value: unknown, answer: unknown): number {
    return !this.callback || answer ? count + 1 : count;
  }

  finish(count: number): number {
    return count;
  }
}
