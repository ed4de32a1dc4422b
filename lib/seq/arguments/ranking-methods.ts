import type { Ranker } from './rankings';

export const MIN: Ranker = { name: 'min', sign: 1, by: 'comparator' };
export const MAX: Ranker = { name: 'max', sign: -1, by: 'comparator' };
export const MIN_BY: Ranker = { name: 'minBy', sign: 1, by: 'key' };
export const MAX_BY: Ranker = { name: 'maxBy', sign: -1, by: 'key' };
export const MIN_WITH_VALUE: Ranker = { name: 'minWithValue', sign: 1, by: 'keyWithValue' };
export const MAX_WITH_VALUE: Ranker = { name: 'maxWithValue', sign: -1, by: 'keyWithValue' };
export const MINMAX: Ranker = { name: 'minmax', sign: 1, by: 'comparator' };
export const MINMAX_BY: Ranker = { name: 'minmaxBy', sign: 1, by: 'key' };
export const MINMAX_WITH_VALUE: Ranker = { name: 'minmaxWithValue', sign: 1, by: 'keyWithValue' };
export const ALL_MIN_BY: Ranker = { name: 'allMinBy', sign: 1, by: 'key' };
export const ALL_MIN_WITH_VALUE: Ranker = { name: 'allMinWithValue', sign: 1, by: 'keyWithValue' };
export const ALL_MAX_BY: Ranker = { name: 'allMaxBy', sign: -1, by: 'key' };
export const ALL_MAX_WITH_VALUE: Ranker = { name: 'allMaxWithValue', sign: -1, by: 'keyWithValue' };
