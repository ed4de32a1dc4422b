import { refuse, type UserFunction } from '../errors/arguments';
import { tagOf } from '../errors/describe';
import { AWAIT_FIRST } from '../protocol/callback';
import { isPlainObject, isRecord, ownTag } from '../protocol/kinds';
import type { Reducer } from '../protocol/reducer';

// Calls that come from the habits of other libraries, and that would give a wrong answer here in silence.

/** A promise is truthy and has no order, so an `async` predicate would pass everything, and such a key match nothing. */
export function checkSynchronous(method: string, fn: UserFunction, inAsyncSeq: boolean): void {
  if (ownTag(fn) !== 'AsyncFunction') return;
  if (inAsyncSeq) refuse(method, "no async function, since asyncSeq's keys are synchronous", fn, AWAIT_FIRST);
  refuse(method, 'no async function', fn, `Use asyncSeq, from 'rubyseq/async'. For a key: ${AWAIT_FIRST}`);
}

const SECOND_PARAMETER = /^[^(=]*\(\s*([\w$]+|\{[^}]*\}|\[[^\]]*\])\s*,\s*([\w$]+)\s*\)/;
const ENDS_IN_OPERATOR = /([-+*/%<]|[^=]>|[<>]=|localeCompare\()$/;
const STARTS_WITH_OPERATOR = /^[-+*/%<>.[]/;

/**
 * A key gets one argument, so a second parameter is `undefined`. That is harmless if it is unused or optional, and only
 * the function's text can tell. It is refused if every use of it computes with it.
 */
export function checkOneParameter(method: string, key: UserFunction): void {
  const text = Function.prototype.toString.call(key).replace(/(['"])(\\.|.)*?\1/g, '0');
  const [head = text, first, second] = SECOND_PARAMETER.exec(text) ?? [];
  const body = text.slice(head.length);
  const uses = [...body.matchAll(/(?<![\w$.])[\w$]+/g)].filter(([word]) => word === second);
  const computes = ({ index }: RegExpMatchArray): boolean => {
    const before = body.slice(0, index).trimEnd();
    const after = body.slice(index! + second.length).trimStart();
    if (ENDS_IN_OPERATOR.test(before) || STARTS_WITH_OPERATOR.test(after)) return true;
    return after === '' && ['=>', `=> ${first} ===`].includes(before.trimStart());
  };
  if (uses.length > 0 && uses.every(computes)) {
    const cure = "For an index use withIndex(), for a pair's parts splat(), and for a comparator sort, min or max.";
    refuse(method, 'a key of one parameter', key, cure);
  }
}

/** Which elements show that a value to look for was meant as a test: a property's name, or some of a record. */
export function shorthandOf(wanted: unknown): ((element: unknown) => unknown) | undefined {
  if (typeof wanted === 'string') return (element) => isRecord(element) && element[wanted];
  if (!isPlainObject(wanted)) return undefined;
  const parts = Object.entries(wanted);
  return (element) =>
    isRecord(element) &&
    parts.every(([name, value]) => element[name] === value) &&
    Object.keys(element).length > parts.length;
}

/** The same reducer, which fails if no element equalled `wanted` although some passed `meant`. */
export function refusingShorthand(
  reducer: Reducer,
  wanted: unknown,
  meant: (element: unknown) => unknown,
): Reducer<{ inner: unknown; equalled: boolean; suspect: boolean }> {
  return {
    name: reducer.name,
    callback: reducer.callback,
    done: reducer.done && ((state) => reducer.done!(state.inner)),
    start: () => ({ inner: reducer.start(), equalled: false, suspect: false }),
    step(state, value, answer, index) {
      if (answer) state.equalled = true;
      else if (!state.equalled && meant(value)) state.suspect = true;
      state.inner = reducer.step(state.inner, value, answer, index);
      return state;
    },
    finish({ inner, equalled, suspect }) {
      if (suspect && !equalled) {
        refuse(reducer.name, 'a predicate, or a value to equal', wanted, 'Write a function, such as (row) => row.ok.');
      }
      return reducer.finish(inner);
    },
  };
}

const KEYED = ['union', 'intersection', 'difference'];

/** A function with parameters is a block or a key, not a maker of a sequence. */
export function checkNotCallback(method: string, input: unknown): void {
  if (typeof input !== 'function' || input.length === 0 || ownTag(input)?.endsWith('GeneratorFunction')) return;
  const cure = KEYED.includes(method) ? `For a key, use ${method}By.` : 'To combine elements, use map or zipWith.';
  refuse(method, 'a sequence, or a function of no parameters that returns one', input, cure);
}

/** A check of the first element, if that can show an argument of `chain` or a set operation to be no sequence. */
export function checkOfOthers(method: string, others: readonly unknown[]): ((element: unknown) => void) | undefined {
  const name = KEYED.includes(method) ? others.slice(1).find((other) => typeof other === 'string') : undefined;
  const adds = method === 'chain' || method === 'union';
  const entries = others.find((other) =>
    isPlainObject(other)
      ? !(Symbol.iterator in other || Symbol.asyncIterator in other)
      : !adds && tagOf(other) === 'Map',
  );
  if (name === undefined && entries === undefined) return undefined;
  return (element) => {
    if (name !== undefined && typeof element === 'object' && element !== null) {
      refuse(method, 'sequences of objects', name, `For a key, use ${method}By.`);
    }
    if (entries !== undefined && (adds ? isRecord(element) : !Array.isArray(element))) {
      const cure = 'That gives [key, value] pairs: put it in an array, or pass its keys or values.';
      refuse(method, 'a sequence of elements like these', entries, cure);
    }
  };
}
