import { include } from './include';
import { REDUCERS, type Reducers } from './methods/aggregating';
import { Pipeline } from './pipeline';
import type { Grouped } from './types';

/**
 * What `per(key)` returns: the reducing terminals, each of which gives a sequence of `[key, result]` pairs. `A` is `true` for
 * an `AsyncSeq`.
 *
 * @example
 * range(1, 5).per((n) => n % 2).sum().toArray() // => [[1, 9], [0, 6]]
 */
export class Per<K, T, S extends boolean = false, A extends boolean = false> extends Pipeline<T, S, Grouped<K, A>> {}

export interface Per<K, T, S extends boolean, A extends boolean> extends Reducers<T, S, Grouped<K, A>> {}

include(Per, REDUCERS);
