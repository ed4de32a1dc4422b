// The members that only make an operator faster. spec/types/hints.spec.ts holds these lists to the interfaces.
export const REDUCER_HINTS = [
  'picks',
  'variant',
  'actsOn',
  'keepsAnswer',
  'givesElements',
  'stateIsResult',
  'reserve',
  'stepAll',
  'absorb',
  'inline',
  'inlineAlone',
] as const;

export const STAGE_HINTS = [
  'picks',
  'variant',
  'handler',
  'select',
  'makesArray',
  'makesGroups',
  'pairsWithResult',
  'inline',
  'passesOn',
] as const;
