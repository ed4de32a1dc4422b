import type { AnyNode, CallExpression, Pattern, Program } from 'acorn';
import { analyze } from 'eslint-scope';
import { calleeName, nameOf, type Linked } from './syntax';

/** `lodash` is `_`, `maker` a function that returns one, `wrapper` a chain of `_`, and `seq` any other chain or its maker. */
export type Kind = 'lodash' | 'maker' | 'wrapper' | 'seq';

export type Family = 'lodash' | 'seq';

/** The members of `_` that lead to all of its methods again. */
const LEADS_TO = new Map<string, Kind>([
  ['default', 'lodash'],
  ['_', 'lodash'],
  ['prototype', 'lodash'],
  ['runInContext', 'maker'],
  ['noConflict', 'maker'],
  ['mixin', 'maker'],
  ['chain', 'wrapper'],
]);

/** Helpers of compilers, which give back the module or the value that they get. */
const PASSES_ON = /^_*(interop\w+|import(Default|Star)|toESM|unref|getDefaultExportFromCjs)(\$?\d+)?$/;
/** To these, `_` is a placeholder. */
const TAKES_PLACEHOLDER = /^(partial|partialRight|bind|bindKey)$/;

/** Follows our values through one module, to the places where a method is reached by a name that only a run can tell. */
export class Doubts {
  readonly found: { family: Family; node: AnyNode }[] = [];
  /** For each identifier, all the places that read its variable. */
  private readonly reads = new Map<unknown, Linked[]>();
  private readonly followed = new Set<string>();

  constructor(program: Program) {
    const options = { ecmaVersion: 2022, sourceType: 'module', fallback: 'iteration', ignoreEval: true } as const;
    for (const { variables } of analyze(program as never, options).scopes) {
      for (const { identifiers, references } of variables) {
        const reads = references.filter((use) => use.isRead()).map((use) => use.identifier as Linked);
        for (const identifier of [...identifiers, ...references.map((use) => use.identifier)]) {
          this.reads.set(identifier, reads);
        }
      }
    }
  }

  /** Follows the member `name` of a value of this kind into `target`, as an import or a destructuring does. */
  bindMember(target: Pattern, kind: Kind, name: string | undefined): void {
    const memberKind = this.memberKind(target, kind, name);
    if (memberKind) this.bind(target, memberKind);
  }

  /** Follows a value into a variable or a pattern. */
  bind(target: Pattern, kind: Kind): void {
    if (target.type === 'Identifier') {
      for (const read of this.reads.get(target) ?? []) this.follow(read, kind);
    } else if (target.type === 'ObjectPattern') {
      for (const property of target.properties) {
        if (property.type === 'RestElement') this.bind(property.argument, kind);
        else this.bindMember(property.value, kind, nameOf(property.key, property.computed));
      }
    } else if (target.type === 'MemberExpression' && !isExport(target)) this.escapes(target, kind);
  }

  /** Follows the value of an expression to where it is used. */
  follow(node: Linked, kind: Kind): void {
    const key = `${kind} ${node.type} ${node.start} ${node.end}`;
    if (this.followed.has(key)) return;
    this.followed.add(key);
    const { parent } = node;
    switch (parent.type) {
      case 'MemberExpression':
        if (parent.object === node) this.followMember(parent, kind, nameOf(parent.property, parent.computed));
        return;
      case 'CallExpression':
        return this.followCall(parent, node, kind);
      case 'VariableDeclarator':
        return this.bind(parent.id, kind);
      case 'AssignmentExpression':
        this.bind(parent.left, kind);
        return this.follow(parent, kind);
      case 'AwaitExpression':
      case 'ChainExpression':
      case 'ConditionalExpression':
      case 'LogicalExpression':
      case 'SequenceExpression':
        return this.follow(parent, kind);
      // An export goes to modules whose names are read too.
      case 'ExportDefaultDeclaration':
      case 'ExportSpecifier':
      case 'ExpressionStatement':
      case 'BinaryExpression':
      case 'UnaryExpression':
      case 'IfStatement':
        return;
      default:
        this.escapes(parent, kind);
    }
  }

  private followMember(member: Linked, kind: Kind, name: string | undefined): void {
    // A chain's result may be an array, so `chain[i]` proves nothing until it is called.
    if (name === undefined && kind !== 'lodash' && !isCalled(member)) return;
    const memberKind = this.memberKind(member, kind, name);
    if (memberKind) this.follow(member, memberKind);
  }

  private memberKind(node: AnyNode, kind: Kind, name: string | undefined): Kind | undefined {
    const family = kind === 'seq' ? 'seq' : 'lodash';
    if (name === undefined || (name === 'template' && family === 'lodash')) {
      this.found.push({ family, node });
      return undefined;
    }
    if (kind === 'lodash') return LEADS_TO.get(name);
    if (kind === 'wrapper' && name === 'value') return undefined;
    return name === 'toSeq' ? 'seq' : kind;
  }

  private followCall(call: Linked & CallExpression, node: Linked, kind: Kind): void {
    if (call.callee === node) return this.follow(call, kind === 'maker' ? 'lodash' : kind === 'seq' ? kind : 'wrapper');
    const name = calleeName(call.callee) ?? '';
    if (PASSES_ON.test(name)) this.follow(call, kind);
    else if (!TAKES_PLACEHOLDER.test(name)) this.escapes(call, kind);
  }

  /** Code that is given `_` may go through all of it. Code that is given a chain is taken to name what it calls. */
  private escapes(node: AnyNode, kind: Kind): void {
    if (kind === 'lodash') this.found.push({ family: 'lodash', node });
  }
}

function isCalled(node: Linked): boolean {
  const { parent } = node;
  if (parent.type === 'CallExpression') return parent.callee === node;
  return parent.type === 'MemberExpression' && ['call', 'apply', 'bind'].includes(calleeName(parent) ?? '');
}

function isExport(target: AnyNode): boolean {
  if (target.type === 'Identifier') return target.name === 'exports' || target.name === 'module';
  return target.type === 'MemberExpression' && isExport(target.object);
}
