/** Each alias, under the method that it stands for. */
export const ALIASES: Record<string, string[]> = {
  map: ['collect'],
  flatMap: ['collectConcat'],
  withIndex: ['eachWithIndex'],
  filter: ['select', 'findAll'],
  uniq: ['uniqBy'],
  indexBy: ['keyBy'],
  chain: ['concat'],
  toArray: ['toA', 'force', 'entries'],
  toObject: ['toH'],
  each: ['forEach'],
  reduce: ['inject'],
  find: ['detect'],
  includes: ['member', 'include'],
  all: ['every'],
  any: ['some'],
  single: ['sole'],
};
