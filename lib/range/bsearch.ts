import { refuse, type UserFunction } from '../errors/arguments';
import { formatEnds, kindOf, type Ends } from './ends';

/** Numbers the doubles in order, so that a search of them ends in 64 halvings. */
function rankOfFloat(value: number): bigint {
  const [bits] = new BigInt64Array(Float64Array.of(Math.abs(value)).buffer);
  return value < 0 ? -bits : bits;
}

function floatOfRank(rank: bigint): number {
  const [magnitude] = new Float64Array(BigInt64Array.of(rank < 0n ? -rank : rank).buffer);
  return rank < 0n ? -magnitude : magnitude;
}

/** Ruby's `Range#bsearch`. Whole ends search the whole numbers; a fractional or infinite end searches all doubles. */
export function bsearch(ends: Ends, test: UserFunction): unknown {
  const kind = kindOf(ends.begin ?? ends.end);
  if (kind !== 'number' && kind !== 'bigint') refuse('bsearch', 'a range of numbers or bigints', formatEnds(ends));
  const { begin, end } = ends as Ends<number>;
  const floats = kind === 'number' && !(Number.isInteger(begin ?? 0) && Number.isInteger(end ?? 0));
  const rankOf = floats ? rankOfFloat : BigInt;
  const valueOf = floats ? floatOfRank : kind === 'number' ? Number : BigInt;

  let found: unknown;
  /** Negative if the answer is at or below `rank`, positive if above, 0 if this is it. */
  const probe = (rank: bigint): number => {
    const value = valueOf(rank);
    const answer = test(value) ?? false;
    if (typeof answer !== 'boolean' && kindOf(answer) !== 'number' && kindOf(answer) !== 'bigint') {
      refuse('bsearch', 'the callback to return a boolean or a number', answer);
    }
    const side = typeof answer === 'boolean' ? (answer ? -1 : 1) : Number(answer);
    if (answer === true || side === 0) found = value;
    return side;
  };
  /** Strides away from `from`, ever further, to a rank that has the answer behind it. */
  const gallop = (from: bigint, direction: bigint): bigint => {
    const limit = kind === 'number' ? BigInt(Number.MAX_SAFE_INTEGER) : 2n ** 4096n;
    for (let stride = direction; ; stride *= 2n) {
      if ((from + stride) * direction >= limit) return limit * direction;
      if (probe(from + stride) * Number(direction) <= 0) return from + stride;
    }
  };

  let low = begin !== null ? rankOf(begin) : floats ? rankOfFloat(-Infinity) : gallop(BigInt(end!), -1n);
  let high =
    end !== null ? rankOf(end) - (ends.excludeEnd ? 1n : 0n) : floats ? rankOfFloat(Infinity) : gallop(low, 1n);
  found = undefined;
  while (low <= high) {
    const middle = (low + high) >> 1n;
    const side = probe(middle);
    if (side === 0) break;
    if (side < 0) high = middle - 1n;
    else low = middle + 1n;
  }
  return found;
}
