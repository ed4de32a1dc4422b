import { givesGroups } from '../../engine/plan';
import { checkFunction, refuse } from '../../errors/arguments';
import { mapKeys, mapValues, sideOf } from '../../stages/pairs';
import { Rows } from '../../stages/rows';
import { Pipeline, PLAN, produce } from '../pipeline';
import type { Anything, Chain, Mode, Pair, Settled } from '../types/chain';
import type { CheckPairs, CheckRows } from '../types/compile-errors';

/** One object with the properties of both sides, which a tooltip shows as such. */
type Flattened<Both> = Both extends unknown ? { -readonly [Name in keyof Both]: Both[Name] } : never;

/** What a side gives to a row: itself under `Name`, or else its own properties. */
type Side<Name, V> = Name extends PropertyKey ? Record<Name, V> : V;

/** What a side must be: with no name, something to spread. */
type Spreadable<Name> = [Name] extends [PropertyKey] ? unknown : object & { [Symbol.iterator]?: never };

type Sides<KeyName, ValueName> = readonly [Spreadable<KeyName>, Spreadable<ValueName>];

type RowOf<P, KeyName, ValueName> = P extends Pair ? Flattened<Side<KeyName, P[0]> & Side<ValueName, P[1]>> : never;

type SideName = string | symbol | null | undefined;

/**
 * Stages over `[key, value]` pairs, such as those of `groupBy`, `per`, a `Map` or an object.
 *
 * @cost It is lazy, and holds no elements.
 */
export abstract class Pairing<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * The key of each `[key, value]` pair.
   *
   * @example
   * seq(['a', 'b', 'a']).tally().keys().toArray() // => ['a', 'b']
   */
  keys<P extends Pair>(this: Pipeline<P> | CheckPairs<P[0] & P[1]>): Chain<M, P[0]>;
  keys(): unknown {
    return produce(this, sideOf('keys'));
  }

  /**
   * The value of each `[key, value]` pair.
   *
   * @example
   * seq({ a: 1, b: 2 }).values().sum() // => 3
   */
  values<P extends Pair>(this: Pipeline<P> | CheckPairs<P[0] & P[1]>): Chain<M, P[1]>;
  values(): unknown {
    return produce(this, sideOf('values'));
  }

  /**
   * Replaces the key of each `[key, value]` pair by `fn(key, value)`.
   *
   * @example
   * seq({ a: 1, b: 2 }).mapKeys((name) => name.toUpperCase()).toObject() // => { A: 1, B: 2 }
   */
  mapKeys<K, V, U extends Anything>(
    this: Pipeline<readonly [K, V]> | CheckPairs<K>,
    fn: (key: K, value: V) => U,
  ): Chain<M, [Settled<M, U>, V]>;
  mapKeys(fn: unknown): unknown {
    return produce(this, mapKeys(checkFunction('mapKeys', fn, 'Write one, such as (name) => name.trim().')));
  }

  /**
   * Replaces the value of each `[key, value]` pair by `fn(value, key)`. Pairs come from `groupBy`, `per`, a `Map` or an
   * object.
   *
   * @example
   * seq({ a: 1, b: 2 }).mapValues((n, name) => name.repeat(n)).toObject() // => { a: 'a', b: 'bb' }
   */
  mapValues<K, V, U extends Anything>(
    this: Pipeline<readonly [K, V]> | CheckPairs<K>,
    fn: (value: V, key: K) => U,
  ): Chain<M, [K, Settled<M, U>]>;
  mapValues(fn: unknown): unknown {
    return produce(
      this,
      mapValues(checkFunction('mapValues', fn, 'Write one, such as (rows) => rows.length.'), givesGroups(this[PLAN])),
    );
  }

  /**
   * Turns each `[key, value]` pair into a flat record. `rows('shop', 'n')` turns `['north', 2]` into `{ shop: 'north',
   * n: 2 }`. Leave a name out, or pass `null`, to copy that object's properties into the record instead.
   *
   * @example
   * seq(['a', 'b', 'a']).tally().rows('letter', 'n').first() // => { letter: 'a', n: 2 }
   * seq(['ab', 'cd']).per({ size: 'length' }).aggregate((g) => ({ n: g.count() })).rows().toArray() // => [{ size: 2, n: 2 }]
   */
  rows<
    P extends Sides<KeyName, ValueName>,
    KeyName extends SideName = undefined,
    ValueName extends SideName = undefined,
  >(
    this: Pipeline<P> | CheckRows<P, Sides<KeyName, ValueName>, KeyName, ValueName>,
    keyName?: KeyName,
    valueName?: ValueName,
  ): Chain<M, RowOf<P, KeyName, ValueName>>;
  rows(keyName?: unknown, valueName?: unknown): unknown {
    const [key, value] = [keyName, valueName].map(checkSideName);
    if (key !== undefined && key === value) refuse('rows', 'two different names', value);
    return produce(this, new Rows(key, value));
  }
}

function checkSideName(name: unknown): PropertyKey | undefined {
  if (name === undefined || name === null) return undefined;
  return typeof name === 'string' || typeof name === 'symbol' ? name : refuse('rows', 'a property name, or null', name);
}
