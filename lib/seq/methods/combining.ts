import { checkCount } from '../../errors/arguments';
import { chain, cycle, product } from '../../stages/combine';
import { membership, uniq } from '../../stages/sets';
import { itself } from '../callbacks';
import { asSource, pass, Pipeline, PLAN, produce, toSources } from '../pipeline';
import type { Chain, Input, Mode, Row } from '../types';

/** Stages that read other sequences too, or this one again. */
export abstract class Combining<T, S extends boolean, M extends Mode> extends Pipeline<T, S, M> {
  /**
   * These elements, then those of each other sequence. Each is opened when it is reached.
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
  cycle(n = Infinity): Chain<M, T, S> {
    const again = asSource(this);
    const replayable = (): boolean => !again.once && this[PLAN].source.extent().size === undefined;
    return pass(this, cycle(checkCount('cycle', n), again, replayable));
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
    return pass(pass(this, chain('union', toSources(this, 'union', others))), uniq('uniq', itself));
  }

  /**
   * The distinct elements that are in every other sequence too. It reads the others whole.
   *
   * @example
   * seq([1, 2, 2, 3]).intersection([3, 2]).toArray() // => [2, 3]
   */
  intersection(...others: Input<M>[]): Chain<M, T, S> {
    const sources = toSources(this, 'intersection', others);
    return pass(pass(this, membership('intersection', sources, true)), uniq('uniq', itself));
  }

  /**
   * The elements that are in no other sequence. Repeats stay, as in Ruby. It reads the others whole.
   *
   * @example
   * seq([1, 1, 2, 3]).difference([2]).toArray() // => [1, 1, 3]
   */
  difference(...others: Input<M>[]): Chain<M, T, S> {
    return pass(this, membership('difference', toSources(this, 'difference', others), false));
  }
}
