import type { AnyNode, CallExpression, MemberExpression, Pattern, Program } from 'acorn';
import type { Family, Kind } from './manifest';
import { calleeName, nameOf, variablesOf, type Linked } from './syntax';

/** A value of ours; or with `member`, a module that exports one under that name. */
export interface Lead {
  readonly kind: Kind;
  readonly member?: string;
}

/** The members of `_` that lead on. */
const LEADS_TO = new Map<string, Kind>([
  ['default', 'lodash'],
  ['_', 'lodash'],
  ['lodash', 'lodash'],
  ['wrapperLodash', 'lodash'],
  ['prototype', 'lodash'],
  ['runInContext', 'maker'],
  ['noConflict', 'maker'],
  ['mixin', 'maker'],
  ['chain', 'wrapper'],
  ['template', 'template'],
  ['partial', 'partial'],
  ['partialRight', 'partial'],
  ['bind', 'bind'],
  ['bindKey', 'bind'],
  ['curry', 'curry'],
  ['curryRight', 'curry'],
]);

/** What a call of each kind gives. */
const RESULTS: Partial<Record<Kind, Kind>> = {
  lodash: 'wrapper',
  maker: 'lodash',
  wrapper: 'wrapper',
  seq: 'seq',
  curry: 'curried',
};

/** From which argument on a call takes `_` for a placeholder, and so does not hand it on. */
const PLACEHOLDERS_FROM: Partial<Record<Kind, number>> = { curried: 0, partial: 1, bind: 2 };

/** Helpers of compilers, which give back the module or the value that they get. */
const PASSES_ON = /^_*(interop\w+|import(Default|Star)|toESM|unref|getDefaultExportFromCjs)(\$?\d+)?$/;

export function familyOf({ kind }: Lead): Family {
  return kind === 'seq' ? 'seq' : 'lodash';
}

/** Follows our values through one module: to its exports, and to where only a run can tell which method is reached. */
export class Tracer {
  readonly exports: Lead[] = [];
  private readonly untraceable: { family: Family; node: AnyNode }[] = [];
  /** The calls that get `_`, and at which position. */
  private readonly passed: [call: AnyNode, position: number][] = [];
  private readonly placeholdersFrom = new Map<AnyNode, number>();
  /** For each identifier, all the places that read its variable. */
  private readonly reads = new Map<unknown, Linked[]>();
  /** The identifiers of the variables that are declared with `export`. */
  private readonly exported = new Set<unknown>();
  private readonly followed = new Set<string>();

  constructor(program: Program) {
    for (const { defs, identifiers, references } of variablesOf(program)) {
      const reads = references.filter((use) => use.isRead()).map((use) => use.identifier as Linked);
      const isExported = defs.some(
        ({ parent }) => (parent as Linked | null)?.parent?.type === 'ExportNamedDeclaration',
      );
      for (const identifier of [...identifiers, ...references.map((use) => use.identifier)]) {
        this.reads.set(identifier, reads);
        if (isExported) this.exported.add(identifier);
      }
    }
  }

  /** The places that can reach any method of a family. */
  get found(): { family: Family; node: AnyNode }[] {
    const handedOn = this.passed.filter(([call, position]) => position < (this.placeholdersFrom.get(call) ?? Infinity));
    return [...this.untraceable, ...handedOn.map(([node]) => ({ family: 'lodash' as const, node }))];
  }

  /** Follows what an `import`, an `export … from` or a `require` gets. */
  followImport(node: Linked, lead: Lead): void {
    if (node.type === 'ExportAllDeclaration') return this.export(node, lead, node.exported && nameOf(node.exported));
    if (node.type === 'ImportExpression') return this.followPromise(node, lead);
    if (node.type !== 'ImportDeclaration' && node.type !== 'ExportNamedDeclaration') return this.follow(node, lead);
    for (const binding of node.specifiers) {
      if (binding.type === 'ImportNamespaceSpecifier') this.bind(binding.local, lead);
      else if (binding.type === 'ImportDefaultSpecifier') this.bindMember(binding.local, lead, 'default');
      else if (binding.type === 'ImportSpecifier') this.bindMember(binding.local, lead, nameOf(binding.imported));
      else {
        const member = this.memberOf(binding, lead, nameOf(binding.local));
        if (member) this.export(binding, member, nameOf(binding.exported));
      }
    }
  }

  private followPromise(node: Linked, lead: Lead): void {
    const { parent } = node;
    const isThen = parent.type === 'MemberExpression' && calleeName(parent) === 'then';
    const receiver = isThen && parent.parent.type === 'CallExpression' ? parent.parent.arguments[0] : undefined;
    if (parent.type === 'AwaitExpression') this.follow(parent, lead);
    else if (receiver?.type !== 'ArrowFunctionExpression') this.escapes(parent, lead);
    else if (receiver.params.length > 0) this.bind(receiver.params[0], lead);
  }

  private bindMember(target: Pattern, lead: Lead, name: string | undefined): void {
    const member = this.memberOf(target, lead, name);
    if (member) this.bind(target, member);
  }

  /** Follows a value into a variable or a pattern. */
  private bind(target: Pattern, lead: Lead): void {
    if (target.type === 'Identifier') {
      if (!this.reads.has(target)) this.escapes(target, lead);
      if (this.exported.has(target)) this.export(target, lead, target.name);
      for (const read of this.reads.get(target) ?? []) this.follow(read, lead);
    } else if (target.type === 'ObjectPattern') {
      for (const property of target.properties) {
        if (property.type === 'RestElement') this.bind(property.argument, lead);
        else this.bindMember(property.value, lead, nameOf(property.key, property.computed));
      }
    } else if (target.type === 'AssignmentPattern') this.bind(target.left, lead);
    else if (isExports(target)) this.export(target, lead, undefined);
    else if (target.type === 'MemberExpression' && isExports(target.object) && !target.computed) {
      this.export(target, lead, nameOf(target.property));
    } else this.escapes(target, lead);
  }

  /** Follows the value of an expression to where it is used. */
  private follow(node: Linked, lead: Lead): void {
    const key = `${lead.kind} ${lead.member} ${node.type} ${node.start} ${node.end}`;
    if (this.followed.has(key)) return;
    this.followed.add(key);
    const { parent } = node;
    if (lead.kind === 'template' && lead.member === undefined) return this.giveUp(node, lead);
    switch (parent.type) {
      case 'MemberExpression':
        if (parent.object === node) this.followMember(parent, lead);
        return;
      case 'CallExpression':
        return this.followCall(parent, node, lead);
      case 'VariableDeclarator':
        return this.bind(parent.id, lead);
      case 'AssignmentExpression':
        this.bind(parent.left, lead);
        return this.follow(parent, lead);
      case 'AwaitExpression':
      case 'ChainExpression':
      case 'ConditionalExpression':
      case 'LogicalExpression':
      case 'SequenceExpression':
        return this.follow(parent, lead);
      case 'ExportDefaultDeclaration':
        return this.export(parent, lead, 'default');
      case 'ExportSpecifier':
        return this.export(parent, lead, nameOf(parent.exported));
      case 'ExpressionStatement':
      case 'BinaryExpression':
      case 'UnaryExpression':
      case 'IfStatement':
        return;
      default:
        this.escapes(parent, lead);
    }
  }

  private followMember(node: Linked & MemberExpression, lead: Lead): void {
    const name = nameOf(node.property, node.computed);
    // A chain's result may be an array, so `chain[i]` proves nothing until it is called.
    if (name === undefined && lead.kind !== 'lodash' && lead.member === undefined && !isCalled(node)) return;
    const member = this.memberOf(node, lead, name);
    if (member) this.follow(node, member);
  }

  private memberOf(node: AnyNode, lead: Lead, name: string | undefined): Lead | undefined {
    const { kind, member } = lead;
    if (name === undefined) return void this.giveUp(node, lead);
    // The default of a CommonJS module, or of one of our method modules, is all of it.
    if (member !== undefined) return name === member ? { kind } : name === 'default' ? lead : undefined;
    if (kind === 'lodash') return LEADS_TO.has(name) ? { kind: LEADS_TO.get(name)! } : undefined;
    if (kind === 'seq' || name === 'default') return lead;
    if (kind === 'maker') return name === 'call' || name === 'apply' ? lead : undefined;
    if (kind !== 'wrapper' || name === 'value') return undefined;
    return { kind: name === 'toSeq' ? 'seq' : name === 'template' ? name : kind };
  }

  private followCall(call: Linked & CallExpression, node: Linked, lead: Lead): void {
    const { kind, member } = lead;
    if (call.callee !== node) {
      if (PASSES_ON.test(calleeName(call.callee) ?? '')) this.follow(call, lead);
      else if (kind !== 'lodash' || member !== undefined) this.escapes(call, lead);
      else this.passed.push([call, call.arguments.indexOf(node as never)]);
    } else if (member === undefined) {
      if (PLACEHOLDERS_FROM[kind] !== undefined) this.placeholdersFrom.set(call, PLACEHOLDERS_FROM[kind]);
      if (RESULTS[kind]) this.follow(call, { kind: RESULTS[kind] });
    }
  }

  /** Without a `name`, the value is all that the module exports. */
  private export(node: AnyNode, lead: Lead, name: string | undefined | null): void {
    if (!name) this.exports.push(lead);
    else if (lead.member === undefined) this.exports.push({ kind: lead.kind, member: name });
    else this.giveUp(node, lead);
  }

  /** Code that is given `_` may go through all of it. Code that is given a chain is taken to name what it calls. */
  private escapes(node: AnyNode, lead: Lead): void {
    if (lead.kind === 'lodash' || lead.kind === 'maker' || lead.kind === 'template') this.giveUp(node, lead);
  }

  private giveUp(node: AnyNode, lead: Lead): void {
    this.untraceable.push({ family: familyOf(lead), node });
  }
}

function isCalled(node: Linked): boolean {
  const { parent } = node;
  if (parent.type === 'CallExpression') return parent.callee === node;
  return parent.type === 'MemberExpression' && ['call', 'apply', 'bind'].includes(calleeName(parent) ?? '');
}

/** `exports` or `module.exports`. */
function isExports(node: AnyNode): boolean {
  if (node.type === 'Identifier') return node.name === 'exports';
  return node.type === 'MemberExpression' && nameOf(node.object) === 'module' && calleeName(node) === 'exports';
}
