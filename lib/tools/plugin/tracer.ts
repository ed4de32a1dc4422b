import type { AnyNode, CallExpression, Function as FunctionNode, NewExpression, Pattern } from 'acorn';
import { afterMethod, familyOf, isChain, isLost, keyOf, memberOf, resultOf, uncertain, type Lead } from './leads';
import { MANIFEST, type Family, type Kind } from './manifest';
import type { Scopes } from './scopes';
import { calleeName, isAssigned, isCallee, nameOf, nodesOf, textOf, type Linked } from './syntax';
import { reachOf } from './template-text';

/**
 * A place beyond which the tracer cannot follow a value. With `reachesAny`, any method may be called there, even one
 * that no module names.
 */
export interface Escape {
  readonly family: Family;
  readonly node: AnyNode;
  readonly reachesAny: boolean;
}

type Call = Linked & (CallExpression | NewExpression);

/** From this argument position on, a call treats `_` as a placeholder, and so does not pass it to other code. */
const PLACEHOLDERS_FROM: Partial<Record<Kind, number>> = { curried: 0, partial: 1, bind: 2 };

/** Matches the interop helpers of compilers, which return the module that they are given. */
const INTEROP = /^_*(interop\w+|import(Default|Star)|toESM|getDefaultExportFromCjs)(\$?\d+)?$/;

/** The functions that only iterate or print their first argument. Vue's are those of `v-for` and of `{{ }}`. */
// prettier-ignore
const READERS: unknown[] = [
  'Array.from', 'Array.fromAsync', 'Set', 'Map', 'Object.fromEntries', 'Promise.all', 'Promise.allSettled', 'String',
  'vue:renderList', 'vue:toDisplayString',
];

/** Follows our values through one module: to its exports, to the names that are called on them, and to any escape. */
export class Tracer {
  readonly exports: Lead[] = [];
  readonly names: { family: Family; name: string }[] = [];
  private readonly found: Escape[] = [];
  /** Our values that are passed as arguments. They are checked last, when it is known which callees are ours. */
  private readonly passed: { to: Linked; position: number; lead: Lead }[] = [];
  /**
   * The calls of our own methods that only iterate over a chain argument, and the `instanceof` tests against our
   * classes.
   */
  private readonly readsChains = new Set<AnyNode>();
  private readonly placeholdersFrom = new Map<AnyNode, { position: number; isCertain?: boolean }>();
  /** Maps each arrow function that is passed directly to `pipe` to that call, which returns the function's result. */
  private readonly returnsTo = new Map<AnyNode, Call>();
  private readonly followed = new Set<string>();

  constructor(readonly scopes: Scopes) {}

  /** Every escape, once all imports have been followed. */
  finish(): Escape[] {
    for (const { to, position, lead } of this.passed) {
      const placeholders = this.placeholdersFrom.get(to);
      if (lead.kind === 'lodash' && lead.member === undefined && position >= (placeholders?.position ?? Infinity)) {
        if (!placeholders?.isCertain) this.note(to, lead, { reachesAny: false });
      } else if (!isChain(lead) || !this.readsChains.has(to)) this.escape(to, lead);
    }
    return this.found;
  }

  /** Follows what an `import`, an `export … from` or a `require` gets. */
  followImport(node: Linked, lead: Lead): void {
    if (node.type === 'ExportAllDeclaration') {
      // The module may export something else under one of these names.
      return this.export(node, uncertain(lead), node.exported && nameOf(node.exported));
    }
    if (node.type === 'ImportExpression') return this.followPromise(node, lead);
    if (node.type !== 'ImportDeclaration' && node.type !== 'ExportNamedDeclaration') return this.follow(node, lead);
    for (const binding of node.specifiers) {
      if (binding.type === 'ImportNamespaceSpecifier') this.bind(binding.local, lead);
      else if (binding.type === 'ImportDefaultSpecifier') this.bindMember(binding.local, lead, 'default');
      else if (binding.type === 'ImportSpecifier') this.bindMember(binding.local, lead, nameOf(binding.imported));
      else {
        const member = this.read(binding, lead, nameOf(binding.local));
        if (member) this.export(binding, member, nameOf(binding.exported));
      }
    }
  }

  /** Follows the value of an expression to where it is used. */
  follow(node: Linked, lead: Lead): void {
    const key = `${keyOf(lead)} ${node.type} ${node.start} ${node.end}`;
    if (this.followed.has(key)) return;
    this.followed.add(key);
    const { parent } = node;
    if (lead.kind === 'template' && lead.member === undefined) return this.followTemplate(node, lead);
    if (isLost(lead)) this.note(node, lead, { reachesAny: false });
    switch (parent.type) {
      case 'MemberExpression':
        if (parent.object === node) this.followMember(parent, lead, nameOf(parent.property, parent.computed));
        return;
      case 'CallExpression':
      case 'NewExpression':
        return parent.callee === node ? this.followCall(parent, lead) : this.followArgument(parent, node, lead);
      case 'VariableDeclarator':
        return this.bind(parent.id, lead);
      case 'AssignmentExpression':
        this.bind(parent.left, uncertain(lead));
        return this.follow(parent, uncertain(lead));
      case 'AwaitExpression':
      case 'ChainExpression':
        return this.follow(parent, lead);
      case 'SequenceExpression':
        if (parent.expressions.at(-1) === node) this.follow(parent, lead);
        return;
      case 'ConditionalExpression':
      case 'LogicalExpression':
        return this.follow(parent, uncertain(lead));
      case 'ExportDefaultDeclaration':
        return this.export(parent, lead, 'default');
      case 'ExportSpecifier':
        return this.export(parent, lead, nameOf(parent.exported));
      case 'BinaryExpression':
        // `instanceof` passes its left side to the `Symbol.hasInstance` method of its right side.
        if (parent.operator !== 'instanceof') return;
        if (parent.right === node && lead.isCertain) this.readsChains.add(parent);
        if (parent.left === node && isChain(lead)) this.passed.push({ to: parent, position: 0, lead });
        return;
      case 'ArrowFunctionExpression':
      case 'ReturnStatement':
        return this.followReturn(parent, lead);
      case 'ExpressionStatement':
      case 'UnaryExpression':
      case 'IfStatement':
        return;
      default:
        if (!isChain(lead) || !onlyReads(parent)) this.escape(parent, lead);
    }
  }

  /** A template's text is code, which can call any method of `_` unless the text is written out at the call. */
  private followTemplate(node: Linked, lead: Lead): void {
    const text = lead.isCertain && isCallee(node) ? textOf((node.parent as Call).arguments[0]) : undefined;
    const reach = text === undefined ? undefined : reachOf(text);
    if (!reach || reach.escapes) this.note(node, lead, { reachesAny: !reach });
    for (const name of reach?.names ?? []) this.names.push({ family: 'lodash', name });
  }

  private followPromise(node: Linked, lead: Lead): void {
    const { parent } = node;
    const isThen = parent.type === 'MemberExpression' && calleeName(parent) === 'then';
    const receiver = isThen && parent.parent.type === 'CallExpression' ? parent.parent.arguments[0] : undefined;
    if (parent.type === 'AwaitExpression') this.follow(parent, lead);
    else if (receiver?.type !== 'ArrowFunctionExpression') this.escape(parent, lead);
    else if (receiver.params.length > 0) this.bind(receiver.params[0], lead);
  }

  private bindMember(target: Pattern, lead: Lead, name: string | undefined): void {
    const member = this.read(target, lead, name);
    if (member) this.bind(target, member);
  }

  /** Follows a value into a variable or a pattern. */
  bind(target: Pattern, lead: Lead): void {
    const { scopes } = this;
    if (target.type === 'Identifier') {
      const held = scopes.onlyDeclarationOf(target) === target ? lead : uncertain(lead);
      if (!scopes.isDeclared(target)) this.escape(target, held);
      if (scopes.isExported(target)) this.export(target, held, target.name);
      for (const read of scopes.readsOf(target)) this.follow(read, held);
    } else if (target.type === 'ObjectPattern') {
      for (const property of target.properties) {
        if (property.type === 'RestElement') this.bind(property.argument, uncertain(lead));
        else this.bindMember(property.value, lead, nameOf(property.key, property.computed));
      }
    } else if (target.type === 'AssignmentPattern') this.bind(target.left, uncertain(lead));
    else if (target.type === 'MemberExpression' && (isExports(target) || isNamedExport(target))) {
      // CommonJS exports are an object, which code can reach without calling `require`.
      this.note(target, lead, { reachesAny: false });
      this.export(target, lead, isExports(target) ? undefined : nameOf(target.property));
    } else if (target.type !== 'ArrayPattern' || !isChain(lead)) this.escape(target, lead);
  }

  private followMember(node: Linked, lead: Lead, name: string | undefined): void {
    // An assignment may add a method to our value. A function that is called on a module receives that module as
    // `this`.
    const isShown = lead.member === undefined ? isAssigned(node) : isCallee(node) && name !== lead.member;
    if (isShown) this.note(node, lead, { reachesAny: false });
    if (name === undefined && lead.kind !== 'lodash' && lead.member === undefined && !isInvoked(node)) {
      // An unknown value may be an array, so `value[i]` counts as a computed method only if it is called.
      return this.escape(node, lead);
    }
    if (name !== undefined && isChain(lead) && isCallee(node))
      return this.followMethod(node.parent as Call, lead, name);
    const member = this.read(node, lead, name);
    if (member) this.follow(node, member);
  }

  /** Records the name of a member that is read, and returns what that member is. */
  private read(node: AnyNode, lead: Lead, name: string | undefined): Lead | undefined {
    if (name === undefined) return void this.note(node, lead, { reachesAny: true });
    if (lead.member === undefined) this.names.push({ family: familyOf(lead), name });
    return memberOf(lead, name);
  }

  private followMethod(call: Call, chain: Lead, name: string): void {
    this.names.push({ family: familyOf(chain), name });
    if (chain.kind === 'seq') {
      if (chain.isCertain && MANIFEST.seqMethods.takingSequences.includes(name)) this.readsChains.add(call);
      if (name === 'aggregate' || name === 'withAggregate') this.passToFunction(call, { ...chain, openGroups: 0 });
      if (name === 'pipe') this.followPipe(call, chain);
    }
    const result = afterMethod(chain, name);
    if (result) this.follow(call, result);
  }

  private followPipe(call: Call, chain: Lead): void {
    const [fn] = call.arguments;
    if (chain.isCertain && fn?.type === 'ArrowFunctionExpression' && !fn.async) this.returnsTo.set(fn, call);
    this.passToFunction(call, chain);
  }

  /** Follows a chain into the function that a call has as its first argument. */
  private passToFunction(call: Call, chain: Lead): void {
    const [given] = call.arguments;
    const fn = given && this.scopes.functionOf(given);
    if (!fn || usesArguments(fn)) return this.escape(call, chain);
    // A named function may also be called from elsewhere, with another value.
    if (fn.params.length > 0) this.bind(fn.params[0], fn === given && !fn.id ? chain : uncertain(chain));
  }

  private followReturn(node: Linked, lead: Lead): void {
    let fn = node;
    while (fn.parent && !fn.type.includes('Function')) fn = fn.parent;
    const call = this.returnsTo.get(fn);
    if (!call) this.escape(node, lead);
    else this.follow(call, fn === node ? lead : uncertain(lead));
  }

  private followCall(call: Call, lead: Lead): void {
    const { kind, member, isCertain } = lead;
    if (member !== undefined) return;
    const position = PLACEHOLDERS_FROM[kind];
    if (position !== undefined) this.placeholdersFrom.set(call, { position, isCertain });
    if (kind === 'source' && isCertain) this.readsChains.add(call);
    const result = resultOf(lead);
    if (result) this.follow(call, result);
  }

  private followArgument(call: Call, node: Linked, lead: Lead): void {
    const position = call.arguments.indexOf(node as never);
    const callee = this.scopes.outerNameOf(call.callee);
    if (callee === 'vue:unref') return this.follow(call, lead);
    if (INTEROP.test(calleeName(call.callee) ?? '')) {
      // Only a helper whose argument is a `require` call is trusted. Its name alone proves nothing.
      if (node.type !== 'CallExpression' || isChain(lead)) this.note(call, lead, { reachesAny: false });
      return this.follow(call, { ...lead, isEs: false });
    }
    const isPrinted = callee === 'JSON.stringify' && (call.arguments[1]?.type ?? 'Literal') === 'Literal';
    if (position === 0 && isChain(lead) && (isPrinted || READERS.includes(callee))) return;
    this.passed.push({ to: call, position, lead });
  }

  /** Without a `name`, the value is all that the module exports. */
  private export(node: AnyNode, lead: Lead, name: string | undefined | null): void {
    if (isLost(lead)) this.note(node, lead, { reachesAny: false });
    // Only CommonJS exports by assigning to a member.
    const isEs = node.type !== 'MemberExpression';
    if (!name) this.exports.push({ ...lead, isEs: isEs && lead.isEs });
    else if (lead.member === undefined) this.exports.push({ ...lead, member: name, isEs });
    else this.note(node, lead, { reachesAny: true });
  }

  /**
   * Code that is given `_` may enumerate all its functions. Code that is given a chain is assumed to name the methods
   * that it calls.
   */
  private escape(node: AnyNode, lead: Lead): void {
    const { kind } = lead;
    // These are plain functions, such as `_.partial` and what `_.curry` returns.
    if (kind === 'curry' || PLACEHOLDERS_FROM[kind] !== undefined) return;
    this.note(node, lead, { reachesAny: kind === 'lodash' || kind === 'maker' || kind === 'template' });
  }

  private note(node: AnyNode, lead: Lead, { reachesAny }: { reachesAny: boolean }): void {
    this.found.push({ family: familyOf(lead), node, reachesAny });
  }
}

/** Whether a piece of syntax does no more than iterate or print the value in it. */
function onlyReads(node: Linked): boolean {
  if (node.type === 'TemplateLiteral') return node.parent.type !== 'TaggedTemplateExpression';
  if (node.type === 'SpreadElement') return node.parent.type !== 'ObjectExpression';
  return node.type === 'ForOfStatement' || (node.type === 'YieldExpression' && node.delegate);
}

function usesArguments(fn: FunctionNode): boolean {
  return nodesOf(fn as AnyNode).some((node) => node.type === 'Identifier' && node.name === 'arguments');
}

function isInvoked(node: Linked): boolean {
  const { parent } = node;
  if (parent.type !== 'MemberExpression') return isCallee(node);
  return ['call', 'apply', 'bind'].includes(calleeName(parent) ?? '');
}

/** `exports` or `module.exports`. */
function isExports(node: AnyNode): boolean {
  if (node.type === 'Identifier') return node.name === 'exports';
  return node.type === 'MemberExpression' && nameOf(node.object) === 'module' && calleeName(node) === 'exports';
}

function isNamedExport(node: AnyNode): boolean {
  return node.type === 'MemberExpression' && isExports(node.object) && !node.computed;
}
