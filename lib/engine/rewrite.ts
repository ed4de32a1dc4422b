import type { Stage } from '../protocol/stage';

/**
 * Replaces, in place, each sort of which only one end is used by a selection of that end. The stages after it stay, and
 * find what they would have found: the selection also keeps as many elements as they drop.
 */
export function rewrite(stages: Stage[]): Stage[] {
  for (let at = 0; at < stages.length; at++) {
    const sort = stages[at];
    let dropped = 0;
    let reversed = false;
    for (let after = at + 1; sort.select && after < stages.length; after++) {
      const { picks } = stages[after];
      if (!picks) break;
      dropped += picks.drop ?? 0;
      if (picks.reverse) reversed = !reversed;
      const n = (picks.first ?? picks.last ?? NaN) + dropped;
      if (n < Infinity) stages[at] = sort.select(n, reversed === (picks.last === undefined));
      if (n >= 0) break;
    }
  }
  return stages;
}
