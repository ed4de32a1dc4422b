import type * as functions from '../functions';

/** The name of a function of `_`. */
export type Name = keyof typeof functions | 'chain' | 'mixin' | 'noConflict' | 'runInContext' | 'template';

/** The functions that end an implicit chain and return a plain value. All the others return a wrapper. */
// prettier-ignore
export const UNWRAPPING: readonly Name[] = [
  'add', 'attempt', 'camelCase', 'capitalize', 'ceil', 'clamp', 'clone', 'cloneDeep', 'cloneDeepWith', 'cloneWith',
  'conformsTo', 'deburr', 'defaultTo', 'divide', 'each', 'eachRight', 'endsWith', 'eq', 'escape', 'escapeRegExp',
  'every', 'find', 'findIndex', 'findKey', 'findLast', 'findLastIndex', 'findLastKey', 'first', 'floor', 'forEach',
  'forEachRight', 'forIn', 'forInRight', 'forOwn', 'forOwnRight', 'get', 'gt', 'gte', 'has', 'hasIn', 'head',
  'identity', 'includes', 'indexOf', 'inRange', 'invoke', 'isArguments', 'isArray', 'isArrayBuffer', 'isArrayLike',
  'isArrayLikeObject', 'isBoolean', 'isBuffer', 'isDate', 'isElement', 'isEmpty', 'isEqual', 'isEqualWith', 'isError',
  'isFinite', 'isFunction', 'isInteger', 'isLength', 'isMap', 'isMatch', 'isMatchWith', 'isNaN', 'isNative', 'isNil',
  'isNull', 'isNumber', 'isObject', 'isObjectLike', 'isPlainObject', 'isRegExp', 'isSafeInteger', 'isSet', 'isString',
  'isSymbol', 'isTypedArray', 'isUndefined', 'isWeakMap', 'isWeakSet', 'join', 'kebabCase', 'last', 'lastIndexOf',
  'lowerCase', 'lowerFirst', 'lt', 'lte', 'max', 'maxBy', 'mean', 'meanBy', 'min', 'minBy', 'multiply', 'noConflict',
  'noop', 'now', 'nth', 'pad', 'padEnd', 'padStart', 'parseInt', 'random', 'reduce', 'reduceRight', 'repeat',
  'replace', 'result', 'round', 'runInContext', 'sample', 'size', 'snakeCase', 'some', 'sortedIndex', 'sortedIndexBy',
  'sortedIndexOf', 'sortedLastIndex', 'sortedLastIndexBy', 'sortedLastIndexOf', 'startCase', 'startsWith',
  'stubArray', 'stubFalse', 'stubObject', 'stubString', 'stubTrue', 'subtract', 'sum', 'sumBy', 'template', 'times',
  'toFinite', 'toInteger', 'toLength', 'toLower', 'toNumber', 'toSafeInteger', 'toString', 'toUpper', 'trim',
  'trimEnd', 'trimStart', 'truncate', 'unescape', 'uniqueId', 'upperCase', 'upperFirst',
];

/** The functions that only select by position, and so accept a `PendingSort`. */
export const NARROWING: readonly Name[] = ['take', 'takeRight', 'drop', 'dropRight', 'slice', 'initial', 'tail'];

/** The functions that fuse only if their callback declares one parameter. */
export const TAKING_CALLBACKS: readonly Name[] = ['map', 'filter', 'reject', 'takeWhile', 'takeRightWhile'];
