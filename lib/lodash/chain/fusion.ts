import { identity } from 'es-toolkit/compat';
import { prunable } from '../../protocol/prunable';
import { toInteger } from '../semantics/coercion';
import { toIteratee } from '../semantics/iteratees';
import { invokePath } from '../semantics/paths';
import { PendingSort } from '../semantics/pending-sort';
import { appended, runActions, type Action } from './actions';
import type { Name } from './names';
import type { Fn, Value } from '../semantics/types';

const UNBOUNDED = 2 ** 32 - 1;
const NONE: readonly never[] = [];

/** The earlier part of a chain, which supplies a fusion's input. */
export interface Upstream {
  evaluate(): Value;
  replant(value: Value): Upstream;
}

interface Step {
  readonly kind: 'map' | 'filter' | 'takeWhile';
  readonly fn: Fn;
}

/** A `take` or a `drop` of `size` elements, at the start or at the end. */
interface Trim {
  readonly size: number;
  readonly keeps: boolean;
  readonly fromEnd: boolean;
}

/**
 * lodash's shortcut fusion. It runs several steps element by element, so that a chain with a `take` reads only what it
 * needs.
 *
 * A callback with side effects can observe the difference, so this fuses exactly when lodash does: the input is an
 * array, and the chain is cut short or reversed. Otherwise it runs its `actions`, which are the same steps as ordinary
 * calls. A fusion is not changed once a wrapper holds it.
 */
export class Fusion implements Upstream {
  actions: readonly Action[] = NONE;
  private steps: readonly Step[] = NONE;
  /** Trims that apply directly to the input array. That is possible only until a step filters. */
  private trims: readonly Trim[] = NONE;
  private filtered = false;
  private backwards = false;
  private limit = UNBOUNDED;

  constructor(private readonly input: Upstream) {}

  replant(value: Value): Fusion {
    return this.copy(this.input.replant(value));
  }

  copy(input = this.input): Fusion {
    const copy = new Fusion(input);
    copy.actions = this.actions;
    copy.steps = this.steps;
    copy.trims = this.trims;
    copy.filtered = this.filtered;
    copy.backwards = this.backwards;
    copy.limit = this.limit;
    return copy;
  }

  step(kind: Step['kind'], iteratee: Value): Fusion {
    const next = this.copy();
    next.steps = appended(this.steps, { kind, fn: toIteratee(iteratee, 3) });
    next.filtered ||= kind !== 'map';
    return next;
  }

  trim(n: Value, keeps: boolean): Fusion {
    const size = Math.min(n === undefined ? 1 : Math.max(toInteger(n), 0), UNBOUNDED);
    const next = this.filtered && !keeps ? new Fusion(this) : this.copy();
    if (next.filtered) next.limit = Math.min(size, next.limit);
    else next.trims = appended(next.trims, { size, keeps, fromEnd: next.backwards });
    return next;
  }

  trimRight(n: Value, keeps: boolean): Fusion {
    return this.reverse().trim(n, keeps).reverse();
  }

  reverse(): Fusion {
    const next = this.filtered ? new Fusion(this) : this.copy();
    next.backwards = !next.backwards;
    next.filtered = this.filtered;
    return next;
  }

  dropOne(fromEnd: boolean): Fusion {
    return this.filtered ? new Fusion(this) : fromEnd ? this.trimRight(1, false) : this.trim(1, false);
  }

  slice(from: Value, to: Value): Fusion {
    const start = toInteger(from);
    if (this.filtered && (start > 0 || to < 0)) return new Fusion(this);
    const rest = start < 0 ? this.trimRight(-start, true) : start > 0 ? this.trim(start, false) : this.copy();
    if (to === undefined) return rest;
    const end = toInteger(to);
    return end < 0 ? rest.trimRight(-end, false) : rest.trim(end - start, true);
  }

  evaluate(): Value {
    let array = this.input.evaluate();
    if (!Array.isArray(array) && !(array instanceof PendingSort)) return runActions(array, this.actions);
    let start = 0;
    let end = array.length;
    for (const { size, keeps, fromEnd } of this.trims) {
      if (fromEnd && keeps) start = Math.max(start, end - size);
      else if (fromEnd) end -= size;
      else if (keeps) end = Math.min(end, start + size);
      else start += size;
    }
    const length = end - start;
    if (!this.backwards && length === array.length && this.limit >= length) return runActions(array, this.actions);
    if (length <= 0) return [];
    if (array instanceof PendingSort) [array, start] = [array.narrow(start, length).toArray(), 0];
    return this.fuse(array, start, length);
  }

  private fuse(array: Value[], start: number, length: number): Value[] {
    const { steps, limit, backwards } = this;
    const result = [];
    elements: for (let i = 0; i < length && result.length < limit; i++) {
      let value = array[start + (backwards ? length - 1 - i : i)];
      for (let at = 0; at < steps.length; at++) {
        const { kind, fn } = steps[at];
        const answer = fn(value);
        if (kind === 'map') value = answer;
        else if (!answer && kind === 'filter') continue elements;
        else if (!answer) return result;
      }
      result.push(value);
    }
    return result;
  }
}

export type Fuser = (fusion: Fusion, args: Value[]) => Fusion;

/** For each method that can be fused, a function that returns a new fusion with that method added. */
export const FUSERS: { [N in Exclude<Name, 'toString'>]?: Fuser } = prunable(
  {
    map: (fusion, args) => fusion.step('map', args[0]),
    filter: (fusion, args) => fusion.step('filter', args[0]),
    takeWhile: (fusion, args) => fusion.step('takeWhile', args[0]),
    takeRightWhile: (fusion, args) => fusion.reverse().step('takeWhile', args[0]).reverse(),
    compact: (fusion) => fusion.step('filter', identity),
    reject(fusion, args) {
      const test = toIteratee(args[0]);
      return fusion.step('filter', (value: Value) => !test(value));
    },
    invokeMap: (fusion, [path, ...args]) =>
      typeof path === 'function'
        ? new Fusion(fusion)
        : fusion.step('map', (value: Value) => invokePath(value, path, args)),
    take: (fusion, args) => fusion.trim(args[0], true),
    drop: (fusion, args) => fusion.trim(args[0], false),
    takeRight: (fusion, args) => fusion.trimRight(args[0], true),
    dropRight: (fusion, args) => fusion.trimRight(args[0], false),
    initial: (fusion) => fusion.dropOne(true),
    tail: (fusion) => fusion.dropOne(false),
    slice: (fusion, args) => fusion.slice(args[0], args[1]),
    toArray: (fusion) => fusion.trim(UNBOUNDED, true),
  },
  'rubyseq:lodash',
);
