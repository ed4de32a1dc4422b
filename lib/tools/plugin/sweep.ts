// Removes the declarations that only the pruned code needed, so that the saving does not depend on a minifier. This is
// safe because it removes only what the pruned code could reach. That is our own code, and our build checks that its
// declarations have no side effects.
import type { Program } from 'acorn';
import type { Variable } from 'eslint-scope';
import type { Span } from './edits';
import { analyse, calleeName, nameOf, type Linked } from './syntax';

/** A variable that may be removable, with the statements that define it. */
interface Definition {
  readonly statements: Linked[];
  readonly uses: Definition[];
}

/** Whether a statement is at the top level of a module, or of a function that a bundler has wrapped a module in. */
function isAtTop({ parent }: Linked): boolean {
  if (parent.type === 'Program') return true;
  const wrapper = parent.type === 'BlockStatement' ? parent.parent : undefined;
  const isFunction = wrapper?.type === 'FunctionExpression' || wrapper?.type === 'ArrowFunctionExpression';
  if (!isFunction) return false;
  const { parent: holder } = wrapper;
  // The body of a SystemJS module is its `execute`.
  return holder.type === 'CallExpression' || (holder.type === 'Property' && nameOf(holder.key) === 'execute');
}

/** The statement that declares a variable, unless it declares more, or loads another chunk. */
function declarationOf({ defs }: Variable): Linked | undefined {
  const node = defs.length === 1 ? (defs[0].node as Linked) : undefined;
  if (node?.type === 'FunctionDeclaration') return defs[0].type === 'FunctionName' ? node : undefined;
  if (node?.type === 'ClassDeclaration') return node;
  if (node?.type !== 'VariableDeclarator' || node.id.type !== 'Identifier') return undefined;
  if (node.init?.type === 'CallExpression' && calleeName(node.init.callee) === 'require') return undefined;
  return node.parent.type === 'VariableDeclaration' && node.parent.declarations.length === 1 ? node.parent : undefined;
}

/** Rolldown declares the variables of a module that is reached by `require` in one place, and assigns them in another. */
function lateInitialiserOf({ defs, references }: Variable): Linked | undefined {
  const writes = references.filter((reference) => reference.isWrite());
  if (defs[0]?.type !== 'Variable' || writes.length !== 1) return undefined;
  const assignment = (writes[0].identifier as Linked).parent;
  const statement = assignment.parent;
  const isPlain = assignment.type === 'AssignmentExpression' && assignment.operator === '=';
  return isPlain && statement.type === 'ExpressionStatement' && isAtTop(statement) ? statement : undefined;
}

function statementsOf(variable: Variable): Linked[] {
  // Within a class, its name is a second variable.
  if (variable.scope.type === 'class') return [];
  const declaration = declarationOf(variable);
  return [declaration && isAtTop(declaration) && declaration, lateInitialiserOf(variable)].filter((node) => !!node);
}

function reachedFrom(roots: Iterable<Definition>): Set<Definition> {
  const reached = new Set(roots);
  for (const { uses } of reached) for (const used of uses) reached.add(used);
  return reached;
}

/** The statements that the `removed` spans needed, and that nothing else needs. */
export function unusedWithout(program: Program, removed: readonly Span[]): Linked[] {
  const definitions = new Map<Variable, Definition>();
  const owners = new Map<Linked, Definition>();
  for (const variable of analyse(program).variables) {
    const definition = { statements: statementsOf(variable), uses: [] };
    if (definition.statements.length > 0) definitions.set(variable, definition);
    for (const statement of definition.statements) owners.set(statement, definition);
  }

  /** The definitions that contain a node, innermost first. */
  function ownersOf(node: Linked): Definition[] {
    const found = [];
    for (let outer: Linked | undefined = node; outer; outer = outer.parent)
      if (owners.has(outer)) found.push(owners.get(outer)!);
    return found;
  }

  const isRemoved = new Uint8Array(program.end);
  for (const { start, end } of removed) isRemoved.fill(1, start, end);
  const orphans = new Set<Definition>();
  const usersOf = new Map<Definition, Definition[][]>();
  for (const [{ references }, definition] of definitions) {
    const users: Definition[][] = [];
    for (const identifier of references.map((reference) => reference.identifier as Linked)) {
      const around = ownersOf(identifier);
      if (isRemoved[identifier.start]) orphans.add(definition);
      else users.push(around);
      for (const owner of around) owner.uses.push(definition);
    }
    usersOf.set(definition, users);
  }

  // First assume that everything the removed code reached is unused. Then keep whatever is used from code that stays.
  const unused = reachedFrom(orphans);
  const isNeeded = (definition: Definition): boolean =>
    usersOf.get(definition)!.some((around) => !around.some((owner) => unused.has(owner)));
  const unsettled = [...unused];
  while (unsettled.length > 0) {
    const definition = unsettled.pop()!;
    if (!unused.has(definition) || !isNeeded(definition)) continue;
    unused.delete(definition);
    for (const used of definition.uses) unsettled.push(used);
  }
  return [...unused].flatMap(({ statements }) => statements);
}
