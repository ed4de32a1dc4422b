import type { AnyNode, ImportDeclaration } from 'acorn';
import { Doubts, type Family, type Kind } from './doubts';
import { calleeName, nameOf, nodesOf, parseCode, textOf, type Linked } from './syntax';

/** A place that can reach any method of a family. */
export interface Doubt {
  readonly family: Family;
  readonly line: number;
  /** The start of its code. */
  readonly text: string;
}

/** What one module may call. */
export interface Scan {
  readonly names: ReadonlySet<string>;
  /** Whether it imports something that makes chains. */
  readonly makesChains: boolean;
  readonly doubts: readonly Doubt[];
}

/** Says whether a specifier of lodash's will be ours. */
export type IsOurs = (specifier: string) => boolean;

const WHOLE_LODASH = /^(rubyseq\/lodash|lodash(-es)?(\/(lodash|index)(\.min)?(\.js)?)?)$/;
/** The method modules that lead to all of `_`. A template from lodash's own module has only `_.escape`. */
const LODASH_MEMBER = /^(?:rubyseq\/\w+|lodash-es|lodash(?!\/template))\/(chain|template)(?:\.js)?$/;
const SEQ = /^rubyseq(\/async)?$/;

/** In a string, a method's name is all of it, a part of a path, or follows a dot in a template. */
const NAME_IN_TEXT = /(?<=^|[./])[A-Za-z]+(?![\w-])/g;

function namesIn(node: Linked): (string | undefined)[] {
  switch (node.type) {
    case 'MemberExpression':
      return [nameOf(node.property, node.computed)];
    case 'Property':
      return node.parent.type === 'ObjectPattern' ? [nameOf(node.key, node.computed)] : [];
    case 'ImportSpecifier':
      return [nameOf(node.imported)];
    case 'ExportSpecifier':
      return [nameOf(node.local)];
    case 'Literal':
      return typeof node.value === 'string' ? (node.value.match(NAME_IN_TEXT) ?? []) : [];
    case 'TemplateElement':
      return node.value.cooked?.match(NAME_IN_TEXT) ?? [];
    default:
      return [];
  }
}

function specifierOf(node: AnyNode): string | undefined {
  if (node.type === 'CallExpression') {
    return /^_*require$/.test(calleeName(node.callee) ?? '') ? textOf(node.arguments[0]) : undefined;
  }
  return 'source' in node && node.source ? textOf(node.source) : undefined;
}

function kindOf(specifier: string): Kind | undefined {
  if (SEQ.test(specifier)) return 'seq';
  return WHOLE_LODASH.test(specifier) ? 'lodash' : LODASH_MEMBER.test(specifier) ? 'wrapper' : undefined;
}

/** `_` is known by its name where it comes through another module. */
function relayedLodash(node: AnyNode): ImportDeclaration['specifiers'] {
  if (node.type !== 'ImportDeclaration' || kindOf(String(node.source.value))) return [];
  return node.specifiers.filter(({ local }) => local.name === '_' || local.name === 'lodash');
}

function followImport(doubts: Doubts, node: Linked, specifier: string): void {
  const kind = kindOf(specifier)!;
  if (LODASH_MEMBER.exec(specifier)?.[1] === 'template') doubts.found.push({ family: 'lodash', node });
  if (node.type === 'CallExpression' || node.type === 'ImportExpression') doubts.follow(node, kind);
  for (const binding of node.type === 'ImportDeclaration' || node.type === 'ExportNamedDeclaration'
    ? node.specifiers
    : []) {
    if (binding.type === 'ImportSpecifier') doubts.bindMember(binding.local, kind, nameOf(binding.imported));
    else if (binding.type !== 'ExportSpecifier') doubts.bind(binding.local, kind);
    else if (nameOf(binding.local) === 'template') doubts.found.push({ family: 'lodash', node });
  }
}

function doubtAt(code: string, family: Family, start: number, end: number): Doubt {
  return {
    family,
    line: code.slice(0, start).split('\n').length,
    text: code.slice(start, end).split('\n')[0].slice(0, 60),
  };
}

/** Reads a module's JavaScript. One that does not parse may call anything. */
export function scan(code: string, isOurs: IsOurs): Scan {
  let program;
  try {
    program = parseCode(code);
  } catch (error) {
    const { pos = 0 } = error as { pos?: number };
    const doubts = (['lodash', 'seq'] as const).map((family) => doubtAt(code, family, pos, code.length));
    return { names: new Set(), makesChains: /['"](lodash|rubyseq)/.test(code), doubts };
  }
  const nodes = nodesOf(program);
  const names = new Set(nodes.flatMap(namesIn).filter((name) => name !== undefined));
  const imports = nodes.flatMap((node) => {
    const specifier = specifierOf(node);
    return specifier && kindOf(specifier) && isOurs(specifier) ? [{ node, specifier }] : [];
  });
  const relayed = program.body.flatMap(relayedLodash);
  if (imports.length + relayed.length === 0) return { names, makesChains: false, doubts: [] };

  const doubts = new Doubts(program);
  for (const { node, specifier } of imports) followImport(doubts, node, specifier);
  for (const { local } of relayed) doubts.bind(local, 'lodash');
  const found = doubts.found.map(({ family, node }) => doubtAt(code, family, node.start, node.end));
  return { names, makesChains: imports.length > 0, doubts: found };
}
