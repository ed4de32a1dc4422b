import { REDUCERS, type Reducers } from './methods/aggregating';
import { Arranging } from './methods/arranging';
import { Collecting } from './methods/collecting';
import { Combining } from './methods/combining';
import { ExactlyOne } from './methods/exactly-one';
import { Joining } from './methods/joining';
import { Planning } from './methods/planning';
import { Searching } from './methods/searching';
import { Selecting } from './methods/selecting';
import { Slicing } from './methods/slicing';
import { Transforming } from './methods/transforming';
import { Tupling } from './methods/tupling';
import type { Mode } from './types';

/** The methods that `Seq` and `AsyncSeq` share. */
export interface Enumerable<T, S extends boolean, M extends Mode>
  extends
    Transforming<T, S, M>,
    Selecting<T, S, M>,
    Slicing<T, S, M>,
    Combining<T, S, M>,
    Tupling<T, S, M>,
    Arranging<T, S, M>,
    Joining<T, S, M>,
    Reducers<T, S, M>,
    Collecting<T, S, M>,
    Searching<T, S, M>,
    ExactlyOne<T, S, M>,
    Planning<T, S, M> {}

/** @internal */
export const ENUMERABLE = [
  Transforming,
  Selecting,
  Slicing,
  Combining,
  Tupling,
  Arranging,
  Joining,
  ...REDUCERS,
  Collecting,
  Searching,
  ExactlyOne,
  Planning,
];
