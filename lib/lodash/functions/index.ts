// The functions that work without `_`. We use es-toolkit's version wherever the differential tests show that it agrees
// with lodash.
export {
  constant,
  defaultTo,
  eq,
  identity,
  isArguments,
  isArray,
  isArrayLike,
  isArrayLikeObject,
  isBuffer,
  isFinite,
  isFunction,
  isInteger,
  isLength,
  isNative,
  isNil,
  isNull,
  isObject,
  isObjectLike,
  isSafeInteger,
  isTypedArray,
  isUndefined,
  negate,
  noop,
  stubArray,
  stubFalse,
  stubObject,
  stubString,
  stubTrue,
} from 'es-toolkit/compat';
export { has, hasIn } from '../semantics/paths';
export { toFinite, toInteger, toLength, toNumber, toSafeInteger, toString } from '../semantics/coercion';
export {
  isEmpty,
  keys,
  keysIn,
  valuesIn,
  toPairs,
  toPairs as entries,
  toPairsIn,
  toPairsIn as entriesIn,
  values,
} from '../semantics/listing';
export {
  isArrayBuffer,
  isBoolean,
  isDate,
  isElement,
  isError,
  isPlainObject,
  isMap,
  isNaN,
  isNumber,
  isRegExp,
  isSet,
  isString,
  isSymbol,
  isWeakMap,
  isWeakSet,
} from '../semantics/kinds';
export * from './arrays';
export * from './assigning';
export { assignIn as extend, assignInWith as extendWith } from './assigning';
export * from './collections';
export { forEach as each, forEachRight as eachRight } from './collections';
export * from './combinators';
export * from './flow';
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
export * from './timing';
export * from './utilities';
export {
  after,
  ary,
  before,
  bind,
  bindAll,
  bindKey,
  curry,
  curryRight,
  flip,
  once,
  overArgs,
  partial,
  partialRight,
  rearg,
  rest,
  spread,
  unary,
  wrap,
} from './wrapping';
export * from './zipping';
