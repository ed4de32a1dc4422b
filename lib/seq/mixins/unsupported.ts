import { takingAnything } from '../../protocol/prunable';

const BEFORE = 'Call it before per or aggregate, or on the result of toArray.';
const OTHER_SOURCE = `It reads another source. ${BEFORE}`;
const NO_RESULT = 'It gives no result. Use tap, or end the chain with toArray and visit the results.';

/** The methods that a group lacks, each list with the advice for its error. Their aliases are added by `include`. */
const UNSUPPORTED: [cure: string, names: string[]][] = [
  [OTHER_SOURCE, ['chain', 'product', 'union', 'intersection', 'difference', 'merge']],
  [OTHER_SOURCE, ['unionBy', 'intersectionBy', 'differenceBy', 'mergeSorted', 'mergeSortedBy']],
  [OTHER_SOURCE, ['innerJoin', 'leftJoin', 'fullJoin', 'groupJoin', 'semiJoin', 'antiJoin', 'asOfJoin']],
  [OTHER_SOURCE, ['zip', 'zipExact', 'zipShortest', 'zipLongest', 'zipWith']],
  [`It reads its input again. ${BEFORE}`, ['cycle', 'cache']],
  [NO_RESULT, ['each', 'reverseEach', 'eachEntry']],
  ["A group's length is not known ahead. Use count.", ['size']],
];

function refuseUnsupported(name: string, cure: string): never {
  throw new TypeError(`${name}: a group has no such method. ${cure}`);
}

export function refuseVisit(name: string): never {
  refuseUnsupported(name, NO_RESULT);
}

export function refuseUnfinished(method: string): never {
  throw new TypeError(`${method}: a group's chain has no terminal. End it with one, such as toArray() or count().`);
}

/** A module of methods that each throw, with the cure. */
export function unsupportedInGroups(): { prototype: object } {
  const methods = UNSUPPORTED.flatMap(([cure, names]) =>
    names.map((name) => [name, takingAnything(() => refuseUnsupported(name, cure))]),
  );
  return { prototype: Object.fromEntries(methods) as object };
}
