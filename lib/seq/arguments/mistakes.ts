import type { UserFunction } from '../../errors/arguments';
import { refuseData } from '../../errors/data-error';
import { callbackOf, invoke, type Callback } from '../../protocol/callback';
import { isAsyncFunction } from '../../protocol/kinds';

/** A promise is truthy and has no order, so an `async` predicate would pass everything, and such a key match nothing. */
export function checkSynchronous(method: string, fn: UserFunction, role: 'predicate' | 'key'): void {
  if (!isAsyncFunction(fn)) return;
  const problem =
    role === 'key'
      ? "a key cannot be an async function, so await its value first, with asyncSeq's withMap(fn)"
      : "seq cannot await an async function, so use asyncSeq, from 'rubyseq/async'";
  throw new TypeError(`${method}: ${problem}.`);
}

/**
 * Wraps the key of a set operation, to refuse a property name that was passed as a sequence. The proof is an element
 * that has a property of that name.
 */
export function refusingKeyNames(method: string, key: Callback, others: readonly unknown[]): Callback {
  const names = others.slice(1).filter((other) => typeof other === 'string');
  if (names.length === 0) return key;
  const cure = method.endsWith('By') ? 'For two keys, use groupJoin.' : `For a key, use ${method}By.`;
  function given(element: unknown): unknown {
    const name = typeof element === 'object' && element !== null ? names.find((each) => each in element) : undefined;
    if (name !== undefined) refuseData(method, 'sequences, not the name of a key', name, cure);
    return invoke(key, element, 0);
  }
  return callbackOf(key.method, given, key.style);
}
