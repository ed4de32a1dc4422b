import type { AnyNode, ObjectExpression } from 'acorn';
import { Edits } from './edits';
import { aliasesOf, MANIFEST, ownFile, type Family } from './manifest';
import { unusedWithout } from './sweep';
import { nameOf, nodesOf, parseCode, textOf, type Linked } from './syntax';

/** What to remove: some methods and, unless `compile` is set, the code generator. */
export interface Pruning {
  leftOut?: Record<Family, string[]>;
  readonly compile: boolean;
}

/**
 * Matches the last argument of `prunable`. This string identifies a table even after other tools have renamed or
 * compiled the code.
 */
const MARKER = /^rubyseq:(seq|lodash|toSeq)$/;

/** Removes a member of a class, or a property and its comma. */
function removeMember(edits: Edits, member: Linked): void {
  const { parent } = member;
  if (parent.type !== 'ObjectExpression') return edits.remove(member);
  const next = parent.properties[parent.properties.indexOf(member as never) + 1];
  edits.remove({ start: member.start, end: next?.start ?? parent.end - 1 });
}

function pruneTable(edits: Edits, table: ObjectExpression, marker: AnyNode, family: Family, names: string[]): void {
  const leftOut = [];
  for (const entry of table.properties) {
    const name = entry.type === 'Property' ? nameOf(entry.key, entry.computed) : undefined;
    if (name === undefined || !names.includes(name)) continue;
    removeMember(edits, entry as Linked);
    leftOut.push(name, ...(family === 'seq' ? aliasesOf(family, name) : []));
  }
  edits.replace(marker, JSON.stringify([`rubyseq:${family}`, ...leftOut].join(' ')));
}

function pruneTables(edits: Edits, nodes: Linked[], leftOut: Record<Family, string[]>): void {
  for (const node of nodes) {
    const [table, marker] = node.type === 'CallExpression' ? node.arguments : [];
    const family = MARKER.exec(textOf(marker) ?? '')?.[1] as Family | undefined;
    if (family && table.type === 'ObjectExpression') pruneTable(edits, table, marker, family, leftOut[family]);
  }
}

function pruneGenerator(edits: Edits, nodes: Linked[]): void {
  const { functions, members } = MANIFEST.generator;
  for (const node of nodes) {
    if (node.type === 'FunctionDeclaration' && functions.includes(node.id!.name.split('$')[0])) {
      edits.remove({ start: node.body.start + 1, end: node.body.end - 1 });
    }
    const isMember =
      node.type === 'MethodDefinition' || (node.type === 'Property' && node.parent.type === 'ObjectExpression');
    if (isMember && members.includes(nameOf(node.key, node.computed) ?? '')) removeMember(edits, node);
  }
}

/**
 * Removes the unused methods from code that contains ours, and then whatever only they needed. Every line keeps its
 * number.
 */
export function prune(code: string, { leftOut, compile }: Pruning): string {
  const program = parseCode(code);
  const nodes = nodesOf(program);
  const edits = new Edits();
  if (leftOut) pruneTables(edits, nodes, leftOut);
  if (!compile) pruneGenerator(edits, nodes);
  if (edits.removed.length > 0) for (const unused of unusedWithout(program, edits.removed)) edits.remove(unused);
  return edits.applyTo(code);
}

/** `prune` for a module, if it is one of ours that has anything to leave out. */
export function pruneModule(id: string, code: string, pruning: Pruning): string | undefined {
  const file = id.startsWith('\0') ? undefined : ownFile(id);
  if (file === undefined) return undefined;
  const losesMethods = pruning.leftOut && MANIFEST.withTables.includes(file);
  const losesGenerator = !pruning.compile && MANIFEST.withGenerator.includes(file);
  return losesMethods || losesGenerator ? prune(code, pruning) : undefined;
}
