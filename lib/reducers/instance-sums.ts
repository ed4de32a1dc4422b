// Sums of instances that add themselves, such as decimals and durations.
import { refusal } from '../errors/arguments';
import { dataError } from '../errors/data-error';
import { areRelated } from '../keys/own-order';
import type { Terms } from './terms';

export interface Addend {
  plus(other: unknown): Addend;
  div?(count: number): unknown;
}

export function isAddend(term: unknown): term is Addend {
  return typeof term === 'object' && typeof (term as Addend | null)?.plus === 'function';
}

function plusOf(instance: object): unknown {
  return (instance as Addend).plus;
}

/** Whether `term` is an instance that can be added to `total`. */
export function isLike(total: unknown, term: unknown): boolean {
  return isAddend(total) && isAddend(term) && areRelated(total, term, plusOf);
}

export function addInstance({ name, callback }: Terms, total: Addend, term: unknown, index: number): Addend {
  try {
    return total.plus(term);
  } catch (cause) {
    const error = refusal(name, `element ${index} to give something that plus can add`, term, 'See its cause.');
    throw dataError(Object.assign(error, { cause }), callback?.given);
  }
}
