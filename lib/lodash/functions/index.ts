// lodash's functions that need no state. es-toolkit serves where the differential tests find that it agrees with lodash.
export {
  attempt,
  castArray,
  constant,
  defaultTo,
  difference,
  eq,
  functions,
  functionsIn,
  identity,
  intersection,
  isArguments,
  isArray,
  isArrayLike,
  isArrayLikeObject,
  isBuffer,
  isElement,
  isFinite,
  isFunction,
  isInteger,
  isLength,
  isNative,
  isNil,
  isNull,
  isObject,
  isObjectLike,
  isPlainObject,
  isSafeInteger,
  isTypedArray,
  isUndefined,
  keysIn,
  mean,
  memoize,
  negate,
  noop,
  stubArray,
  stubFalse,
  stubObject,
  stubString,
  stubTrue,
  toPlainObject,
  union,
  unionWith,
  unzip,
  valuesIn,
  without,
  xor,
  zip,
  zipWith,
} from 'es-toolkit/compat';
export { has, hasIn } from '../rules/paths';
export { toFinite, toInteger, toLength, toNumber, toSafeInteger, toString } from '../rules/coercion';
export {
  isEmpty,
  keys,
  toPairs,
  toPairs as entries,
  toPairsIn,
  toPairsIn as entriesIn,
  values,
} from '../rules/listing';
export {
  isArrayBuffer,
  isBoolean,
  isDate,
  isError,
  isMap,
  isNaN,
  isNumber,
  isRegExp,
  isSet,
  isString,
  isSymbol,
  isWeakMap,
  isWeakSet,
} from '../rules/kinds';
export * from './arrays';
export * from './assigning';
export { assignIn as extend, assignInWith as extendWith } from './assigning';
export * from './collections';
export { forEach as each, forEachRight as eachRight } from './collections';
export * from './combinators';
export * from './numbers';
export * from './objects';
export * from './properties';
export * from './random';
export * from './searching';
export * from './sets';
export * from './slicing';
export { head as first } from './slicing';
export { orderBy, sortBy } from './sorting';
export * from './strings';
export * from './wrapping';
