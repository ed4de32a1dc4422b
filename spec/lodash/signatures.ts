/**
 * The kinds of argument that suit each lodash function, named after the makers in samples.ts. The tests also swap in
 * arguments of any kind, and leave some out.
 */
const GROUPS = {
  'array number number': 'chunk drop dropRight take takeRight slice nth flattenDepth sampleSize pullAt',
  'array array array':
    'compact concat difference flatten flattenDeep fromPairs head first initial intersection last pullAll reverse sortedUniq tail union uniq unzip xor zip zipObject zipObjectDeep max min mean sum',
  'array array iteratee':
    'differenceBy differenceWith intersectionBy intersectionWith pullAllBy pullAllWith unionBy unionWith xorBy xorWith zipWith',
  'array number number number':
    'fill indexOf lastIndexOf pull without sortedIndex sortedIndexOf sortedLastIndex sortedLastIndexOf includes join',
  'array any iteratee': 'sortedIndexBy sortedLastIndexBy',
  'array iteratee number':
    'dropRightWhile dropWhile findIndex findLastIndex remove sortedUniqBy takeRightWhile takeWhile uniqBy uniqWith unzipWith maxBy minBy meanBy sumBy',
  'collection iteratee number':
    'countBy each eachRight every filter find findLast flatMap flatMapDeep flatMapDepth forEach forEachRight groupBy keyBy map partition reduce reduceRight reject some size transform',
  'collection iteratee iteratee': 'sortBy',
  'collection iteratee path': 'orderBy',
  'collection method number': 'invokeMap invoke',
  'method number': 'method',
  'object iteratee':
    'findKey findLastKey forIn forInRight forOwn forOwnRight invertBy mapKeys mapValues omitBy pickBy cloneWith cloneDeepWith tap thru',
  'object object object': 'assign assignIn extend create defaults defaultsDeep merge isEqual isMatch conformsTo eq',
  'object object fn': 'assignWith assignInWith extendWith mergeWith isEqualWith isMatchWith',
  'object path any fn': 'at get has hasIn omit pick result set setWith unset bindAll bindKey',
  'object path fn fn': 'update updateWith',
  'string string number':
    'camelCase capitalize deburr endsWith escape escapeRegExp kebabCase lowerCase lowerFirst replace snakeCase split startCase startsWith toLower toUpper trim trimEnd trimStart unescape upperCase upperFirst words',
  'string number string': 'pad padEnd padStart parseInt repeat',
  'string options': 'truncate template',
  'number number number':
    'add ceil clamp divide floor gt gte inRange lt lte multiply range rangeRight round subtract nthArg toFinite toInteger toLength toNumber toSafeInteger',
  'number fn': 'after before times',
  'fn number any':
    'ary attempt bind curry curryRight flip memoize negate once partial partialRight rearg rest spread unary',
  'fn iteratee fn': 'flow flowRight over overArgs overEvery overSome wrap memoize',
  'path any': 'matchesProperty property toPath iteratee',
  'object any':
    'conforms matches methodOf propertyOf functions functionsIn invert keys keysIn toPairs toPairsIn entries entriesIn values valuesIn',
};

const SIGNATURES = new Map(
  Object.entries(GROUPS).flatMap(([kinds, names]) => names.split(' ').map((name) => [name, kinds.split(' ')])),
);

export const signatureOf = (name) => SIGNATURES.get(name) ?? ['any', 'any'];

/** These depend on time or on global state, and have tests of their own in statics.spec.ts. */
export const STATEFUL = [
  'now',
  'uniqueId',
  'debounce',
  'throttle',
  'defer',
  'delay',
  'mixin',
  'noConflict',
  'runInContext',
];

export function argumentsFor(name, make, random, from = 0) {
  const kinds = signatureOf(name);
  const count = random() < 0.5 ? kinds.length : Math.floor(random() * (kinds.length + 2));
  return Array.from({ length: count }, (_unused, i) =>
    random() < 0.8 && kinds[i] ? make[kinds[i]]() : make.any(),
  ).slice(from);
}
