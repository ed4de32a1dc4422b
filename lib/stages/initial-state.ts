import { tagOf } from '../errors/describe';
import { isDate, isPlainObject, isTypedArray } from '../protocol/kinds';
import type { Run } from '../protocol/run';
import { copyOf } from '../reducers/fold';

/** Gives a run the state that its scan starts from. */
export type InitialState = (run: Run) => unknown;

/**
 * A scan's callback may change its initial state in place, and the chain may run again. So each run gets `initial`
 * itself until a run has changed it, and later runs get a copy of `initial` as that run found it.
 */
export function keptForLaterRuns(initial: unknown): InitialState {
  if (typeof initial !== 'object' || initial === null) return () => initial;
  let found: unknown;
  let hasChanged = false;
  let openRuns = 0;
  function compare(): void {
    hasChanged ||= !isLikeCopy(initial, found);
  }
  return (run) => {
    if (openRuns > 0) compare();
    if (hasChanged) return copyOf(found);
    try {
      found = copyOf(initial);
    } catch {
      // A state that cannot be copied, such as a cyclic one, is shared.
      found = initial;
    }
    openRuns++;
    run.atClose(() => {
      openRuns--;
      compare();
    });
    return initial;
  };
}

/** Whether `value` still has the content that `copyOf` gave to `copy`. */
function isLikeCopy(value: unknown, copy: unknown): boolean {
  if (Object.is(value, copy)) return true;
  if (typeof value !== 'object' || tagOf(value) !== tagOf(copy)) return false;
  const [parts, copiedParts] = [partsOf(value), partsOf(copy)];
  if (!parts || parts.length !== copiedParts?.length) return false;
  for (let i = 0; i < parts.length; i++) if (!isLikeCopy(parts[i], copiedParts[i])) return false;
  return true;
}

function partsOf(value: unknown): ArrayLike<unknown> | undefined {
  if (Array.isArray(value) || isTypedArray(value)) return value;
  if (isDate(value)) return [value.getTime()];
  if (tagOf(value) === 'Set' || tagOf(value) === 'Map') return [...(value as Iterable<unknown>)];
  return isPlainObject(value) ? Object.entries(value) : undefined;
}
