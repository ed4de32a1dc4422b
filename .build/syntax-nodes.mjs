/** Every object in a syntax tree, its root included. */
export function nodesIn(node) {
  if (typeof node !== 'object' || node === null) return [];
  return [node, ...Object.values(node).flatMap(nodesIn)];
}

/** The calls of the function `name` within a tree. */
export function callsOf(name, node) {
  return nodesIn(node).filter(({ type, callee }) => type === 'CallExpression' && callee.name === name);
}

/** The name that a top-level statement declares, if it declares just one. */
export function nameDeclaredBy(statement) {
  return (statement.id ?? statement.declarations?.[0].id)?.name;
}
