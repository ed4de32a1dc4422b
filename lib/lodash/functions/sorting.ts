import { identity } from 'es-toolkit/compat';
import { columnOf } from '../semantics/columns';
import { toIteratee, valuesOf } from '../semantics/iteratees';
import { follow, getPath } from '../semantics/paths';
import { sortAll, type Sort } from '../semantics/sort';
import { copyArray, flattenInto, isIterateeCall } from '../semantics/values';
import type { CallGuard, Collection, Fn, Value } from '../semantics/types';

function isDescending(order: Value): boolean {
  return (typeof order?.toString === 'function' ? order : '') == 'desc';
}

function plan(collection: Value, iteratees: Value[], orders: Value[]): Sort {
  const values = valuesOf(collection);
  const { length } = values;
  const given = iteratees.length > 0 ? copyArray(iteratees) : [identity];
  const fns = given.map((item): Fn => {
    // In a sort, an array iteratee is a property path. Elsewhere it would be a `[path, value]` pair to match.
    const path =
      Array.isArray(item) && ((value: Value) => (item.length === 1 ? getPath(value, item[0]) : follow(value, item)));
    return toIteratee(path || item, undefined, length);
  });
  const signs = fns.map((_fn, i) => (i < orders.length && isDescending(orders[i]) ? -1 : 1));
  // With at most one callback, each key can be computed in its own loop. Two callbacks could observe that, so they are
  // called in turn for each element, as in lodash.
  if (given.filter((item) => typeof item === 'function').length < 2) {
    return { values, columns: fns.map((fn, i) => columnOf(values, fn, given[i])), signs };
  }
  const columns = fns.map(() => new Array(length));
  for (let i = 0; i < length; i++)
    for (let j = 0; j < fns.length; j++) columns[j][i] = fns[j].call(undefined, values[i]);
  return { values, columns, signs };
}

function toList(value: Value): Value[] {
  return Array.isArray(value) ? value : value === null || value === undefined ? [] : [value];
}

/** Computes the keys for `orderBy`, but does not sort yet. */
export function planOrderBy(collection: Collection, iteratees?: Value, orders?: Value, guard?: CallGuard): Sort {
  return plan(collection, toList(iteratees), guard ? [] : toList(orders));
}

/** Computes the keys for `sortBy`, but does not sort yet. */
export function planSortBy(collection?: Collection, ...iteratees: Value[]): Sort {
  const [first, second, third] = iteratees;
  if (iteratees.length > 1 && isIterateeCall(collection, first, second)) iteratees = [];
  else if (iteratees.length > 2 && isIterateeCall(first, second, third)) iteratees = [first];
  return plan(collection, flattenInto([], iteratees, 1), []);
}

export function orderBy(collection: Collection, iteratees: Value, orders: Value, guard: CallGuard): Value[] {
  return sortAll(planOrderBy(collection, iteratees, orders, guard));
}

export function sortBy(...args: Value[]): Value[] {
  return sortAll(planSortBy(...args));
}
