import { planOf } from '../engine/plan';
import { madeSource, toSource } from '../engine/sources';
import { prunable } from '../protocol/prunable';
import { fromPlan, type Seq } from '../seq/seq';

/** The only method that we add to lodash's wrapper. */
export function toSeq(this: { value(): unknown }): Seq<unknown> {
  return fromPlan(planOf(madeSource('lodash', () => toSource('toSeq', this.value() ?? []).open())));
}

/**
 * The build puts this table in the core's file. So when the plugin removes `toSeq`, the core goes too, whichever chunk
 * it is in.
 */
export const TO_SEQ = prunable({ toSeq }, 'rubyseq:toSeq');
