import { parse, type AnyNode, type Program } from 'acorn';
import { analyze, type Variable } from 'eslint-scope';

/** A node that knows its parent. */
export type Linked = AnyNode & { parent: Linked };

/** Parses a module, or else a script, whose rules are looser. Throws if the code is neither. */
export function parseCode(code: string): Program {
  const options = { ecmaVersion: 'latest', ranges: true, allowReturnOutsideFunction: true } as const;
  try {
    return parse(code, { ...options, sourceType: 'module' });
  } catch {
    return parse(code, { ...options, sourceType: 'script' });
  }
}

function isNode(value: unknown): value is Linked {
  return typeof (value as Linked | undefined)?.type === 'string';
}

/** Every node of a tree. It does not recurse, since generated code can be nested very deep. */
export function nodesOf(root: AnyNode): Linked[] {
  const nodes = [root as Linked];
  for (const parent of nodes) {
    for (const key in parent) {
      const value: unknown = key !== 'parent' && parent[key as keyof Linked];
      for (const child of Array.isArray(value) ? value : [value]) {
        if (!isNode(child)) continue;
        child.parent = parent;
        nodes.push(child);
      }
    }
  }
  return nodes;
}

/** Every variable of a program, in any scope, and the identifiers that refer to none of them. */
export function analyse(program: Program): { variables: Variable[]; unresolved: Linked[] } {
  const fallback = (node: object): string[] => Object.keys(node).filter((key) => key !== 'parent');
  const { scopes } = analyze(program as never, { ecmaVersion: 2022, sourceType: 'module', fallback, ignoreEval: true });
  return {
    variables: scopes.flatMap(({ variables }) => variables as Variable[]),
    unresolved: scopes[0].through.map(({ identifier }) => identifier as Linked),
  };
}

export function isCallee(node: Linked): boolean {
  return node.parent.type === 'CallExpression' && node.parent.callee === node;
}

export function isAssigned(node: Linked): boolean {
  return node.parent.type === 'AssignmentExpression' && node.parent.left === node;
}

/** The value of a string literal, or of a template literal with no expressions. */
export function textOf(node: AnyNode | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0].value.cooked ?? undefined;
  return node?.type === 'Literal' ? String(node.value) : undefined;
}

/** The name of a member or a property, or `undefined` if it is only known at run time. */
export function nameOf(key: AnyNode, computed = false): string | undefined {
  return key.type === 'Identifier' && !computed ? key.name : textOf(key);
}

/** The last name in a callee: `b`, for `b` and for `a.b`. */
export function calleeName(callee: AnyNode): string | undefined {
  if (callee.type === 'SequenceExpression') return calleeName(callee.expressions.at(-1)!);
  return callee.type === 'MemberExpression' ? nameOf(callee.property, callee.computed) : nameOf(callee);
}
