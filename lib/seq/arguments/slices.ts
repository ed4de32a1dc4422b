import { CHECKED_LATER, checkOptions, refuse, refuseNumber, type OptionSchema } from '../../errors/arguments';
import type { Stage } from '../../protocol/stage';
import { EachSlice } from '../../stages/batches';
import { weighedSlices, type Weighing } from '../../stages/weighed-slices';
import { refuseSurplus } from '../mixins/arity';
import type { Pipeline } from '../pipeline';
import { toKey } from './callbacks';

/** Checks the options of `eachSlice`, and reads those of a weight. `others` has the further options of a stream. */
export function toWeighing(self: Pipeline<unknown>, options: unknown, others?: OptionSchema): Weighing | undefined {
  if (options === undefined) return undefined;
  if (typeof options === 'function') refuseSurplus('eachSlice', 1, options);
  const schema = { weight: CHECKED_LATER, maxWeight: 'number', ...others };
  const { weight, maxWeight } = checkOptions<{ weight?: unknown; maxWeight?: number }>('eachSlice', options, schema);
  if (weight === undefined && maxWeight === undefined) return undefined;
  if (weight === undefined || maxWeight === undefined) refuse('eachSlice', 'both weight and maxWeight', options);
  if (!(maxWeight >= 0)) refuseNumber('eachSlice', 'maxWeight to be 0 or more', maxWeight);
  return { weight: toKey(self, 'eachSlice', weight), maxWeight };
}

export function slicesOf(size: number, weighing: Weighing | undefined): Stage {
  return weighing ? weighedSlices(size, weighing) : new EachSlice(size);
}
