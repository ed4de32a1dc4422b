import { classNameOf } from '../errors/describe';
import { isUnordered } from '../keys/own-order';
import { Picks } from '../positions/picks';
import type { Callback } from '../protocol/callback';
import { code, type Code } from '../protocol/code';
import type { Loop } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';
import type { Reducer } from '../protocol/reducer';
import { addInstance, isAddend, isLike, type Addend } from './instance-sums';
import { checkOverflow, kindAfter, SAFE_TO_MERGE, skipOrRefuse, type Terms } from './terms';

/** A sum that also adds up the rounding error of each addition, as Ruby's does (Kahan–Babuška). */
class Total {
  sum = -0;
  error = -0;
  count = 0;
  /** The sum, if the terms are bigints or instances that add themselves. */
  big: bigint | Addend | undefined = undefined;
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

  merge(earlier: Total, later: Total): Total | typeof NOTHING {
    if (earlier.count === 0) return later;
    if (later.count === 0) return earlier;
    if (Math.abs(earlier.sum) + Math.abs(later.sum) > SAFE_TO_MERGE) return NOTHING;
    const total = new Total();
    total.count = earlier.count + later.count;
    if (earlier.big !== undefined || later.big !== undefined) {
      if (typeof earlier.big === 'bigint' && typeof later.big === 'bigint') total.big = earlier.big + later.big;
      else if (isLike(earlier.big, later.big)) total.big = (earlier.big as Addend).plus(later.big);
      else return NOTHING;
    }
    total.sum = earlier.sum + later.sum;
    const gained = total.sum - earlier.sum;
    total.error = earlier.error + later.error + (earlier.sum - (total.sum - gained) + (later.sum - gained));
    total.unbounded = earlier.unbounded + later.unbounded;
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
    if (typeof total === 'object') return total.div!(count);
    return unbounded !== 0 ? unbounded : checkOverflow(this.terms, Number(total)) / count;
  }

  addOther(total: Total, value: unknown, term: unknown, index: number): Total {
    const { terms } = this;
    const { big, count } = total;
    if (typeof term === 'bigint' && (count === 0 || typeof big === 'bigint'))
      total.big = ((big as bigint) ?? 0n) + term;
    else if (typeof term === 'number' && big === undefined && !(term !== term && terms.missing))
      total.unbounded += term;
    else if (isAddend(term) && terms.missing && isUnordered(term)) return total;
    else if (isLike(big, term)) total.big = addInstance(terms, big as Addend, term, index);
    else if (count === 0 && isAddend(term) && (this.gives === 'sum' || typeof term.div === 'function'))
      total.big = term;
    else {
      const kind =
        typeof big === 'object' ? `${classNameOf(big)} like those before it` : kindAfter(count, big !== undefined);
      const isOfTwoKinds = count > 0 && (isAddend(term) || (typeof big === 'object' && typeof term !== 'object'));
      let cure = typeof term === 'object' ? 'To add up other objects, use reduce.' : '';
      if (isOfTwoKinds) cure = 'Convert the terms to one kind.';
      skipOrRefuse(terms, value, term, index, kind, cure);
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

  merge(earlier: number, later: number): number {
    return earlier + later;
  }

  finish(count: number): number {
    return count;
  }
}
