import { refuse, type UserFunction } from '../errors/arguments';
import { formatEnds, kindOf, type Ends } from './ends';

/** Maps a double to an integer, keeping their order, so that a binary search of all doubles takes at most 64 steps. */
function rankOfFloat(value: number): bigint {
  const [bits] = new BigInt64Array(Float64Array.of(Math.abs(value)).buffer);
  return value < 0 ? -bits : bits;
}

function floatOfRank(rank: bigint): number {
  const [magnitude] = new Float64Array(BigInt64Array.of(rank < 0n ? -rank : rank).buffer);
  return rank < 0n ? -magnitude : magnitude;
}

/** Ruby's `Range#bsearch`. If both ends are integers it searches the integers, and otherwise all doubles. */
export function bsearch(ends: Ends, test: UserFunction): unknown {
  const kind = kindOf(ends.begin ?? ends.end);
  if (kind !== 'number' && kind !== 'bigint') refuse('bsearch', 'a range of numbers or bigints', formatEnds(ends));
  const { begin, end } = ends as Ends<number>;
  const floats = kind === 'number' && !(Number.isInteger(begin ?? 0) && Number.isInteger(end ?? 0));
  const rankOf = floats ? rankOfFloat : BigInt;
  const valueOf = floats ? floatOfRank : kind === 'number' ? Number : BigInt;

  let found: unknown;
  /**
   * Tests the value at `rank`. Returns a negative number to look lower, a positive one to look higher, or 0 for a
   * match.
   */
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
  /** Finds a bound for an open end. It moves away from `from` in doubling steps, until it has passed the answer. */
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
