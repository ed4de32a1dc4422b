import { checkCount, refuse } from '../../errors/arguments';
import type { Callback } from '../../protocol/callback';
import type { Source } from '../../protocol/source';
import type { Stage } from '../../protocol/stage';
import { chain, cycle, product } from '../../stages/combine';
import { difference, intersection, uniq } from '../../stages/sets';
import { itself } from '../arguments/callbacks';
import { refusingKeyNames } from '../arguments/mistakes';
import { toComparedKey } from '../arguments/several-keys';
import { asSource, pass, Pipeline, PLAN, produce, toSources } from '../pipeline';
import type { Chain, Mode } from '../types/chain';
import type { ComparedKey } from '../types/keys';
import type { Input, Item, Row } from '../types/sources';

/** Other sequences, and then a key that works on their elements and on a `T`. */
type WithKey<M extends Mode, T, S extends boolean, Others extends unknown[]> = [
  ...others: Others,
  key: NoInfer<ComparedKey<T | Item<M, Others[number]>, S>>,
];

/**
 * Stages that read other sequences too, or this one again.
 *
 * @cost It remembers the distinct keys.
 */
export abstract class Combining<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * These elements, then those of each other sequence. Each is opened when it is reached. It holds no elements.
   *
   * @example
   * seq([1]).chain([2, 3], new Set(['a'])).toArray() // => [1, 2, 3, 'a']
   */
  chain<Others extends Input<M>[]>(...others: Others): Chain<M, T | Row<M, Others>[number], S> {
    return pass(this, chain('chain', toSources(this, 'chain', others)));
  }

  /**
   * Alias of `chain`.
   *
   * @example
   * seq([1]).concat([2]).toArray() // => [1, 2]
   */
  declare concat: this['chain'];

  /**
   * The elements, `n` times over or without end. Later passes come from memory.
   *
   * @example
   * seq(['a', 'b']).cycle().first(3) // => ['a', 'b', 'a']
   * seq([1]).cycle(2).toArray() // => [1, 1]
   */
  cycle(n?: number): Chain<M, T, S> {
    const again = asSource(this);
    const replayable = (): boolean => !again.once && this[PLAN].source.extent().size === undefined;
    return pass(this, cycle(n === undefined ? Infinity : checkCount('cycle', n), again, replayable));
  }

  /**
   * Every tuple of one element from each sequence, the last varying fastest. It remembers the other sequences.
   *
   * @example
   * seq([1, 2]).product(['a', 'b']).toArray() // => [[1, 'a'], [1, 'b'], [2, 'a'], [2, 'b']]
   */
  product<Others extends Input<M>[]>(...others: Others): Chain<M, [T, ...Row<M, Others>]> {
    return produce(this, product(toSources(this, 'product', others)));
  }

  /**
   * The distinct elements of this and the other sequences, in first-seen order.
   *
   * @example
   * seq([1, 1, 2]).union([2, 3]).toArray() // => [1, 2, 3]
   */
  union<Others extends Input<M>[]>(...others: Others): Chain<M, T | Row<M, Others>[number], S> {
    return combineSets(this, 'union', union, others, itself);
  }

  /**
   * Like `union`, comparing keys. The first element of each key stays.
   *
   * @example
   * seq(['a', 'bb']).unionBy(['c', 'ddd'], 'length').toArray() // => ['a', 'bb', 'ddd']
   */
  unionBy<Others extends Input<M>[]>(...args: WithKey<M, T, S, Others>): Chain<M, T | Item<M, Others[number]>, S> {
    return combineSetsBy(this, 'unionBy', union, args);
  }

  /**
   * The distinct elements that are in every other sequence too. It reads the others whole.
   *
   * Instances such as dayjs, Temporal or `Decimal` are compared by identity here. To compare them by value, use
   * `intersectionBy(other, (day) => day)`.
   *
   * @example
   * seq([1, 2, 2, 3]).intersection([3, 2]).toArray() // => [2, 3]
   */
  intersection(...others: Input<M>[]): Chain<M, T, S> {
    return combineSets(this, 'intersection', intersection, others, itself);
  }

  /**
   * Like `intersection`, comparing keys.
   *
   * @example
   * seq(['a', 'bb', 'cc']).intersectionBy(['dd'], 'length').toArray() // => ['bb']
   */
  intersectionBy<Others extends Input<M>[]>(...args: WithKey<M, T, S, Others>): Chain<M, T, S> {
    return combineSetsBy(this, 'intersectionBy', intersection, args);
  }

  /**
   * The elements that are in no other sequence. Repeats stay, as in Ruby. It reads the others whole.
   *
   * Instances such as dayjs, Temporal or `Decimal` are compared by identity here. To compare them by value, use
   * `differenceBy(other, (day) => day)`.
   *
   * @example
   * seq([1, 1, 2, 3]).difference([2]).toArray() // => [1, 1, 3]
   */
  difference(...others: Input<M>[]): Chain<M, T, S> {
    return combineSets(this, 'difference', difference, others, itself);
  }

  /**
   * Like `difference`, comparing keys.
   *
   * @example
   * seq(['a', 'bb', 'c']).differenceBy(['dd'], 'length').toArray() // => ['a', 'c']
   */
  differenceBy<Others extends Input<M>[]>(...args: WithKey<M, T, S, Others>): Chain<M, T, S> {
    return combineSetsBy(this, 'differenceBy', difference, args);
  }
}

type Self = Pipeline<unknown>;

/** The stages of a set operation. */
type SetOperation = (method: string, sources: Source[], key: Callback) => Stage | Stage[];

const union: SetOperation = (method, sources, key) => [chain(method, sources), uniq(key)];

function combineSets<R>(self: Self, method: string, operation: SetOperation, others: unknown[], key: Callback): R {
  const stages = operation(method, toSources(self, method, others), refusingKeyNames(method, key, others));
  return (Array.isArray(stages) ? stages : [stages]).reduce<Self>((before, stage) => pass(before, stage), self) as R;
}

function combineSetsBy<R>(self: Self, method: string, operation: SetOperation, args: unknown[]): R {
  const key = args.at(-1);
  // If the only argument is an array, it is more likely a sequence whose key was forgotten than a list of keys.
  if (args.length === 1 && Array.isArray(key)) refuse(method, 'a key after the sequences', undefined);
  return combineSets(self, method, operation, args.slice(0, -1), toComparedKey(self, method, key));
}
