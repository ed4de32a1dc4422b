/** Every object in a syntax tree, its root included. */
export function nodesIn(node) {
  if (typeof node !== 'object' || node === null) return [];
  return [node, ...Object.values(node).flatMap(nodesIn)];
}
