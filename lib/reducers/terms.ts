import { refuse } from '../errors/arguments';
import { isMissing } from '../keys/order';
import type { Callback } from '../protocol/callback';

/** A checked request to compute with the elements, or with their keys. */
export interface Terms {
  readonly name: string;
  readonly callback: Callback | undefined;
  readonly missing: 'skip' | undefined;
}

/** For a term that cannot be used: returns if it is a missing one that is to be skipped, and otherwise throws. */
export function skipOrRefuse({ name, missing }: Terms, term: unknown, index: number, kind: string): void {
  if (isMissing(term) && missing) return;
  const cure = isMissing(term) ? "Pass { missing: 'skip' } to leave it out." : '';
  refuse(name, `element ${index} to give a ${kind}`, term, cure);
}
