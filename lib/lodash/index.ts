import _ from './default';

export * from './functions';
export const {
  chain,
  debounce,
  defer,
  delay,
  mixin,
  noConflict,
  now,
  runInContext,
  template,
  templateSettings,
  throttle,
  uniqueId,
  VERSION,
} = _;
export { _, _ as default };
