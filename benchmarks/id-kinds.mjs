/** The ids that a join's table must hold without waste. `idOf` gives a row's id, and `keeps` filters the rows. */
export const ID_KINDS = {
  dense: { idOf: (i) => i },
  'one in eight': { idOf: (i) => 8 * i },
  sparse: { idOf: (i) => 997 * i },
  huge: { idOf: (i) => 2 ** 40 + i },
  negative: { idOf: (i) => -i },
  strings: { idOf: (i) => `id ${i}` },
  'each four times': { idOf: (i) => i >> 2 },
  'a hundred sparse ones, repeated': { idOf: (i) => (i % 100) * 30_000 },
  'a few filtered from many': { idOf: (i) => i, keeps: ({ i }) => i % 40 === 0 },
};
