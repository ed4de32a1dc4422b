import { planOf } from '../engine/plan';
import { madeSource, toSource } from '../engine/sources';
import { fromPlan, type Seq } from '../seq/seq';

/** The one addition to lodash's wrapper. */
export function toSeq(this: { value(): unknown }): Seq<unknown> {
  return fromPlan(planOf(madeSource('lodash', () => toSource('toSeq', this.value() ?? []).open())));
}
