import type { Picker, Picking, View } from '../protocol/picks';
import { ArrayView } from './array-view';

/** The `picks` of an operator that selects elements by position alone. */
export class Picks implements Picking {
  constructor(
    readonly kind: Picking['kind'],
    readonly n = 0,
  ) {}

  viewOf<S extends Picker>(array: readonly unknown[], stages: S[]): View<S> {
    return new ArrayView(array, stages);
  }
}
