import { dataError } from './data-error';

/**
 * Thrown when a sequence has another length than the call demands: by `single`, `only`, `atMostOne`, `zipExact` and
 * `transpose`.
 *
 * @call error instanceof SizeError → boolean
 *
 * @example
 * seq([1, 2, 3]).single() // throws SizeError: wrong collection size (actual 3, expected 1)
 */
export class SizeError extends Error {
  override name = 'SizeError';
}

export function wrongSize(actual: number | string, expected: number | string, where = ''): SizeError {
  const problem = `wrong collection size (actual ${actual}, expected ${expected})`;
  return dataError(new SizeError(where ? `${where}: ${problem}` : problem));
}
