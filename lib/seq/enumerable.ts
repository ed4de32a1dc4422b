import { prunable } from '../protocol/prunable';
import { GROUPABLE, type Groupable } from './groups/group';
import { Combining } from './methods/combining';
import { Joining } from './methods/joining';
import { Sourcing } from './methods/sourcing';
import { Visiting } from './methods/visiting';
import { Zipping } from './methods/zipping';
import type { Module } from './mixins/include';
import type { Mode } from './types/chain';

/** The methods that `Seq` and `AsyncSeq` share. */
export interface Enumerable<T, S extends boolean, M extends Mode>
  extends
    Groupable<T, S, M>,
    Combining<T, S, M>,
    Zipping<T, S, M>,
    Joining<T, S, M>,
    Visiting<T, S, M>,
    Sourcing<T, S, M> {}

/** @internal */
export const ENUMERABLE = [
  ...GROUPABLE,
  ...prunable<Module[]>([Combining, Zipping, Joining, Visiting, Sourcing], 'rubyseq:seq'),
];
