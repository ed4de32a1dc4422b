import MagicString from 'magic-string';
import { callsOf, nameDeclaredBy, nodesIn } from './syntax-nodes.mjs';

/** `class A extends B { m() {} }` becomes `const A = { prototype: prunable({ m() {}, }, family) }`. */
function classToTable(text, { id, start, end, body }, family) {
  if (!body.body.every((member) => member.kind === 'method' && !member.static)) {
    throw new Error(`${id.name} is prunable, and so may hold nothing but methods.`);
  }
  text.overwrite(start, body.start, `const ${id.name} = { prototype: prunable(`);
  for (const member of body.body) text.appendLeft(member.end, ',');
  text.appendLeft(end, `, ${family}) };`);
}

/** Rollup writes a namespace as a frozen object literal. */
function namespaceToTable(text, { declarations: [{ id, init }] }, family) {
  const [, ...members] = nodesIn(init).find(({ type }) => type === 'ObjectExpression').properties;
  text.overwrite(id.end, members[0].start, ' = prunable({\n');
  text.overwrite(members.at(-1).end, init.end, `\n}, ${family})`);
}

/** Gives every table the one form that the plugin knows, and that outlasts Babel: `prunable({ … }, family)`. */
export function tables() {
  return {
    name: 'tables',
    renderChunk(code) {
      const text = new MagicString(code);
      const program = this.parse(code);
      const declarationOf = ({ name }) => program.body.find((statement) => nameDeclaredBy(statement) === name);
      for (const call of callsOf('prunable', program)) {
        const [table, { raw: family }] = call.arguments;
        if (table.type === 'ObjectExpression') continue;
        if (table.type === 'Identifier') namespaceToTable(text, declarationOf(table), family);
        else for (const element of table.elements) classToTable(text, declarationOf(element), family);
        text.remove(call.start, table.start).remove(table.end, call.end);
      }
      return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
    },
  };
}

/** The tables of a built file, each as its family and its entries. */
export function tablesIn(program) {
  return nodesIn(program).flatMap(({ type, arguments: [table, marker] = [] }) => {
    const family = type === 'CallExpression' && /^rubyseq:(\w+)$/.exec(marker?.value)?.[1];
    return family ? [{ family, entries: table.properties }] : [];
  });
}
