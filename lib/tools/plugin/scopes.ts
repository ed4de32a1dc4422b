import type { AnyNode, Function as FunctionNode, Program } from 'acorn';
import type { Variable } from 'eslint-scope';
import { analyse, nameOf, type Linked } from './syntax';

/** What the identifiers of a module refer to. */
export class Scopes {
  private readonly variables = new Map<unknown, Variable>();
  /** The identifiers that are not declared in the module. */
  readonly globals: Linked[];

  constructor(program: Program) {
    const { variables, unresolved } = analyse(program);
    for (const variable of variables) {
      const uses = variable.references.map((reference) => reference.identifier);
      for (const identifier of [...variable.identifiers, ...uses]) this.variables.set(identifier, variable);
    }
    this.globals = unresolved;
  }

  isDeclared(identifier: AnyNode): boolean {
    return this.variables.has(identifier);
  }

  /** The places that read an identifier's variable. */
  readsOf(identifier: AnyNode): Linked[] {
    const references = this.variables.get(identifier)?.references ?? [];
    return references.filter((reference) => reference.isRead()).map((reference) => reference.identifier as Linked);
  }

  isExported(identifier: AnyNode): boolean {
    const definitions = this.variables.get(identifier)?.defs ?? [];
    return definitions.some(({ parent }) => (parent as Linked | null)?.parent?.type === 'ExportNamedDeclaration');
  }

  /** The declaration of an identifier's variable, if it has exactly one and is never reassigned. */
  onlyDeclarationOf(identifier: AnyNode): Linked | undefined {
    const { defs = [], references = [] } = this.variables.get(identifier) ?? {};
    const isAssigned = references.some((reference) => reference.isWrite() && reference.identifier !== defs[0]?.name);
    return defs.length === 1 && !isAssigned ? (defs[0].name as Linked) : undefined;
  }

  /** The function that an expression evaluates to, if it is a function literal or the name of one in this module. */
  functionOf(node: AnyNode): FunctionNode | undefined {
    if (node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression') return node;
    const declared = this.onlyDeclarationOf(node);
    const declaration = declared?.parent;
    if (declaration?.type === 'FunctionDeclaration') return declaration.id === declared ? declaration : undefined;
    const value = declaration?.type === 'VariableDeclarator' && declaration.id === declared ? declaration.init : null;
    return value && value.type !== 'Identifier' ? this.functionOf(value) : undefined;
  }

  /** The name of a function that is not the module's own: `Array.from` for a global, or `vue:unref` for an import. */
  outerNameOf(callee: AnyNode): string | undefined {
    if (callee.type === 'MemberExpression') {
      const owner = this.outerNameOf(callee.object);
      return owner && `${owner}.${nameOf(callee.property, callee.computed)}`;
    }
    if (callee.type !== 'Identifier') return undefined;
    if (!this.isDeclared(callee)) return callee.name;
    const specifier = this.onlyDeclarationOf(callee)?.parent;
    if (specifier?.type !== 'ImportSpecifier' || specifier.parent.type !== 'ImportDeclaration') return undefined;
    return `${specifier.parent.source.value}:${nameOf(specifier.imported)}`;
  }
}
