import type { AnyNode, ClassDeclaration, ObjectExpression, Property } from 'acorn';
import type { Family } from './doubts';
import { nameOf, nodesOf, parseCode, type Linked } from './syntax';

/** The methods that the language, or the library itself, calls without a program naming them. */
const IMPLIED: Record<Family, string[]> = {
  seq: ['toJSON', 'toString', 'equals'],
  lodash: ['toJSON', 'toString', 'value', 'valueOf', 'next', 'chain', 'thru', 'take', 'takeRight', 'filter', 'escape'],
};

/** The variables that list lodash's functions and methods. What is cut from these leaves a stub. */
const METHOD_TABLES = /^(functions(\$\d+)?|ownFunctions|specialMethods)$/;
/** The variables that say more about some of them. */
const SIDE_TABLES = /^(FUSERS|PLANNERS)$/;

const STUB = `function () { throw new Error(\`\${name} was left out by rubyseq/plugin. Add keep: ['\${name}'].\`); }`;

/** A method of a `Seq` has to declare no limit, or its arguments would be refused first. */
const SEQ_STUBS = `
function leaveOut(owner, names) {
  for (const name of names.split(' ')) {
    const value = Object.defineProperty(${STUB}, 'length', { value: Infinity });
    Object.defineProperty(owner, name, { value, writable: true, configurable: true });
  }
}`;

const LODASH_STUBS = `
function leftOut(names) {
  return Object.fromEntries(names.split(' ').map((name) => [name, ${STUB}]));
}`;

/** Cuts code out of a file, but leaves every line and column in its place, so that its source map still holds. */
class Cutter {
  private readonly characters: string[];

  constructor(code: string) {
    this.characters = code.split('');
  }

  /** Blanks a node, and the comma after it. */
  cut({ start, end }: AnyNode): void {
    const { characters } = this;
    const stop = characters[end] === ',' ? end + 1 : end;
    for (let i = start; i < stop; i++) if (characters[i] !== '\n') characters[i] = ' ';
  }

  hasCut({ start }: AnyNode): boolean {
    return this.characters[start] === ' ';
  }

  /** Adds code after the character at `position`, which is the last of its line. */
  append(position: number, code: string): void {
    this.characters[position] += code;
  }

  toString(): string {
    return this.characters.join('');
  }
}

function propertiesOf(table: ObjectExpression): [name: string, Property][] {
  const properties = table.properties.filter((property) => property.type === 'Property');
  return properties.flatMap((property) => {
    const name = nameOf(property.key, property.computed);
    return name === undefined || name === '__proto__' ? [] : [[name, property]];
  });
}

/** The object that each variable whose name matches is made from. */
function tablesIn(nodes: Linked[], pattern: RegExp): ObjectExpression[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'VariableDeclarator' || !node.init || !pattern.test(nameOf(node.id) ?? '')) return [];
    const objects = nodesOf(node.init).filter((inner) => inner.type === 'ObjectExpression');
    return objects.sort((a, b) => a.start - b.start).slice(0, 1);
  });
}

/** The aliases of each method of a `Seq`, as the core's code lists them. */
export function aliasesIn(core: string): Map<string, string[]> {
  const [table] = tablesIn(nodesOf(parseCode(core)), /^ALIASES$/);
  const namesIn = (list: AnyNode): string[] => nodesOf(list).flatMap((node) => nameOf(node) ?? []);
  return new Map(propertiesOf(table).map(([name, { value }]) => [name, namesIn(value)]));
}

function hasChainMethods({ id, superClass }: ClassDeclaration): boolean {
  return id.name === 'Shortcuts' || ['Pipeline', 'Seq'].includes((superClass && nameOf(superClass)) ?? '');
}

/** One of our built files, without the methods of `Seq`, `AsyncSeq` and `Range` that are not among `names`. */
export function pruneSeq(code: string, names: ReadonlySet<string>, aliases: Map<string, string[]>): string {
  const namesOf = (method: string): string[] => [method, ...(aliases.get(method) ?? [])];
  const stays = (method: string): boolean =>
    IMPLIED.seq.includes(method) || namesOf(method).some((name) => names.has(name));
  const nodes = nodesOf(parseCode(code));
  const cutter = new Cutter(code);
  for (const node of nodes) {
    if (node.type !== 'ClassDeclaration' || !node.id || !hasChainMethods(node)) continue;
    const cutNames = new Map<string, string[]>();
    for (const member of node.body.body) {
      if (member.type !== 'MethodDefinition' || member.kind !== 'method') continue;
      const name = nameOf(member.key, member.computed);
      if (name === undefined || stays(name)) continue;
      cutter.cut(member);
      const owner = member.static ? node.id.name : `${node.id.name}.prototype`;
      cutNames.set(owner, [...(cutNames.get(owner) ?? []), ...namesOf(name)]);
    }
    // What is left then only describes the methods.
    const isEmptied = node.body.body.every((member) => member.type !== 'MethodDefinition' || cutter.hasCut(member));
    if (isEmptied) node.body.body.forEach((member) => cutter.cut(member));
    for (const [owner, cut] of cutNames) cutter.append(node.end - 1, ` leaveOut(${owner}, '${cut.join(' ')}');`);
  }
  for (const [name, entry] of tablesIn(nodes, /^ALIASES$/).flatMap(propertiesOf)) if (!stays(name)) cutter.cut(entry);
  return cutter + SEQ_STUBS;
}

/** One of our built files, without the functions and methods of `_` that are not among `names`. */
export function pruneLodash(code: string, names: ReadonlySet<string>): string {
  const nodes = nodesOf(parseCode(code));
  const cutter = new Cutter(code);
  function cutFrom(table: ObjectExpression): string[] {
    const unused = propertiesOf(table).filter(([name]) => !names.has(name) && !IMPLIED.lodash.includes(name));
    for (const [, property] of unused) cutter.cut(property);
    return unused.map(([name]) => name);
  }
  tablesIn(nodes, SIDE_TABLES).forEach(cutFrom);
  for (const table of tablesIn(nodes, METHOD_TABLES)) {
    const cut = cutFrom(table);
    if (cut.length > 0) cutter.append(table.start, ` ...leftOut('${cut.join(' ')}'),`);
  }
  return cutter + LODASH_STUBS;
}
