import { refusal } from '../errors/arguments';
import { dataError, isUnknownName } from '../errors/data-error';
import { describe } from '../errors/describe';
import { isMissing } from '../keys/order';
import type { Callback } from '../protocol/callback';

/** A checked request to compute with the elements, or with their keys. */
export interface Terms {
  readonly name: string;
  readonly callback: Callback | undefined;
  readonly missing: 'skip' | undefined;
}

/** Above this, a total might overflow in one order of its terms and not in another. */
export const SAFE_TO_MERGE = 1e290;

/** What a reducer takes next, after `count` terms that were bigints if `big`. */
export function kindAfter(count: number, big: boolean, numbers = 'number'): string {
  return count === 0 ? `${numbers} or a bigint` : `${big ? 'bigint' : numbers} like those before it`;
}

/** For a term that cannot be used: returns if it is a missing one that is to be skipped, and otherwise throws. */
export function skipOrRefuse(
  terms: Terms,
  element: unknown,
  term: unknown,
  index: number,
  kind: string,
  otherCure = '',
): void {
  if (isMissing(term) && terms.missing) return;
  const key = terms.callback?.given;
  let cure = isMissing(term) ? "Pass { missing: 'skip' } to leave it out." : otherCure;
  if (isUnknownName(key, element)) cure = `It has no property ${describe(key)}: check the name. ${cure}`;
  throw dataError(refusal(terms.name, `element ${index} to give a ${kind}`, term, cure), key);
}

/** Gives a number that was computed from finite terms, unless it has overflowed on the way. */
export function checkOverflow({ name, callback }: Terms, number: number): number {
  if (Number.isFinite(number)) return number;
  throw dataError(
    new RangeError(`${name}: the terms are too large to compute with. Scale them down.`),
    callback?.given,
  );
}
